package io.leeway.link.internal.point;

import io.leeway.format.input.internal.message.Subject;
import io.leeway.link.internal.point.PlantItem.Kind;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.MessageType;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.TransformerTaps;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitKind;
import java.util.LinkedHashMap;
import java.util.Map;

/** All that can be written of one part of a system, by name, each within that part's rating. */
public final class SetpointValues {
    private static final Bounds VOLTAGE_PU = Bounds.between(0.5, 1.5);

    private final PlantItem item;
    private final Map<String, SetpointValue> byName = new LinkedHashMap<>();

    private SetpointValues(PlantItem item) {
        this.item = item;
    }

    public static Map<String, SetpointValue> of(Hub hub, Unit unit) {
        var asset = new Subject(
                MessageType.ASSET, null, AssetUnit.NAMED, hub.id(), unit.id().name());
        var input = unit.kind().stores()
                ? Bounds.between(unit.leastMw(), unit.mostMw())
                : new Bounds(0, unit.leastMw(), unit.mostMw());
        if (unit.kind() == UnitKind.HEAT_LINK) {
            return new SetpointValues(new PlantItem(Kind.HEAT_LINKS, unit.id().name(), null, asset))
                    .power("input", "sentMw", input)
                    .byName;
        }
        var values = new SetpointValues(new PlantItem(Kind.HUBS, hub.id(), unit.id(), asset))
                .power("input", SetpointValue.INPUT, input)
                .add(SetpointValue.RUNNING, SetpointValue.RUNNING, 1, Bounds.between(0, 1));
        if (Hub.canFollow(unit.kind())) {
            values.add(SetpointValue.FOLLOWS, SetpointValue.FOLLOWS, 1, Bounds.between(0, 1));
        }
        if (unit.uses(Carrier.ELECTRICITY)) {
            values.power("electricity", "electricityMw", net(unit, Carrier.ELECTRICITY));
        }
        if (unit.uses(Carrier.HEAT)) {
            values.power("heat", "heatMw", net(unit, Carrier.HEAT));
        }
        if (unit.hasReactiveSetpoint()) {
            double most = Math.max(unit.mostMvar(0), unit.mostMvar(unit.mostMw()));
            values.add("mvar", "mvar", 1, Bounds.between(-most, most))
                    .add("kvar", "mvar", 1e3, Bounds.between(-most, most));
        }
        if (unit instanceof Converter converter && converter.maxHeatRejectionMw() > 0) {
            values.power("heatRejected", "heatRejectedMw", Bounds.between(0, converter.mostRejectedMw(unit.mostMw())));
        }
        return values.byName;
    }

    /** A COP may be fed, so a heat pump's heat has only the bound that every COP has. */
    private static Bounds net(Unit unit, Carrier carrier) {
        double mostGivenMw = unit.kind() == UnitKind.HEAT_PUMP && carrier == Carrier.HEAT
                ? unit.mostMw() * unit.kind().outputs.get(0).mostPerMw()
                : unit.mostGivenMw(carrier);
        return Bounds.between(-unit.mostTakenMw(carrier), mostGivenMw);
    }

    public static Map<String, SetpointValue> of(Site site) {
        var values = new SetpointValues(
                new PlantItem(Kind.SITES, site.id(), null, Subject.asset(AssetUnit.WIND, site.id())));
        if (site.curtailable()) {
            values.power("cap", SetpointValue.CAP, Bounds.between(0, site.ratedMw()));
        }
        if (site.mostMvarPerMw() > 0) {
            values.add("mvarPerMw", "mvarPerMw", 1, Bounds.between(-site.mostMvarPerMw(), site.mostMvarPerMw()));
        }
        return values.byName;
    }

    /** By the name of each tap changer that is told something. */
    public static Map<String, Map<String, SetpointValue>> ofTapChangers(ElectricNetwork network) {
        var all = new LinkedHashMap<String, Map<String, SetpointValue>>();
        for (var grid : network.grids()) {
            var tap = grid.tapChanger();
            if (tap != null) {
                all.put(
                        grid.bus(),
                        tap(grid.bus())
                                .add("position", "position", 1, Bounds.between(-tap.steps(), tap.steps()))
                                .add("voltagePu", "voltagePu", 1, VOLTAGE_PU)
                                .byName);
            }
        }
        for (var branch : network.branches()) {
            var taps = branch.taps();
            if (taps != null && taps.takesSetting()) {
                all.put(
                        branch.id(),
                        taps.control() == TransformerTaps.Control.SCHEDULED
                                ? tap(branch.id())
                                        .add("position", "position", 1, Bounds.between(taps.lowest(), taps.highest()))
                                        .byName
                                : tap(branch.id()).add("targetPu", "targetPu", 1, VOLTAGE_PU).byName);
            }
        }
        return all;
    }

    private static SetpointValues tap(String id) {
        return new SetpointValues(new PlantItem(Kind.TAP_CHANGERS, id, null, Subject.asset(AssetUnit.TAP_CHANGER, id)));
    }

    public static Map<String, SetpointValue> of(GasNetwork.Source source) {
        return new SetpointValues(new PlantItem(Kind.GAS_SOURCES, source.id(), null, null))
                .power("supply", "supplyMw", Bounds.between(source.takesBack() ? -source.maxMw() : 0, source.maxMw()))
                .byName;
    }

    public static Map<String, SetpointValue> of(GasNetwork.Compressor compressor) {
        return new SetpointValues(new PlantItem(Kind.COMPRESSORS, compressor.id(), null, null))
                .add("ratio", "ratio", 1, Bounds.between(1, compressor.maxRatio()))
                .byName;
    }

    private SetpointValues power(String stem, String field, Bounds inMw) {
        add(stem + "Mw", field, 1, inMw).add(stem + "Kw", field, 1e3, inMw).add(stem + "W", field, 1e6, inMw);
        boolean rated = (stem.equals("input") || stem.equals("cap")) && inMw.most() > 0;
        return rated ? add(stem + "Percent", field, 100 / inMw.most(), inMw) : this;
    }

    private SetpointValues add(String name, String field, double factor, Bounds bounds) {
        var input = byName.get(SetpointValue.INPUT);
        byName.put(
                name,
                new SetpointValue(
                        item,
                        name,
                        field,
                        factor,
                        bounds.times(factor),
                        null,
                        input == null ? bounds : input.bounds()));
        return this;
    }
}
