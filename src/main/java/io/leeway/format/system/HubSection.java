package io.leeway.format.system;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.system.Hub;
import io.leeway.system.SizeLimits;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Running;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code hubs}. */
final class HubSection {
    private HubSection() {}

    static List<Hub> read(Section root, Set<String> buses, Set<String> gasNodes) {
        var hubs = new ArrayList<Hub>();
        var ids = new HashSet<String>();
        for (var item : root.sections("hubs", SizeLimits.HUBS)) {
            if (!ids.add(item.text("id"))) {
                item.problem("id", "there is already a hub " + Words.quote(item.text("id")));
            }
            var hub = hub(item, buses, gasNodes);
            if (hub != null) {
                hubs.add(hub);
            }
        }
        return hubs;
    }

    private static boolean usesGas(Section hub) {
        return Stream.of(UnitKind.values()).anyMatch(kind -> kind.uses(Carrier.GAS) && hub.has(kind.key));
    }

    private static @Nullable Hub hub(Section hub, Set<String> buses, Set<String> gasNodes) {
        var bus = hub.reference("bus", "bus", buses);
        // Without a gas network the key is allowed and idle, so that the network can be taken out for a trial.
        boolean connected = (hub.has("gasNode") || usesGas(hub)) && !gasNodes.isEmpty();
        var gasNode = connected ? hub.reference("gasNode", "gas node", gasNodes) : null;
        return hub.build(() -> new Hub(
                hub.text("id"),
                bus,
                gasNode,
                load(hub.section("load")),
                Stream.of(UnitKind.values())
                        .map(kind -> hub.<Unit>optional(
                                kind.key, unit -> kind.stores() ? storage(kind, unit) : converter(kind, unit)))
                        .filter(Objects::nonNull)
                        .toList()));
    }

    private static Hub.Load load(Section load) {
        return load.build(
                () -> new Hub.Load(
                        load.number("electricityMw", 0), load.number("reactiveMvar", 0), load.number("heatMw", 0)),
                () -> new Hub.Load(0, 0, 0));
    }

    /** A heat pump may have a least power too, and only an engine has the other optional keys. */
    private static @Nullable Converter converter(UnitKind kind, Section section) {
        boolean engine = kind.engine();
        boolean hasLeast = engine || kind == UnitKind.HEAT_PUMP;
        double mostMw = section.number(kind.rangeKey("max"));
        var yields = kind.outputs.stream()
                .collect(Collectors.toMap(UnitKind.Output::carrier, output -> section.number(output.key())));
        double minMw = hasLeast ? section.number(kind.rangeKey("min"), 0) : 0;
        double startCost = engine ? section.number("startCost", 0) : 0;
        var unit = section.build(() -> new Converter(
                UnitId.of(kind),
                minMw,
                mostMw,
                yields,
                Running.FREE,
                engine ? section.number("maxHeatRejectionMw", 0) : 0,
                engine ? section.optionalNumber("minPowerFactor") : null));
        if (hasLeast) {
            atMost(section, kind.rangeKey("min"), kind.rangeKey("max"));
        }
        var running = !engine
                ? Running.FREE
                : section.build(() -> new Running(
                        startCost,
                        section.number("minRunHours", 0),
                        section.number("minOffHours", 0),
                        section.optionalNumber("rampMwPerHour")));
        return unit == null || running == null ? null : unit.withRunning(running);
    }

    private static @Nullable Storage storage(UnitKind kind, Section section) {
        var store = kind.feedsIn() ? battery(section) : store(section);
        return store == null ? null : Storage.of(kind, store);
    }

    private static @Nullable Store store(Section store) {
        var unit = store.build(() -> new Store(
                store.number("capacityMwh"),
                store.number("maxPowerMw"),
                store.number("chargeEfficiency", 1),
                store.number("dischargeEfficiency", 1),
                store.number("lossPerHour", 0),
                store.number("initialMwh", 0),
                store.optionalNumber("finalMwh")));
        atMost(store, "initialMwh", "capacityMwh");
        atMost(store, "finalMwh", "capacityMwh");
        return unit;
    }

    private static @Nullable Store battery(Section battery) {
        var store = store(battery);
        var inverterMva = battery.optionalNumber("inverterMva");
        if (inverterMva != null) {
            atMost(battery, "maxPowerMw", "inverterMva");
        }
        double wearPerMwh = battery.number("wearPerMwh", 0);
        return store == null
                ? null
                : battery.build(() -> store.withInverterMva(inverterMva).withWearPerMwh(wearPerMwh));
    }

    /** The records allow these after a derating, but as a unit's own data they are a mistake. */
    private static void atMost(Section unit, String key, String limitKey) {
        double limit = unit.number(limitKey);
        if (limit >= 0 && unit.number(key, 0) > limit) {
            unit.problem(
                    key,
                    "%s must be at most %s (%s), not %s"
                            .formatted(key, limitKey, Decimals.print(limit), Decimals.print(unit.number(key))));
        }
    }
}
