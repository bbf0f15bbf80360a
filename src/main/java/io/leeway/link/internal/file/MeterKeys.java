package io.leeway.link.internal.file;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.Measure;
import io.leeway.format.input.internal.heading.SystemNames;
import io.leeway.format.input.internal.heading.UnitOfMeasure;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.internal.Section;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads which quantity an entry of {@code read} is. Its {@code value} is named as a column of a file would be. */
final class MeterKeys {
    private static final List<String> PLACES =
            List.of("hub", "site", "feeder", "bus", "grid", "line", "limiter", "tapChanger");
    private static final Set<ValueField> SHARES =
            Set.of(ValueField.AVAILABLE, ValueField.REACTIVE_AVAILABLE, ValueField.CURTAILED);

    private final EnergySystem system;
    private final SystemNames names;
    private final MessageCheck check;
    private final Map<String, List<MeterValue>> read = new LinkedHashMap<>();

    MeterKeys(EnergySystem system) {
        this.system = system;
        names = new SystemNames(system);
        check = new MessageCheck(system);
    }

    Optional<MeterValue> read(Section keys) {
        Stream.of("unit", "value", "invert", "lasts").forEach(keys::has);
        var meter = KeyChoice.oneOf(keys, PLACES)
                .flatMap(place -> subjects(place, keys))
                .flatMap(subjects -> chosen(keys, subjects));
        meter.ifPresent(value -> {
            if (value.inverted() && !SHARES.contains(value.field())) {
                keys.problem(
                        "invert",
                        "invert is for available, reactiveAvailable and curtailed; to turn a sign, give scale: -1");
            }
            if (keys.has("lasts") && value.kind() != MeterValue.Kind.CONDITION) {
                keys.problem("lasts", "lasts is for outages and limits, such as available and importMaxKw");
            }
            if (count(value) > 1 && value.kind() != MeterValue.Kind.MEAN && !SHARES.contains(value.field())) {
                keys.problem("value", value.label() + " is read twice, and two of them cannot be added up");
            }
        });
        return meter;
    }

    /** Returns how many points give this quantity so far. */
    int count(MeterValue value) {
        var all = read.computeIfAbsent(value.label(), label -> new ArrayList<>());
        all.add(value);
        return all.size();
    }

    /** One meter that is read twice would count double. */
    List<String> sums() {
        return read.values().stream()
                .filter(all -> all.size() > 1 && all.get(0).addsUp())
                .map(all -> all.get(0).label() + " is the sum of the " + all.size() + " points that read it")
                .toList();
    }

    private Optional<List<Subject>> subjects(String place, Section keys) {
        if (place.equals("hub") && keys.has("unit")) {
            return KeyChoice.named(keys, place, system.hubs(), Hub::id)
                    .flatMap(hub -> KeyChoice.unit(keys, hub)
                            .map(unit ->
                                    List.of(Subject.hubUnit(hub.id(), unit.id().name()))));
        } else if (keys.has("unit")) {
            keys.problem("unit", "unit goes with hub, not with " + place);
        }
        var id = keys.reference(place, place, names.of(place));
        return Optional.of(
                        switch (place) {
                            case "hub" -> List.of(Subject.load(LoadPlace.HUB, id));
                            case "site" ->
                                List.of(
                                        Subject.wind(MessageType.WIND_OBSERVATION, id),
                                        Subject.asset(AssetUnit.WIND, id));
                            case "feeder", "grid" ->
                                List.of(Subject.load(LoadPlace.FEEDER, id), Subject.asset(AssetUnit.GRID, id));
                            case "bus" -> List.of(Subject.load(LoadPlace.BUS, id));
                            case "line" -> List.of(Subject.asset(AssetUnit.LINE, id));
                            case "limiter" -> List.of(Subject.asset(AssetUnit.LIMITER, id));
                            default -> List.of(Subject.asset(AssetUnit.TAP_CHANGER, id));
                        })
                .filter(any -> !keys.isFaulty(place));
    }

    private Optional<MeterValue> chosen(Section keys, List<Subject> subjects) {
        var name = keys.text("value");
        var found = meter(name, subjects, keys.has("unit"));
        if (found.isEmpty()) {
            var fitting = Measure.USUAL.stream()
                    .filter(usual -> meter(usual, subjects, keys.has("unit")).isPresent())
                    .toList();
            keys.problem(
                    "value",
                    "value must be one of " + String.join(", ", fitting) + ", or the same in another unit, not "
                            + Words.quote(name));
        }
        var lasts = keys.duration("lasts", MeterValue.USUALLY_LASTS, Duration.ofMinutes(5), Duration.ofDays(7));
        return found.map(value -> new MeterValue(
                value.subject(),
                value.field(),
                name,
                value.factor(),
                value.counter(),
                keys.flag("invert", false),
                lasts));
    }

    private Optional<MeterValue> meter(String name, List<Subject> subjects, boolean ofUnit) {
        return Optional.ofNullable(Measure.of(UnitOfMeasure.fold(name)))
                .filter(measure -> measure.basis() == UnitOfMeasure.Basis.PLAIN)
                .map(measure -> ofUnit ? measure.ofHubUnit() : measure)
                .flatMap(measure -> subjects.stream()
                        .filter(subject -> subject.type() == measure.type()
                                && subject.takes(measure.quantity())
                                && MeterValue.kindOf(subject, measure.quantity())
                                        .isPresent())
                        .map(subject -> new MeterValue(
                                subject,
                                measure.quantity(),
                                name,
                                measure.factor(),
                                measure.energy(),
                                false,
                                MeterValue.USUALLY_LASTS))
                        .filter(value -> (!value.counter() || value.addsUp()) && daemonTakes(value))
                        .findFirst());
    }

    private boolean daemonTakes(MeterValue value) {
        try {
            check.check(value.message(system.id(), Instant.EPOCH, Instant.EPOCH, null, 0));
            return true;
        } catch (BadInputException e) {
            return false;
        }
    }
}
