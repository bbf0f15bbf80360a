package io.leeway.operation.internal.steps;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Stretch;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Which setpoints stood when, given that a step may have been revised while it was under way. */
public final class StandingSetpoints {
    private StandingSetpoints() {}

    /** The schedules that stand for any part of the interval, in order. */
    public static List<HourSchedule> overlapping(
            NavigableMap<Instant, HourSchedule> standing, Instant from, Instant until) {
        // No step is longer than an hour.
        return standing.subMap(from.minus(Duration.ofHours(1)), false, until, false).values().stream()
                .filter(schedule -> schedule.end().isAfter(from) && !schedule.withdrawn())
                .toList();
    }

    /** The latest schedule that began before this time. */
    public static @Nullable HourSchedule lastBefore(NavigableMap<Instant, HourSchedule> standing, Instant time) {
        for (var schedule : standing.headMap(time, false).descendingMap().values()) {
            if (!schedule.withdrawn()) {
                return schedule;
            }
        }
        return null;
    }

    /** What these schedules told the hubs within the interval, in order. */
    public static List<Stretch> during(Collection<HourSchedule> schedules, Instant from, Instant until) {
        var stretches = new ArrayList<Stretch>();
        for (var schedule : schedules) {
            var since = schedule.start();
            for (var earlier : schedule.superseded()) {
                addWithin(stretches, earlier, from, until.isBefore(schedule.end()) ? until : schedule.end());
                since = earlier.until();
            }
            addWithin(
                    stretches,
                    new Stretch(
                            since, schedule.end(), schedule.plan().setpoints().hubs()),
                    from,
                    until);
        }
        return stretches;
    }

    private static void addWithin(List<Stretch> stretches, Stretch stretch, Instant from, Instant until) {
        var first = stretch.from().isAfter(from) ? stretch.from() : from;
        var last = stretch.until().isBefore(until) ? stretch.until() : until;
        if (first.isBefore(last)) {
            stretches.add(new Stretch(first, last, stretch.hubs()));
        }
    }

    public static double hours(Instant from, Instant until) {
        return Duration.between(from, until).toMillis()
                / (double) Duration.ofHours(1).toMillis();
    }
}
