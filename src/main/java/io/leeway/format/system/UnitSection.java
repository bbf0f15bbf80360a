package io.leeway.format.system;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.CopCurve;
import io.leeway.system.internal.unit.Running;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitCosts;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one unit of a hub, from the key of its kind or from the list of {@code units}. */
record UnitSection(Section keys, UnitId id, Set<String> fuels) {
    static final String GAS = "gas";

    private static final String AT_MINIMUM = "atMinimum";

    /** Empty if its kind is not known. */
    static Optional<UnitSection> listed(Section item, Set<String> fuels) {
        var name = item.text("id");
        item.check(checks -> checks.name("id", name));
        var word = item.text("kind");
        var kind = UnitKind.WITHIN_HUB.stream()
                .filter(each -> Words.fold(each.key).equals(Words.fold(word)))
                .findAny();
        if (kind.isEmpty()) {
            item.problem(
                    "kind",
                    "kind must be one of "
                            + UnitKind.WITHIN_HUB.stream().map(each -> each.key).collect(Collectors.joining(", "))
                            + ", not " + Words.quote(word));
            item.skipKeys();
        }
        return kind.map(known -> new UnitSection(item, new UnitId(known, Names.valid(name)), fuels));
    }

    boolean usesGas() {
        return id.kind().uses(Carrier.GAS) && fuel() == null;
    }

    /** Null once its faults are noted. */
    @Nullable
    Unit read() {
        Unit unit = id.kind().stores() ? storage() : converter();
        return unit == null ? null : keys.own(unit);
    }

    private boolean burns() {
        return id.kind().input == Carrier.GAS;
    }

    private @Nullable String fuel() {
        boolean other = burns() && !Words.fold(keys.text("fuel", GAS)).equals(GAS);
        return other ? keys.text("fuel") : null;
    }

    private String rangeKey(String end) {
        return burns()
                ? keys.either(id.kind().rangeKey(end), end + "FuelMw")
                : id.kind().rangeKey(end);
    }

    private @Nullable Converter converter() {
        boolean engine = id.kind().engine();
        double mostMw = keys.number(rangeKey("max"));
        var curve = id.kind() == UnitKind.HEAT_PUMP && keys.has(CopCurve.KEY) ? copCurve() : null;
        var yields = id.kind().outputs.stream()
                .collect(Collectors.toMap(UnitKind.Output::carrier, output -> yieldOf(output, curve)));
        double minMw = keys.number(rangeKey("min"), 0);
        var unit = keys.build(() -> new Converter(
                id,
                minMw,
                mostMw,
                yields,
                Running.FREE,
                engine ? keys.number("maxHeatRejectionMw", 0) : 0,
                engine ? keys.optionalNumber("minPowerFactor") : null,
                Map.of(),
                UnitCosts.NONE,
                curve,
                null));
        atMost(rangeKey("min"), rangeKey("max"));
        var running = keys.build(() -> new Running(
                keys.number("startCost", 0),
                keys.number("minRunHours", 0),
                keys.number("minOffHours", 0),
                keys.optionalNumber("rampMwPerHour")));
        var fuel = fuel();
        if (fuel != null && !fuels.contains(fuel)) {
            keys.problem("fuel", "in prices.fuels " + Words.noSuch("fuel", fuel, fuels));
        }
        var costs = keys.build(() -> new UnitCosts(
                fuel,
                keys.number("runCostPerHour", 0),
                keys.number("upkeepPerMwh", 0),
                engine ? keys.number("premiumPerMwh", 0) : 0));
        var atMinimum = burns() && keys.has(AT_MINIMUM) ? atMinimum(unit) : Map.<Carrier, Double>of();
        return unit == null || running == null || costs == null
                ? null
                : unit.withRunning(running).withCosts(costs).withAtMinimum(atMinimum);
    }

    /** With a curve and no COP of its own, a heat pump is taken at its worst until a temperature is known. */
    private double yieldOf(UnitKind.Output output, @Nullable CopCurve curve) {
        if (output.key().isEmpty()) {
            return 1;
        }
        boolean curved = id.kind() == UnitKind.HEAT_PUMP && keys.has(CopCurve.KEY);
        return curved ? keys.number(output.key(), curve == null ? 1 : curve.lowest()) : keys.number(output.key());
    }

    private @Nullable CopCurve copCurve() {
        var pairs = keys.rows(CopCurve.KEY);
        if (pairs.stream().anyMatch(pair -> pair.size() != 2)) {
            keys.problem(
                    CopCurve.KEY,
                    CopCurve.KEY + " needs pairs of a temperature in °C and a COP, as in [[-10, 2], [15, 3.5]]");
            return null;
        }
        return keys.build(() -> new CopCurve(
                pairs.stream()
                        .map(pair -> new CopCurve.Point(pair.get(0), pair.get(1)))
                        .toList(),
                keys.has("cop")));
    }

    /** An efficiency that is left out is that of full load. */
    private Map<Carrier, Double> atMinimum(@Nullable Converter unit) {
        var section = keys.section(AT_MINIMUM);
        var yields = new EnumMap<Carrier, Double>(Carrier.class);
        for (var output : id.kind().outputs) {
            yields.put(
                    output.carrier(), section.number(output.key(), unit == null ? 0 : unit.yieldOf(output.carrier())));
        }
        if (unit == null || section.build(() -> unit.withYields(yields)) == null) {
            return Map.of();
        }
        if (unit.minMw() == 0 || unit.minMw() == unit.mostMw()) {
            keys.problem(
                    AT_MINIMUM, AT_MINIMUM + " needs a " + rangeKey("min") + " above 0 and below " + rangeKey("max"));
        }
        for (var output : id.kind().outputs) {
            if (unit.minMw() < unit.mostMw() && unit.withAtMinimum(yields).slopeOf(output.carrier()) < 0) {
                section.problem(
                        output.key(),
                        "with this " + output.key() + " the unit would make more at its minimum than at full load");
            }
        }
        return yields;
    }

    private @Nullable Storage storage() {
        double capacityMwh = keys.number("capacityMwh");
        double minMwh = Objects.requireNonNullElse(levelMwh("min", capacityMwh), 0.0);
        double initialMwh = Objects.requireNonNullElse(levelMwh("initial", capacityMwh), minMwh > 0 ? minMwh : 0);
        var finalMwh = levelMwh("final", capacityMwh);
        boolean battery = id.kind().feedsIn();
        var inverterMva = battery ? keys.optionalNumber("inverterMva") : null;
        var store = keys.build(() -> new Store(
                capacityMwh,
                keys.number("maxPowerMw"),
                keys.number("chargeEfficiency", 1),
                keys.number("dischargeEfficiency", 1),
                keys.number("lossPerHour", 0),
                initialMwh,
                finalMwh,
                inverterMva,
                battery ? keys.number("wearPerMwh", 0) : 0,
                minMwh));
        if (inverterMva != null) {
            atMost("maxPowerMw", "inverterMva");
        }
        return store == null ? null : new Storage(id, store);
    }

    /** A level in MWh, or in percent of the capacity. */
    private @Nullable Double levelMwh(String name, double capacityMwh) {
        var key = keys.either(name + "Mwh", name + "Percent");
        var level = keys.optionalNumber(key);
        if (level == null || key.endsWith("Mwh")) {
            atMost(key, "capacityMwh");
            return level;
        }
        keys.check(checks -> checks.between(key, level, 0, 100));
        return capacityMwh >= 0 ? capacityMwh * level / 100 : 0;
    }

    /** The records allow these after a derating, but as a unit's own data they are a mistake. */
    private void atMost(String key, String limitKey) {
        double limit = keys.number(limitKey);
        if (limit >= 0 && keys.number(key, 0) > limit) {
            keys.problem(
                    key,
                    "%s must be at most %s (%s), not %s"
                            .formatted(key, limitKey, Decimals.print(limit), Decimals.print(keys.number(key))));
        }
    }
}
