package io.leeway.operation.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which revision stood at each moment so far, and which stands for each moment to come. */
final class Timeline {
    private final NavigableMap<Instant, Told> standing = new TreeMap<>();
    private final Map<Instant, Integer> revisions = new HashMap<>();
    private final List<Piece> past = new ArrayList<>();
    private final Map<Told, Set<String>> toldUnderForce = new HashMap<>();
    private final Heard heard;
    private final IntSupplier stepMinutes;
    private Instant recorded;

    /** @param forced the units that had an order or an outage in the step, either when the revision came or when the piece began */
    record Piece(Instant from, Instant until, Told told, Set<String> forced) {
        double hours() {
            return Told.hours(from, until);
        }

        boolean runs(String unit) {
            return told.mw(unit) > 0;
        }
    }

    Timeline(Heard heard, IntSupplier stepMinutes, Instant start) {
        this.stepMinutes = stepMinutes;
        this.heard = heard;
        recorded = start;
    }

    /** Must be called before anything is heard or published at this time. */
    void passTo(Instant now) {
        for (var told : standing.values()) {
            var from = Collections.max(List.of(told.start(), recorded));
            var until = Collections.min(List.of(told.end(), now));
            var last = past.isEmpty() ? null : past.get(past.size() - 1);
            if (from.isBefore(until) && last != null && last.told.equals(told)) {
                past.set(past.size() - 1, new Piece(last.from, until, told, last.forced));
            } else if (from.isBefore(until)) {
                var forced = new HashSet<>(forced(told));
                forced.addAll(toldUnderForce.getOrDefault(told, Set.of()));
                past.add(new Piece(from, until, told, forced));
            }
        }
        recorded = now;
        standing.values().removeIf(told -> !told.end().isAfter(now));
    }

    void take(Told told) {
        assertThat(told.revision())
                .as("the revision of %s", told)
                .isEqualTo(revisions.merge(told.start(), 1, Integer::sum));
        var before = standing.remove(told.start());
        if (!told.says("steps have changed")) {
            // A longer step that takes over withdraws even those in its past, so that no two ever stand for one moment.
            assertThat(recorded).as("the time of %s", told).isBefore(before == null ? told.end() : before.end());
        }
        if (told.end().isAfter(recorded) && told.hours() > 0) {
            assertThat(standing.values())
                    .as("what else stands during %s", told)
                    .noneMatch(other ->
                            other.start().isBefore(told.end()) && other.end().isAfter(told.start()));
            standing.put(told.start(), told);
        }
        if (told.hours() > 0) {
            toldUnderForce.put(told, forced(told));
        }
    }

    /** An order for a part of a step holds for all of it, and the system's steps may be longer now than this one is. */
    private Set<String> forced(Told told) {
        long seconds = 60L * stepMinutes.getAsInt();
        var start = Instant.ofEpochSecond(told.start().getEpochSecond() / seconds * seconds);
        var end = Collections.max(List.of(told.end(), start.plusSeconds(seconds)));
        return Stream.of("chp", "engine1", "engine2", "wood")
                .filter(unit -> heard.order(unit, start, end).isPresent() || heard.available(unit, start, end) < 1)
                .collect(Collectors.toSet());
    }

    Collection<Told> standing() {
        return standing.values();
    }

    List<Piece> past() {
        return past;
    }

    /** The revision that stood at a moment of the past. */
    Optional<Told> at(Instant time) {
        for (int index = past.size() - 1; index >= 0 && past.get(index).until.isAfter(time); index--) {
            if (!past.get(index).from.isAfter(time)) {
                return Optional.of(past.get(index).told);
            }
        }
        return Optional.empty();
    }

    /** The past, and then all that stands. */
    List<Piece> whole() {
        var pieces = new ArrayList<>(past);
        standing.values()
                .forEach(told -> pieces.add(
                        new Piece(Collections.max(List.of(told.start(), recorded)), told.end(), told, forced(told))));
        return pieces;
    }
}
