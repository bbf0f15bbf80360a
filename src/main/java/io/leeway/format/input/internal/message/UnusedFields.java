package io.leeway.format.input.internal.message;

import io.leeway.format.document.Node;
import io.leeway.format.document.Words;
import io.leeway.operation.MessageType;
import io.leeway.system.SizeLimits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Words the fields of one message that were not used although they look as if they were meant to be. Others pass in silence. */
final class UnusedFields {
    /** The system file's keys that hold a quantity or a setting, which a feed might take for something that it can change. */
    private static final List<String> OF_SYSTEM_FILE = List.of("""
            activeMw alpha angleDegrees anyAlpha atMinimum bMicroS baseKv calorificMjPerM3 capacityMwh carbonKgPerMwh
            chargeEfficiency compressibilityPerBar copByTemperature correlation currency currentShare curtailable
            cutInMs cutOutMs deadbandPu densityKgPerM3 diameterMm dischargeEfficiency efficiency electricEfficiency
            finalMwh finalPercent forecastHeightM forecastMs forecastMw fuel fuelShare gMicroS gridAlpha heatEfficiency
            heightM hubHeightM impedancePercent impedanceShare initialMwh initialPercent inverterMva lengthKm limitA
            limitMva limitMw lossCoefficient lossPerHour lossShare maxBar maxFuelMw maxGasMw maxHeatMw
            maxHeatRejectionMw maxMvar maxMw maxPowerMw maxRatio minBar minFuelMw minGasMw minHeatMw minMvar minMwh
            minOffHours minPercent minPowerFactor minPowerMw minRatio minRunHours moveCost open outletBar peakPerMw
            position premiumPerMwh pressureBar rOhm rampMwPerHour ratedMs ratedMva ratedMw reactiveCurrentShare
            reactiveImpedanceShare resistancePercent roughnessMm runCostPerHour sdShare shearExponent shiftDegrees shut
            startCost stepMinutes stepPu tap targetPu targetSteps upkeepPerMwh viscosityMicroPaS voltageAlpha voltagePu
            wearPerMwh windowHours xOhm
            capToleranceShare lagMinutes levelToleranceShare retryHours toleranceShare
            follows heatAlpha heatError holdShare sharing voltVar voltWatt azimuthDegrees tiltDegrees
            """.strip().split("\\s+"));

    /** These two bound the work that a message full of strange fields can cause. */
    private static final int MOST_NOTES = 5;

    private static final int MOST_LOOKED_AT = 200;

    private final Subject subject;
    private final Set<String> fuels;
    private final Set<String> seen = new HashSet<>();
    private final List<String> notes = new ArrayList<>();

    UnusedFields(Subject subject, Set<String> fuels) {
        this.subject = subject;
        this.fuels = fuels;
    }

    List<String> notes() {
        return notes;
    }

    void inMessage(Node.Mapping fields) {
        var known = List.of(
                "schema",
                "type",
                "system",
                "issuedAt",
                "values",
                subject.key(),
                subject.part().isEmpty() ? "" : "unit");
        look(
                "message ",
                fields,
                known,
                field -> subject.quantities().stream()
                        .filter(quantity -> same(field, quantity.key()))
                        .findFirst()
                        .map(quantity -> "it belongs in each of the values"));
    }

    void inValue(Node.Mapping value, Collection<String> used) {
        if (!used.containsAll(value.entries().keySet())) {
            var known = Stream.of(
                    used.stream(),
                    fuels.stream(),
                    Stream.of(ValueField.values()).filter(subject::takes).map(ValueField::key));
            look("value ", value, known.flatMap(keys -> keys).toList(), this::ofAnotherType);
        }
    }

    void unknownFuel(String name) {
        if (isNew("fuel " + name)) {
            notes.add("a price in fuels was not used: " + Words.noSuch("fuel", name, fuels));
        }
    }

    private boolean isNew(String field) {
        return notes.size() < MOST_NOTES && seen.size() < MOST_LOOKED_AT && seen.add(field);
    }

    private void look(
            String level, Node.Mapping fields, List<String> known, Function<String, Optional<String>> misplaced) {
        for (var field : fields.entries().keySet()) {
            if (!known.contains(field) && fields.get(field) != null && isNew(level + field)) {
                misplaced
                        .apply(field)
                        .or(() -> OF_SYSTEM_FILE.stream()
                                .filter(key -> same(field, key))
                                .findFirst()
                                .map(key -> "it is a key of the system file, and cannot be fed"
                                        + (key.startsWith("forecast") ? " under that name" : "")))
                        .or(() -> nearMiss(field, known).map(key -> "the nearest known field is " + key))
                        .ifPresent(why -> notes.add("the field " + Words.quote(field) + " was not used: " + why));
            }
        }
    }

    private Optional<String> ofAnotherType(String field) {
        if (Subject.quantities(subject.type()).stream()
                .anyMatch(quantity -> !subject.takes(quantity) && same(field, quantity.key()))) {
            return Optional.of("it does not apply to a " + subject.key());
        }
        return Stream.of(MessageType.values())
                .filter(type -> type != subject.type())
                .filter(type -> Subject.quantities(type).stream().anyMatch(quantity -> same(field, quantity.key()))
                        || (type == MessageType.WIND_OBSERVATION && same(field, ValueField.CURTAILED.key())))
                .findFirst()
                .map(type -> "it belongs in a message of type " + type.label());
    }

    /** A slip of the hand, or a known field with another unit or with none. */
    private static Optional<String> nearMiss(String field, List<String> known) {
        var stem = withoutUnit(field);
        return Words.nearest(
                field,
                known.stream()
                        .filter(key -> !key.isEmpty())
                        .filter(key -> Words.withinEdits(field, key, key.length() > 7 ? 2 : 1)
                                || withoutUnit(key).equals(stem))
                        .toList());
    }

    private static String withoutUnit(String field) {
        return Words.fold(field.substring(0, Math.min(field.length(), SizeLimits.NAME_LENGTH)))
                .replaceFirst(
                        "(?<=..)(price)?(per)?([kmg]wh?|[km]var|ms|kmh|percent|pct|tonne|share|(?<=temperature)[cfk])?$",
                        "");
    }

    private static boolean same(String field, String key) {
        return field.length() <= 2 * key.length() && Words.fold(field).equals(Words.fold(key));
    }
}
