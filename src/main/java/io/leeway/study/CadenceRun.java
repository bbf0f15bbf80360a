package io.leeway.study;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.cadence.Cadence;
import io.leeway.operation.internal.cadence.Host;
import io.leeway.operation.internal.cadence.Replan;
import io.leeway.operation.internal.revision.Revisions;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the daemon's cadence on a simulated clock, with solves that take no time. */
final class CadenceRun implements Host {
    /** The daemon looks this often while it has work in hand. */
    private static final Duration WHILE_BUSY = Duration.ofMillis(20);

    /** It divides every time in a step at which the cadence acts of itself. */
    private static final long IDLE_SECONDS = 20;

    /** A revision that is later than this into its step may know part of the outcome. */
    private static final Duration FORESIGHT_ENDS = Duration.ofMinutes(1);

    private final Operation operation;
    private final Playback playback;
    private final Cadence cadence;
    private final Map<Instant, List<HourSchedule>> revisions = new HashMap<>();
    private final Map<Instant, String> failures = new HashMap<>();
    private Instant now;

    /** The daemon starts at {@code from}, with all that was known by then. */
    CadenceRun(Operation operation, Playback playback, int horizonHours, Instant from) {
        this.operation = operation;
        this.playback = playback;
        cadence = new Cadence(operation, horizonHours, this);
        now = from;
    }

    /** Runs to the end of the next step. It gives the setpoints that stood longest in it, or else why it had none. */
    void runStep(Instant start, Consumer<HourSchedule> stood, BiConsumer<Instant, String> failed) {
        var end = operation.system().timeGrid().after(start, 1);
        while (now.isBefore(end)) {
            long millis = now.toEpochMilli();
            playback.advance(operation, now, message -> cadence.accept(message, now, millis));
            cadence.review(now, millis);
            boolean busy = cadence.advance(now, millis, Cadence.Queue.EMPTY);
            var tick = busy
                    ? now.plus(WHILE_BUSY)
                    : Instant.ofEpochSecond((Math.floorDiv(now.getEpochSecond(), IDLE_SECONDS) + 1) * IDLE_SECONDS);
            now = Collections.min(List.of(tick, playback.nextKnown(), end));
        }
        var told = revisions.remove(start);
        var cause = failures.remove(start);
        if (told == null) {
            failed.accept(start, String.valueOf(cause));
        } else {
            stood.accept(longestStanding(told));
        }
    }

    /** With the risk that was promised for them, and with every start that the step came to pay for. */
    private static HourSchedule longestStanding(List<HourSchedule> told) {
        var last = told.get(told.size() - 1);
        var promises = new ArrayList<HourSchedule>();
        for (var revision : told) {
            var before = promises.isEmpty() ? null : promises.get(promises.size() - 1);
            boolean early = !revision.issuedAt().isAfter(revision.start().plus(FORESIGHT_ENDS));
            if (before == null
                    || !before.plan().setpoints().equals(revision.plan().setpoints())) {
                promises.add(revision);
            } else if (early) {
                promises.set(promises.size() - 1, revision);
            }
        }
        IntFunction<Instant> from = index -> index == promises.size()
                ? last.end()
                : Collections.max(List.of(last.start(), promises.get(index).issuedAt()));
        var longest = promises.get(IntStream.range(0, promises.size())
                .boxed()
                .max(Comparator.comparing(index -> Duration.between(from.apply(index), from.apply(index + 1))))
                .orElseThrow());
        return Revisions.withStartCostOf(last, longest);
    }

    @Override
    public void solve(Replan replan) {
        for (var task = replan.start(); task.isPresent(); task = replan.start()) {
            try {
                replan.finish(task.get().solve());
            } catch (BadInputException e) {
                throw e;
            } catch (RuntimeException e) {
                var cause = String.valueOf(e.getMessage());
                task.get().starts().forEach(start -> failures.put(start, cause));
                replan.finish(new Replan.Failed(task.get().starts(), "the solve failed: " + cause));
            }
        }
    }

    @Override
    public void cancel(Replan replan) {}

    @Override
    public void revised(@Nullable HourSchedule before, HourSchedule revision) {
        var told = revisions.computeIfAbsent(revision.start(), start -> new ArrayList<>());
        if (!now.isAfter(revision.start())) {
            // The earlier ones never stood.
            told.clear();
        }
        told.add(revision);
    }
}
