package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.WindSource;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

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
            var replan = new Replan("small", operation.prepare(T, T, 1), Instant.MIN, false);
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
}
