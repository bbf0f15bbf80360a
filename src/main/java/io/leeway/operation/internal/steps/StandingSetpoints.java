package io.leeway.operation.internal.steps;

import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Stretch;
import io.leeway.physics.Setpoints;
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

    /** What these schedules told within the interval, in order. */
    public static List<Stretch> during(Collection<HourSchedule> schedules, Instant from, Instant until) {
        var stretches = new ArrayList<Stretch>();
        for (var schedule : schedules) {
            var since = schedule.start();
            var last = schedule.plan().setpoints();
            for (var earlier : schedule.superseded()) {
                addWithin(
                        stretches,
                        withEveryHub(earlier, last),
                        from,
                        until.isBefore(schedule.end()) ? until : schedule.end());
                since = earlier.until();
            }
            addWithin(
                    stretches, new Stretch(since, schedule.end(), last.hubs(), last.withHubs(List.of())), from, until);
        }
        return stretches;
    }

    /** A stretch that was stored in brief lists only the hubs whose past matters. */
    private static Stretch withEveryHub(Stretch stretch, Setpoints last) {
        if (stretch.others() != null) {
            return stretch;
        }
        var listed = last.withHubs(stretch.hubs());
        return new Stretch(
                stretch.from(),
                stretch.until(),
                last.hubs().stream()
                        .map(hub -> Continuity.hubIn(listed, hub.id()).orElse(hub))
                        .toList());
    }

    /** All that the plant was told for the interval, in order; empty unless it was told something for all of it. */
    public static List<Stretch> toldThroughout(
            NavigableMap<Instant, HourSchedule> standing, Instant from, Instant until) {
        var told = during(
                overlapping(standing, from, until).stream()
                        .filter(schedule -> !schedule.advisory())
                        .toList(),
                from,
                until);
        var reached = from;
        for (var stretch : told) {
            reached = stretch.others() != null && stretch.from().equals(reached) ? stretch.until() : reached;
        }
        return reached.equals(until) ? told : List.of();
    }

    private static void addWithin(List<Stretch> stretches, Stretch stretch, Instant from, Instant until) {
        var first = stretch.from().isAfter(from) ? stretch.from() : from;
        var last = stretch.until().isBefore(until) ? stretch.until() : until;
        if (first.isBefore(last)) {
            stretches.add(new Stretch(first, last, stretch.hubs(), stretch.others()));
        }
    }

    public static double hours(Instant from, Instant until) {
        return Duration.between(from, until).toMillis()
                / (double) Duration.ofHours(1).toMillis();
    }
}
