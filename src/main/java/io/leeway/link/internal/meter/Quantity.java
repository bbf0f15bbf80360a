package io.leeway.link.internal.meter;

import io.leeway.link.internal.point.MeterValue;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** One quantity of the system, with every device that reads it or a part of it. */
record Quantity(List<MeterChannel> channels) {
    MeterValue value() {
        return channels.get(0).value;
    }

    /** Empty unless every part has a value. */
    OptionalDouble at(Instant now) {
        return whole(channels.stream().map(channel -> channel.at(now)).toList());
    }

    /** The means of the slots before this one in which every part was read for at least half the time. */
    NavigableMap<Long, Double> meansBefore(long slot, Instant now) {
        var parts = channels.stream()
                .map(channel -> channel.slots(now).headMap(slot))
                .toList();
        var means = new TreeMap<Long, Double>();
        for (long each : parts.get(0).keySet()) {
            whole(parts.stream()
                            .map(part -> part.get(each))
                            .map(sum -> sum == null || sum.seconds() < MeterChannel.SLOT_SECONDS / 2.0
                                    ? OptionalDouble.empty()
                                    : OptionalDouble.of(sum.mean()))
                            .toList())
                    .ifPresent(mean -> means.put(each, mean));
        }
        return means;
    }

    /** Whether any part's sum over these slots is above zero. */
    boolean raised(long from, long until, Instant now) {
        return channels.stream()
                .anyMatch(channel -> channel.slots(now).subMap(from, until).values().stream()
                                .mapToDouble(MeterChannel.Sum::valueSeconds)
                                .sum()
                        > 0);
    }

    private OptionalDouble whole(List<OptionalDouble> parts) {
        if (parts.stream().anyMatch(OptionalDouble::isEmpty)) {
            return OptionalDouble.empty();
        }
        double sum = parts.stream().mapToDouble(OptionalDouble::getAsDouble).sum();
        return OptionalDouble.of(value().addsUp() ? sum : sum / parts.size());
    }
}
