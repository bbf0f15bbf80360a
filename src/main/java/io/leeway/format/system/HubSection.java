package io.leeway.format.system;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.system.Hub;
import io.leeway.system.SizeLimits;
import io.leeway.system.Store;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
        return hub.has("chp") || hub.has("boiler") || hub.has("powerToGas");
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
                hub.optional("chp", HubSection::chp),
                hub.optional("heatPump", HubSection::heatPump),
                hub.optional(
                        "boiler",
                        unit -> unit.build(() -> new Hub.Boiler(unit.number("maxGasMw"), unit.number("efficiency")))),
                hub.optional("heatStore", HubSection::store),
                hub.optional("battery", HubSection::battery),
                hub.optional(
                        "powerToGas",
                        unit -> unit.build(
                                () -> new Hub.PowerToGas(unit.number("maxPowerMw"), unit.number("efficiency"))))));
    }

    private static Hub.Load load(Section load) {
        return load.build(
                () -> new Hub.Load(
                        load.number("electricityMw", 0), load.number("reactiveMvar", 0), load.number("heatMw", 0)),
                () -> new Hub.Load(0, 0, 0));
    }

    private static Hub.@Nullable Chp chp(Section chp) {
        var unit = chp.build(() -> new Hub.Chp(
                chp.number("maxGasMw"),
                chp.number("electricEfficiency"),
                chp.number("heatEfficiency"),
                chp.number("minGasMw", 0),
                chp.number("startCost", 0),
                chp.number("maxHeatRejectionMw", 0),
                chp.optionalNumber("minPowerFactor"),
                Hub.Timing.FREE));
        atMost(chp, "minGasMw", "maxGasMw");
        var timing = chp.build(() -> new Hub.Timing(
                chp.number("minRunHours", 0), chp.number("minOffHours", 0), chp.optionalNumber("rampMwPerHour")));
        return unit == null || timing == null ? null : unit.withTiming(timing);
    }

    private static Hub.@Nullable HeatPump heatPump(Section pump) {
        var unit = pump.build(
                () -> new Hub.HeatPump(pump.number("maxPowerMw"), pump.number("cop"), pump.number("minPowerMw", 0)));
        atMost(pump, "minPowerMw", "maxPowerMw");
        return unit;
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
