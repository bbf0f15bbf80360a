package io.leeway.operation.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/** A simulated clock, and what is to happen on it. */
final class Agenda {
    private static final Duration WHILE_BUSY = Duration.ofMillis(100);
    private static final Duration WHILE_IDLE = Duration.ofSeconds(5);

    private final RandomGenerator random;
    private final NavigableMap<Instant, Runnable> events = new TreeMap<>();
    private Instant now;

    Agenda(RandomGenerator random) {
        this.random = random;
        now = Instant.parse("2026-01-05T00:00:00Z").plusSeconds(random.nextInt(3600));
    }

    Instant now() {
        return now;
    }

    /** {@code tick} is called after the events of each moment, and says whether it should be again soon. */
    void runFor(Duration length, BooleanSupplier tick) {
        var end = now.plus(length);
        while (now.isBefore(end)) {
            while (!events.firstKey().isAfter(now)) {
                events.pollFirstEntry().getValue().run();
            }
            now = Collections.min(List.of(now.plus(tick.getAsBoolean() ? WHILE_BUSY : WHILE_IDLE), events.firstKey()));
        }
    }

    void every(Duration pause, Runnable event) {
        event.run();
        at(now.plus(pause), () -> every(pause, event));
    }

    void atRandom(Duration meanPause, Runnable event) {
        at(now.plusMillis((long) (meanPause.toMillis() * random.nextExponential())), () -> {
            event.run();
            atRandom(meanPause, event);
        });
    }

    /** No two things share a moment, so that the later message always has the later issue. */
    void at(Instant time, Runnable event) {
        var free = time.isAfter(now) ? time : now.plusMillis(1);
        while (events.putIfAbsent(free, event) != null) {
            free = free.plusMillis(1);
        }
    }
}
