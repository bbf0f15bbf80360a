package io.leeway.operation.internal.inputs;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One quantity at one place through time, in slots of five minutes, so that it can be read in steps of any length. */
public final class ValueSeries {
    /** Every step, and every interval of a message, is made of whole slots. */
    public static final Duration SLOT = Duration.ofMinutes(5);

    private static final int SLOTS_PER_HOUR = 12;

    /** By hour from the epoch. Most hours have one value throughout, and then hold only that. */
    private final NavigableMap<Long, @Nullable IssuedValue[]> hours = new TreeMap<>();

    /** An interval over which one value holds. */
    public record Stretch(Instant start, Instant end, IssuedValue issued) {
        public double value() {
            return issued.value();
        }
    }

    /** The mean over the part of an interval that has values, and the share of the interval that this is. */
    public record Mean(double value, double covered) {}

    public boolean isEmpty() {
        return hours.isEmpty();
    }

    /** Returns whether the value won anywhere. */
    boolean put(Instant start, Instant end, IssuedValue value) {
        boolean won = false;
        for (long slot = slotOf(start); slot < slotOf(end); slot++) {
            var known = at(slot);
            if (known == null || value.supersedes(known)) {
                set(slot, value);
                won = true;
            }
        }
        return won;
    }

    private void set(long slot, IssuedValue value) {
        long hour = Math.floorDiv(slot, SLOTS_PER_HOUR);
        var slots = hours.get(hour);
        if (slots == null || slots.length == 1) {
            var throughout = slots == null ? null : slots[0];
            slots = new IssuedValue[SLOTS_PER_HOUR];
            Arrays.fill(slots, throughout);
            hours.put(hour, slots);
        }
        slots[Math.floorMod(slot, SLOTS_PER_HOUR)] = value;
        if (value.equals(slots[SLOTS_PER_HOUR - 1]) && Arrays.stream(slots).allMatch(value::equals)) {
            hours.put(hour, new IssuedValue[] {value});
        }
    }

    private @Nullable IssuedValue at(long slot) {
        var slots = hours.get(Math.floorDiv(slot, SLOTS_PER_HOUR));
        return slots == null ? null : slots[Math.floorMod(slot, slots.length)];
    }

    /** Null if no part of the interval has a value. */
    public @Nullable Mean mean(Instant start, Instant end) {
        double first = Double.NaN;
        double aboveFirst = 0;
        int count = 0;
        for (long slot = slotOf(start); slot < slotOf(end); slot++) {
            var known = at(slot);
            if (known != null) {
                // Summing differences gives back a constant value to its last digit.
                first = count++ == 0 ? known.value() : first;
                aboveFirst += known.value() - first;
            }
        }
        return count == 0 ? null : new Mean(first + aboveFirst / count, (double) count / (slotOf(end) - slotOf(start)));
    }

    /** The last slot with a value that starts before this time. */
    public @Nullable Stretch latestBefore(Instant time) {
        long last = slotOf(time.minusNanos(1));
        for (long hour :
                hours.headMap(Math.floorDiv(last, SLOTS_PER_HOUR), true).descendingKeySet()) {
            for (long slot = Math.min(last, (hour + 1) * SLOTS_PER_HOUR - 1); slot >= hour * SLOTS_PER_HOUR; slot--) {
                var known = at(slot);
                if (known != null) {
                    return new Stretch(startOf(slot), startOf(slot + 1), known);
                }
            }
        }
        return null;
    }

    /** The last slot with a value that starts at or before this time. */
    public @Nullable Stretch latestBy(Instant time) {
        return latestBefore(time.plusNanos(1));
    }

    /** All values within the interval, in order. */
    public List<Stretch> between(Instant start, Instant end) {
        var found = new ArrayList<Stretch>();
        long first = slotOf(start);
        long last = slotOf(end);
        for (long hour : hours.subMap(
                        Math.floorDiv(first, SLOTS_PER_HOUR), true, Math.floorDiv(last, SLOTS_PER_HOUR), true)
                .keySet()) {
            long until = Math.min(last, (hour + 1) * SLOTS_PER_HOUR);
            for (long slot = Math.max(first, hour * SLOTS_PER_HOUR); slot < until; ) {
                var known = at(slot);
                long from = slot;
                while (slot < until && Objects.equals(at(slot), known)) {
                    slot++;
                }
                if (known != null) {
                    found.add(new Stretch(startOf(from), startOf(slot), known));
                }
            }
        }
        return found;
    }

    /** As {@link #between}, but with neighbours that were issued together and are equal kept apart. */
    public List<Stretch> readings(Instant start, Instant end) {
        var readings = new ArrayList<Stretch>();
        for (var stretch : between(start, end)) {
            for (var from = stretch.start(); from.isBefore(stretch.end()); ) {
                var until = Collections.min(
                        List.of(from.plus(Duration.ofMinutes(stretch.issued().minutes())), stretch.end()));
                readings.add(new Stretch(from, until, stretch.issued()));
                from = until;
            }
        }
        return readings;
    }

    public List<Stretch> all() {
        return readings(Instant.MIN, Instant.MAX);
    }

    /** Each of the readings must be one of {@link #all}. */
    ValueSeries without(List<SetAside> readings) {
        var starts = readings.stream().map(SetAside::start).collect(Collectors.toSet());
        var rest = new ValueSeries();
        all().stream()
                .filter(stretch -> !starts.contains(stretch.start()))
                .forEach(stretch -> rest.put(stretch.start(), stretch.end(), stretch.issued()));
        return rest;
    }

    /** Drops the hours before the last one that has begun by this time, and returns their starts. */
    List<Instant> forgetBefore(Instant time) {
        var kept = hours.floorKey(Math.floorDiv(slotOf(time), SLOTS_PER_HOUR));
        if (kept == null || kept.equals(hours.firstKey())) {
            return List.of();
        }
        var old = hours.headMap(kept, false);
        var starts = old.keySet().stream()
                .map(hour -> startOf(hour * SLOTS_PER_HOUR))
                .toList();
        old.clear();
        return starts;
    }

    private static long slotOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), SLOT.toSeconds());
    }

    private static Instant startOf(long slot) {
        return Instant.ofEpochSecond(slot * SLOT.toSeconds());
    }
}
