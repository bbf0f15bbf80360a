package io.leeway.study;

import io.leeway.operation.Decision;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Operation;
import io.leeway.system.BadInputException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Solves rounds that cannot affect each other side by side, and commits them in order on the caller's thread. */
final class RoundsInFlight implements AutoCloseable {
    private final int width = Runtime.getRuntime().availableProcessors();
    private final ExecutorService solvers = Executors.newFixedThreadPool(width);
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Operation operation;
    private final BiConsumer<Instant, String> failed;
    private final Consumer<HourSchedule> committed;

    private record Pending(Instant now, Instant start, int steps, CompletableFuture<List<Decision>> decisions) {}

    RoundsInFlight(Operation operation, BiConsumer<Instant, String> failed, Consumer<HourSchedule> committed) {
        this.operation = operation;
        this.failed = failed;
        this.committed = committed;
    }

    /** Plans {@code horizon} steps from {@code start}, of which the first {@code standing} will be committed. */
    void begin(Instant now, Instant start, int horizon, int standing) {
        if (pending.size() > width) {
            finish(pending.remove());
        }
        var round = operation.prepareSteps(now, start, horizon);
        pending.add(new Pending(now, start, standing, CompletableFuture.supplyAsync(round::solve, solvers)));
    }

    /**
     * As {@link #begin}, but without waiting for the steps that have ended by {@code now}. All that a round reads of them is
     * whether a cap held a reading down, which is rare; it is then prepared again, so the result is the same as by waiting.
     */
    void beginEarly(Instant now, Instant start, int steps, int standing) {
        var oldest = pending.isEmpty() ? start : pending.element().start();
        begin(now, start, steps, standing);
        var early = pending.removeLast();
        finishStepsEndedBy(now);
        if (anyHeldByCap(oldest, now)) {
            early.decisions().cancel(false);
            begin(now, start, steps, standing);
        } else {
            pending.add(early);
        }
    }

    private boolean anyHeldByCap(Instant from, Instant until) {
        var system = operation.system();
        return Stream.iterate(
                        from,
                        start -> start.isBefore(until),
                        start -> system.timeGrid().after(start, 1))
                .anyMatch(start -> system.sites().stream()
                        .anyMatch(site ->
                                operation.windHistory().at(site.id(), start).heldByCap(site)));
    }

    void finishStepsEndedBy(Instant time) {
        while (!pending.isEmpty()
                && !operation
                        .system()
                        .timeGrid()
                        .after(pending.element().start(), 1)
                        .isAfter(time)) {
            finish(pending.remove());
        }
    }

    private void finish(Pending round) {
        List<Decision> decisions;
        try {
            decisions = round.decisions().join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof BadInputException bad) {
                throw bad;
            }
            IntStream.range(0, round.steps())
                    .forEach(step -> failed.accept(
                            operation.system().timeGrid().after(round.start(), step), String.valueOf(e.getMessage())));
            return;
        }
        decisions.stream()
                .limit(round.steps())
                .forEach(decision -> operation.commit(decision, round.now()).ifPresent(committed));
    }

    @Override
    public void close() {
        solvers.shutdownNow();
    }
}
