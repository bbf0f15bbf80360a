package io.leeway.link.internal.file;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.link.internal.point.Bounds;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.link.internal.point.SetpointValues;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads which setpoint an entry of {@code write} is, within which bounds, and its fallback. */
final class SetpointKeys {
    private static final List<String> PARTS = List.of("hub", "site", "tapChanger", "gasSource", "compressor");
    private static final String HOLD = "hold";

    private final EnergySystem system;

    SetpointKeys(EnergySystem system) {
        this.system = system;
    }

    /** {@code watched} says whether the plant can tell from a heartbeat that what it holds no longer stands */
    Optional<SetpointValue> read(Section keys, boolean watched) {
        Stream.of("unit", "value", "min", "max", "fallback").forEach(keys::has);
        return KeyChoice.oneOf(keys, PARTS)
                .flatMap(part -> valuesOf(part, keys))
                .flatMap(values -> chosen(keys, values))
                .map(value -> narrowed(keys, value))
                .map(value -> withFallback(keys, "fallback", value, watched));
    }

    private Optional<Map<String, SetpointValue>> valuesOf(String part, Section keys) {
        if (!part.equals("hub") && keys.has("unit")) {
            keys.problem("unit", "unit goes with hub, not with " + part);
        }
        return switch (part) {
            case "hub" ->
                KeyChoice.named(keys, part, system.hubs(), Hub::id)
                        .flatMap(hub -> KeyChoice.unit(keys, hub).map(unit -> SetpointValues.of(hub, unit)));
            case "site" -> KeyChoice.named(keys, part, system.sites(), Site::id).map(SetpointValues::of);
            case "gasSource" ->
                KeyChoice.named(keys, part, system.gas().sources(), GasNetwork.Source::id)
                        .map(SetpointValues::of);
            case "compressor" ->
                KeyChoice.named(keys, part, system.gas().compressors(), GasNetwork.Compressor::id)
                        .map(SetpointValues::of);
            default ->
                KeyChoice.named(
                                keys,
                                part,
                                List.copyOf(SetpointValues.ofTapChangers(system.electricity())
                                        .entrySet()),
                                Map.Entry::getKey)
                        .map(Map.Entry::getValue);
        };
    }

    private static Optional<SetpointValue> chosen(Section keys, Map<String, SetpointValue> values) {
        var name = keys.text("value");
        var found = values.values().stream()
                .filter(value -> value.name().equalsIgnoreCase(name))
                .findFirst();
        if (found.isEmpty()) {
            keys.problem(
                    "value",
                    values.isEmpty()
                            ? "this site takes no setpoints, since the system file says that it is not curtailable"
                            : "value must be one of " + String.join(", ", values.keySet()) + ", not "
                                    + Words.quote(name));
        }
        return found;
    }

    private static SetpointValue narrowed(Section keys, SetpointValue value) {
        var bounds = value.bounds()
                .within(keys.number("min", Double.NEGATIVE_INFINITY), keys.number("max", Double.POSITIVE_INFINITY));
        if (bounds.least() <= bounds.most() && (bounds.leastOn() == 0 || bounds.leastOn() <= bounds.most())) {
            return value.withBounds(bounds);
        } else if (!keys.isFaulty("min")) {
            keys.problem(
                    keys.has("max") ? "max" : "min",
                    "min and max leave nothing of what " + value.label() + " takes, which is " + value.bounds());
        }
        return value;
    }

    static SetpointValue withFallback(Section keys, String key, SetpointValue value, boolean watched) {
        if (!keys.has(key) && !watched) {
            keys.problem(
                    key,
                    key
                            + " is missing, and with no heartbeat the plant could not tell that a setpoint has lapsed; give a number, or hold");
        }
        if (keys.text(key, HOLD).equalsIgnoreCase(HOLD)) {
            return value;
        }
        double fallback = keys.number(key);
        if (!value.bounds().contains(fallback) && !keys.isFaulty(key)) {
            keys.problem(
                    key, key + " is " + Bounds.print(fallback) + ", but " + value.label() + " takes " + value.bounds());
        }
        return keys.isFaulty(key) ? value : value.withFallback(fallback);
    }
}
