package io.leeway.format;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.physics.internal.PlantBooks;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The parts of the setpoints and risk messages that speak of the hubs' units. */
record PlantJson(JsonOut out, HourSchedule schedule) {
    /** Consumers may rely on these fields, even for a hub that lacks the unit. */
    private static final Set<UnitKind> ALWAYS_TOLD = EnumSet.range(UnitKind.CHP, UnitKind.BOILER);

    /** Reactive setpoints are printed after this kind's. */
    private static final UnitKind LAST_TO_FEED_IN = UnitKind.BATTERY;

    private record Link(Hub from, Converter unit, double sentMw) {
        double arrivingMw() {
            return unit.outputMw(Carrier.OUTSIDE, sentMw);
        }
    }

    private List<HubSetpoint> told() {
        return schedule.plan().setpoints().hubs();
    }

    void hubs() {
        var spread = schedule.plan().spread();
        var follows = HeatFollowers.free(schedule.hubs(), told());
        out.objects("hubs", IntStream.range(0, told().size()).boxed().toList(), i -> {
            var hub = schedule.hubs().get(i);
            out.text("id", hub.id());
            powers(hub, told().get(i));
            if (spread != null) {
                out.object("lowest", range -> powers(hub, spread.lowest().get(i)));
                out.object("highest", range -> powers(hub, spread.highest().get(i)));
            }
            out.texts("follows", follows.get(i));
            out.objects(
                    "units",
                    hub.units().stream()
                            .filter(unit -> unit.kind() != UnitKind.HEAT_LINK)
                            .toList(),
                    unit -> unit(unit, told().get(i).of(unit.id())));
        });
        out.objects(
                "heatLinks",
                links(),
                link -> out.text("id", link.unit.id().name())
                        .text("from", link.from.id())
                        .text("to", link.unit.sendsTo())
                        .rounded("sentMw", link.sentMw)
                        .rounded("arrivingMw", link.arrivingMw()));
    }

    private List<Link> links() {
        var links = new ArrayList<Link>();
        for (int i = 0; i < told().size(); i++) {
            var hub = schedule.hubs().get(i);
            for (var link : hub.links()) {
                links.add(new Link(hub, link, told().get(i).of(link.id()).inputMw()));
            }
        }
        return links;
    }

    private void unit(Unit unit, UnitSetpoint point) {
        out.text("id", unit.id().name())
                .text("kind", unit.kind().key)
                .flag("running", point.inputMw() != 0)
                .rounded("inputMw", point.inputMw())
                .rounded("electricityMw", unit.netMw(Carrier.ELECTRICITY, point))
                .rounded("heatMw", unit.netMw(Carrier.HEAT, point));
        if (unit.hasReactiveSetpoint()) {
            out.rounded("mvar", point.mvar());
        }
        if (rejectsHeat(unit)) {
            out.rounded("heatRejectedMw", point.heatRejectedMw());
        }
    }

    private static boolean rejectsHeat(Unit unit) {
        return unit instanceof Converter converter && converter.maxHeatRejectionMw() > 0;
    }

    private void powers(Hub hub, HubSetpoint point) {
        var fitted = hub.units().stream().map(Unit::kind).toList();
        for (var kind : UnitKind.WITHIN_HUB) {
            if (ALWAYS_TOLD.contains(kind) || fitted.contains(kind)) {
                out.rounded(kind.field, point.inputMw(kind));
            }
            if (kind == LAST_TO_FEED_IN) {
                hub.units().stream()
                        .filter(Unit::hasReactiveSetpoint)
                        .map(Unit::kind)
                        .distinct()
                        .forEach(feeding -> out.rounded(feeding.key + "Mvar", point.mvar(feeding)));
            }
        }
        if (hub.has(PlantJson::rejectsHeat)) {
            out.rounded("heatRejectedMw", point.heatRejectedMw());
        }
    }

    void stores() {
        out.objects(
                "stores",
                schedule.plan().stores(),
                levels -> out.text("id", levels.hub())
                        .rounded("heatStoreMwh", levels.heatStoreMwh())
                        .rounded("batteryMwh", levels.batteryMwh())
                        .objects(
                                "units",
                                List.copyOf(levels.byUnit().entrySet()),
                                level -> out.text("id", level.getKey().name())
                                        .text("kind", level.getKey().kind().key)
                                        .rounded("storedMwh", level.getValue())));
    }

    /** As the step was planned: with its outages, its weather and what each unit was found to do. */
    void ratings() {
        var converters = schedule.hubs().stream()
                .flatMap(hub -> hub.converters().stream().map(unit -> Map.entry(hub.id(), unit)))
                .toList();
        out.objects("ratings", converters, each -> {
            var unit = each.getValue();
            out.text("hub", each.getKey()).text("id", unit.id().name()).rounded("maxInputMw", unit.mostMw());
            if (unit.kind() == UnitKind.HEAT_PUMP) {
                out.rounded("cop", unit.yieldOf(Carrier.HEAT));
            }
        });
    }

    void heat() {
        out.object("heatMw", mix -> {
            mix.rounded("demand", total((point, hub) -> hub.load().heatMw()));
            UnitKind.WITHIN_HUB.stream()
                    .filter(kind -> kind.makes(Carrier.HEAT))
                    .forEach(kind -> mix.rounded(kind.key, total((point, hub) -> point.heatMw(hub, kind))));
            mix.rounded("store", total((point, hub) -> -point.heatStoreMw()))
                    .rounded(
                            "linkLoss",
                            links().stream()
                                    .mapToDouble(link -> link.sentMw - link.arrivingMw())
                                    .sum());
        });
    }

    void fuels() {
        var burntMw = new PlantBooks(schedule.hubs(), told()).fuelsMw();
        double hours = StandingSetpoints.hours(schedule.start(), schedule.end());
        out.objects(
                "fuels",
                List.copyOf(schedule.prices().fuels().entrySet()),
                fuel -> out.text("id", fuel.getKey())
                        .rounded("pricePerMwh", fuel.getValue())
                        .rounded("burntMwh", hours * burntMw.getOrDefault(fuel.getKey(), 0.0)));
    }

    private double total(ToDoubleBiFunction<HubSetpoint, Hub> value) {
        return IntStream.range(0, told().size())
                .mapToDouble(
                        i -> value.applyAsDouble(told().get(i), schedule.hubs().get(i)))
                .sum();
    }
}
