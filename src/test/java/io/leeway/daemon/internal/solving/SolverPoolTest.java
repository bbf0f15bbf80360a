package io.leeway.daemon.internal.solving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leeway.daemon.Output;
import io.leeway.daemon.internal.Meters;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.WindSource;
import io.leeway.operation.internal.cadence.Replan;
import io.leeway.operation.internal.cadence.Replan.Lane;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.cumulative.CumulativeCounter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverPoolTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    /** A solve and its watcher both hear of a stop, and either may be first. */
    private static final int STOPS = 300;

    private final Semaphore begun = new Semaphore(0);
    private final Semaphore ended = new Semaphore(0);

    private final WindSource untilCancelled = (model, start, samples) -> {
        begun.release();
        try {
            while (true) {
                Parallel.stopIfCancelled();
            }
        } finally {
            ended.release();
        }
    };

    @Test
    void aSolveThatAStopCutsShortEndsAndIsNoFailure() throws InterruptedException {
        var operation = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE.withWind(untilCancelled));
        var registry = new SimpleMeterRegistry();
        var meters = new Meters(registry);
        var replans = new ArrayList<Replan>();

        for (int stop = 0; stop < STOPS; stop++) {
            var replan = replan(operation, Lane.NEAR);
            replans.add(replan);
            try (var pool = new SolverPool(1, Duration.ofHours(1), meters)) {
                pool.submit(replan);
                awaitSignal(begun);
            }
            awaitSignal(ended);
        }

        assertThat(replans).flatMap(Replan::takeOutcomes).isEmpty();
        assertThat(registry.counter("leeway.solves", "status", Meters.FAILED).count())
                .isZero();
    }

    private static void awaitSignal(Semaphore signal) throws InterruptedException {
        assertThat(signal.tryAcquire(Output.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
    }

    private static Replan replan(Operation operation, Lane lane) {
        var part = operation.prepare(T, T, 1).replanner().all().get(0);
        return new Replan("small", List.of(new Replan.Task(part, new Replan.Priority(lane, 0, T))));
    }

    private static Replan replan(Lane lane, Runnable whileSolving) {
        WindSource wind = (model, start, samples) -> {
            whileSolving.run();
            return model.outlook(start, 256);
        };
        return replan(new Operation(SmallSystem.plain(), OperationSettings.OFFLINE.withWind(wind)), lane);
    }

    private static Replan.Outcome outcomeOf(Replan replan) {
        return await().atMost(Output.PATIENCE)
                .until(replan::takeOutcomes, outcomes -> !outcomes.isEmpty())
                .get(0);
    }

    @Test
    void nearerWorkStartsAtOnceAndFarWorkPausesForItAndThenGoesOn() throws InterruptedException {
        var farThread = new AtomicReference<Thread>();
        var farMayEnd = new AtomicBoolean();
        var far = replan(Lane.FAR, () -> {
            farThread.set(Thread.currentThread());
            begun.release();
            while (!farMayEnd.get()) {
                Parallel.stopIfCancelled();
            }
        });
        var order = new CopyOnWriteArrayList<Lane>();
        var queuedFar = replan(Lane.FAR, () -> order.add(Lane.FAR));
        var near = replan(Lane.NEAR, () -> {
            await().atMost(Output.PATIENCE).until(() -> farThread.get().getState() == Thread.State.TIMED_WAITING);
            order.add(Lane.NEAR);
        });

        try (var pool = new SolverPool(1, Duration.ofHours(1), new Meters(new SimpleMeterRegistry()))) {
            pool.submit(far);
            awaitSignal(begun);
            pool.submit(queuedFar);
            pool.submit(near);

            assertThat(outcomeOf(near)).isInstanceOf(Replan.Solved.class);
            farMayEnd.set(true);
            assertThat(List.of(outcomeOf(far), outcomeOf(queuedFar))).allMatch(Replan.Solved.class::isInstance);
            assertThat(order).containsExactly(Lane.NEAR, Lane.FAR);
        }
    }

    @Test
    void anUrgentTaskPassesNearOnesThatHoldEveryThread() throws InterruptedException {
        var operation = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE.withWind(untilCancelled));
        var urgent = replan(Lane.URGENT, () -> {});
        try (var pool = new SolverPool(1, Duration.ofHours(1), new Meters(new SimpleMeterRegistry()))) {
            var near = replan(operation, Lane.NEAR);
            pool.submit(near);
            awaitSignal(begun);

            pool.submit(urgent);

            assertThat(outcomeOf(urgent)).isInstanceOf(Replan.Solved.class);
            pool.cancel(near);
            awaitSignal(ended);
            assertThat(near.takeOutcomes()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 1000", "true, 300000"})
    void inABacklogOnlyWhatCannotWaitIsSolvedUntilItEndsOrHasLastedFiveMinutes(boolean stillBehind, long millis) {
        var operation = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
        var parts = operation.prepare(T, T, 3).replanner().all();
        var near = new Replan(
                "small",
                IntStream.range(0, 3)
                        .mapToObj(rank -> new Replan.Task(parts.get(rank), new Replan.Priority(Lane.NEAR, rank, T)))
                        .toList());
        var far = replan(Lane.FAR, () -> {});
        var registry = new SimpleMeterRegistry();
        try (var pool = new SolverPool(1, Duration.ofHours(1), new Meters(registry))) {
            pool.noteBacklog(true, 0);
            pool.submit(far);
            pool.submit(near);

            await().atMost(Output.PATIENCE)
                    .until(() -> registry.get("leeway.solve.queue.size").gauge().value() == 2
                            && near.next()
                                    .filter(task -> task.priority().rank() == 2)
                                    .isPresent());
            pool.noteBacklog(true, millis - 1);
            assertThat(near.takeOutcomes()).hasSize(2);
            assertThat(List.of(near.next(), far.next())).allMatch(Optional::isPresent);

            pool.noteBacklog(stillBehind, millis);

            assertThat(List.of(outcomeOf(near), outcomeOf(far))).allMatch(Replan.Solved.class::isInstance);
        }
    }

    @Test
    void theNextSolveOnAThreadIsNotStoppedByTheCancellingOfTheLast() throws Exception {
        var cancelled = new AtomicReference<Solve>();
        var first = replan(Lane.FAR, () -> cancelled.get().cancel());
        var second = replan(Lane.FAR, () -> {});
        cancelled.set(new Solve(first, first.start().orElseThrow()));
        var next = new Solve(second, second.start().orElseThrow());

        // A busy fork-join worker goes from one task to the next like this, without clearing its interrupt.
        new Thread(() -> Stream.of(cancelled.get(), next)
                        .forEach(solve -> solve.startIn(Runnable::run).join()))
                .start();

        assertThat(next.await(Output.PATIENCE).steps()).hasSize(1);
    }

    @Test
    void theClockOfASolveStandsStillWhileItIsPaused() {
        var replan = replan(Lane.FAR, () -> {});
        var solve = new Solve(replan, replan.start().orElseThrow());

        solve.pause(true);
        long paused = solve.nanoTime();
        LockSupport.parkNanos(1_000_000);

        assertThat(solve.nanoTime()).isEqualTo(paused);
        solve.pause(false);
        await().until(() -> solve.nanoTime() > paused);
    }

    @Test
    void anErrorOutsideASolveFailsItsReplanAndLeavesThePoolAtWork() {
        var once = new AtomicBoolean(true);
        var registry = new SimpleMeterRegistry() {
            @Override
            protected Counter newCounter(Meter.Id id) {
                return new CumulativeCounter(id) {
                    @Override
                    public void increment(double amount) {
                        if (once.getAndSet(false)) {
                            throw new OutOfMemoryError("no room");
                        }
                    }
                };
            }
        };
        var first = replan(Lane.NEAR, () -> {});
        var second = replan(Lane.NEAR, () -> {});
        try (var pool = new SolverPool(1, Duration.ofHours(1), new Meters(registry))) {
            pool.submit(first);
            pool.submit(second);

            assertThat(outcomeOf(first).toString()).contains("no room");
            assertThat(outcomeOf(second)).isInstanceOf(Replan.Solved.class);
        }
    }

    @Test
    void stuckSolvesAreCountedAndTakeNoMoreThreadsThanAreAllowedThem() throws InterruptedException {
        var registry = new SimpleMeterRegistry();
        var release = new Semaphore(0);
        try (var pool = new SolverPool(SolverPool.MOST_STUCK, Duration.ofHours(1), new Meters(registry))) {
            for (int count = 0; count < SolverPool.MOST_STUCK; count++) {
                var deaf = replan(Lane.NEAR, () -> {
                    begun.release();
                    release.acquireUninterruptibly();
                });
                pool.submit(deaf);
                awaitSignal(begun);
                pool.cancel(deaf);
            }

            await().atMost(Output.PATIENCE).until(pool::tooManyStuck);
            assertThat(registry.get("leeway.solves.stuck").gauge().value()).isEqualTo(SolverPool.MOST_STUCK);
            release.release(SolverPool.MOST_STUCK);
            await().atMost(Output.PATIENCE)
                    .until(() -> registry.get("leeway.solves.stuck").gauge().value() == 0);
        }
    }
}
