package io.leeway.operation.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** What the daemon has been given, read from the messages themselves. They come in the order of their issue. */
final class Heard {
    private static final Duration SLOT = Duration.ofMinutes(5);

    /** A value, and how many messages came before its own. */
    private record Said(int order, JsonNode value) {}

    private final Map<String, NavigableMap<Instant, Said>> series = new HashMap<>();
    private int messages;

    void take(JsonNode message) {
        messages++;
        for (var value : message.get("values")) {
            var start = Instant.parse(value.get("start").asText());
            var end = Instant.parse(value.get("end").asText());
            value.properties().forEach(field -> {
                boolean percent = field.getKey().equals("storedPercent");
                var name = field.getKey().equals("mode") || field.getKey().equals("fixedMw")
                        ? "order"
                        : percent ? "storedMwh" : field.getKey();
                var said = percent
                        ? DoubleNode.valueOf(field.getValue().asDouble() / 100 * Plant.STORE_MWH)
                        : field.getValue();
                var slots = series.computeIfAbsent(
                        message.path("unit").asText() + message.path("line").asText() + name,
                        unused -> new TreeMap<>());
                for (var slot = start;
                        slot.isBefore(name.equals("storedMwh") ? start.plus(SLOT) : end);
                        slot = slot.plus(SLOT)) {
                    slots.put(slot, new Said(messages, said));
                }
            });
        }
    }

    private NavigableMap<Instant, Said> of(String name) {
        return series.getOrDefault(name, Collections.emptyNavigableMap());
    }

    /** Empty unless the quantity has one value throughout the step. */
    OptionalDouble constant(String name, Told step) {
        var said = of(name).subMap(step.start(), step.end()).values();
        boolean one = said.size() == Duration.between(step.start(), step.end()).dividedBy(SLOT)
                && said.stream().map(Said::value).distinct().count() == 1;
        return one ? OptionalDouble.of(said.iterator().next().value.asDouble()) : OptionalDouble.empty();
    }

    /** The mean share of a unit that is in service. */
    double available(String unit, Instant start, Instant end) {
        if (Plant.ELECTRICAL.contains(unit) && lowest("Lavailable", start, end, 1) == 0) {
            return 0;
        }
        double lost = of(unit + "available").subMap(start, end).values().stream()
                .mapToDouble(said -> 1 - said.value.asDouble())
                .sum();
        return 1 - lost / Duration.between(start, end).dividedBy(SLOT);
    }

    /** The lowest limit in any part of the interval, with the one stated where none was given or it was lifted. */
    double lowest(String name, Instant start, Instant end, double stated) {
        var said = of(name).subMap(start, end).values();
        return said.stream()
                .mapToDouble(each -> each.value.asDouble(stated))
                .reduce(
                        said.size() < Duration.between(start, end).dividedBy(SLOT) ? stated : Double.POSITIVE_INFINITY,
                        Math::min);
    }

    /** The latest for any part of the interval: "on", "off" or a power. Empty if there is none, or if it was lifted. */
    Optional<JsonNode> order(String unit, Instant start, Instant end) {
        return of(unit + "order").subMap(start, end).values().stream()
                .max(Comparator.comparingInt(Said::order))
                .map(Said::value)
                .filter(order -> !order.asText().equals("auto"));
    }

    /** The latest level that was read by then, with its time. */
    Optional<Map.Entry<Instant, Double>> level(String store, Instant by) {
        return Optional.ofNullable(of(store + "storedMwh").floorEntry(by))
                .map(read -> Map.entry(read.getKey(), read.getValue().value.asDouble()));
    }
}
