package io.leeway.dispatch.internal.kept;

import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.internal.plant.Range;
import io.leeway.dispatch.internal.verify.Violations;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Moves each unit of a hub to the nearest power that it may run at, and then lets the others make up the heat. */
final class MakeshiftHub {
    /** In MW and in hours. What the verifier lets pass is not worth a change. */
    private static final double SAME = Violations.TOLERANCE;

    private final PlanContext context;
    private final Hub hub;
    private final double hours;
    private final HubSetpoint told;

    /** One unit's power, the range that it may move in without a start or a stop, and the heat that each MW of it gives. */
    private static final class Dial {
        final double leastMw;
        final double mostMw;
        final double heatPerMw;
        final boolean moved;
        double powerMw;

        Dial(double toldMw, double leastMw, double mostMw, double heatPerMw) {
            this.leastMw = leastMw;
            this.mostMw = mostMw;
            this.heatPerMw = heatPerMw;
            powerMw = within(toldMw, leastMw, mostMw);
            moved = powerMw != toldMw;
        }

        /** Returns the heat that is still lacking. */
        double makeUp(double lackMw) {
            double before = powerMw;
            powerMw = heatPerMw == 0 ? before : within(before + lackMw / heatPerMw, leastMw, mostMw);
            return lackMw - (powerMw - before) * heatPerMw;
        }
    }

    MakeshiftHub(PlanContext context, Hub hub, double hours, HubSetpoint told) {
        this.context = context;
        this.hub = hub;
        this.hours = hours;
        this.told = told;
    }

    /** The nearest value in the range. A value that misses it only by rounding stays, unless it should be zero. */
    static double within(double value, double least, double most) {
        double nearest = Math.max(least, Math.min(most, value));
        return Math.abs(nearest - value) <= SAME && value * nearest > 0 ? value : nearest + 0.0;
    }

    /** What its heat links will send. They make up no heat, which would only move the lack to another hub. */
    HubSetpoint withLinksObeying() {
        return new HubSetpoint(
                hub.id(),
                hub.links().stream()
                        .map(link -> UnitSetpoint.of(link.id(), converter(link).powerMw))
                        .toList());
    }

    /** The one that it was told, if that obeys and as much heat arrives from other hubs as it was planned with. */
    HubSetpoint setpoint(double arrivedMw, double arrivingMw) {
        var powers = new LinkedHashMap<Unit, Dial>();
        var rejected = new LinkedHashMap<Converter, Dial>();
        for (var unit : hub.converters()) {
            var dial = converter(unit);
            powers.put(unit, dial);
            rejected.put(unit, new Dial(told.of(unit.id()).heatRejectedMw(), 0, unit.mostRejectedMw(dial.powerMw), -1));
        }
        hub.stores().forEach(unit -> powers.put(unit, store(unit)));
        var dials = Stream.concat(powers.values().stream(), rejected.values().stream())
                .toList();
        if (arrivedMw != arrivingMw
                || dials.stream().anyMatch(dial -> dial.moved)
                || told.units().stream()
                        .anyMatch(power -> hub.unit(power.unit()).isEmpty())) {
            double lackMw = hub.load().heatMw()
                    - arrivingMw
                    - powers.entrySet().stream()
                            .mapToDouble(unit -> unit.getKey()
                                    .netMw(
                                            Carrier.HEAT,
                                            UnitSetpoint.of(unit.getKey().id(), unit.getValue().powerMw)))
                            .sum()
                    + rejected.values().stream()
                            .mapToDouble(dial -> dial.powerMw)
                            .sum();
            for (var dial : inTurn(powers, rejected.values(), lackMw > 0)) {
                lackMw = dial.makeUp(lackMw);
            }
        }
        var setpoints = new ArrayList<UnitSetpoint>();
        powers.forEach((unit, dial) -> {
            var vent = unit instanceof Converter converter
                    ? within(
                            Objects.requireNonNull(rejected.get(converter)).powerMw,
                            0,
                            converter.mostRejectedMw(dial.powerMw))
                    : 0;
            double mostMvar = unit.mostMvar(dial.powerMw);
            setpoints.add(new UnitSetpoint(
                    unit.id(), dial.powerMw, vent, within(told.of(unit.id()).mvar(), -mostMvar, mostMvar)));
        });
        return new HubSetpoint(hub.id(), setpoints);
    }

    /** Units that the feeder does not feel make up heat first, and engines last. Heat is thrown away only to spare an engine. */
    private static List<Dial> inTurn(Map<Unit, Dial> powers, Collection<Dial> rejected, boolean lacking) {
        var order = Comparator.<Unit, Boolean>comparing(unit -> unit.uses(Carrier.ELECTRICITY))
                .thenComparing(unit -> unit.kind().stores());
        var byEngine = powers.keySet().stream()
                .sorted(order)
                .collect(Collectors.partitioningBy(
                        unit -> unit.kind().engine(), Collectors.mapping(powers::get, Collectors.toList())));
        var dials = new ArrayList<>(byEngine.getOrDefault(false, List.of()));
        dials.addAll(lacking ? 0 : dials.size(), rejected);
        dials.addAll(byEngine.getOrDefault(true, List.of()));
        return dials;
    }

    /** An order or an outage beats its rules of timing, which beat what it was told. */
    private Dial converter(Converter unit) {
        var name = unit.id().at(hub.id());
        var range = Range.of(unit, context.order(0, name));
        var past = context.past(name);
        double toldMw = told.of(unit.id()).inputMw();
        double leftHours = past.heldHours(unit.running()) - context.continuity().elapsedHours(0);
        Double beforeMw = past.inputMw();
        boolean tooHighToStop = past.running() && beforeMw != null && beforeMw > unit.leapMw(hours) + SAME;
        boolean needsNoStart = !unit.committed() && range.leastMw() == 0;
        boolean wanted = (leftHours > SAME || tooHighToStop) ? past.running() : toldMw > 0 || needsNoStart;
        if (!range.mayRun() || (range.mayRest() && !wanted)) {
            return new Dial(toldMw, 0, 0, unit.slopeOf(Carrier.HEAT));
        }
        double leastMw = 0;
        double mostMw = past.running() ? Double.POSITIVE_INFINITY : unit.leapMw(hours);
        if (past.running() && beforeMw != null) {
            leastMw = beforeMw - unit.running().rampMw(hours);
            mostMw = beforeMw + unit.running().rampMw(hours);
        }
        return new Dial(
                toldMw,
                within(leastMw, range.leastMw(), range.mostMw()),
                within(mostMw, range.leastMw(), range.mostMw()),
                unit.slopeOf(Carrier.HEAT));
    }

    /** Its level and its reserve beat an order. */
    private Dial store(Storage unit) {
        var store = unit.store();
        double toldMw = told.of(unit.id()).inputMw();
        double heatPerMw = unit.kind().input == Carrier.HEAT ? -1 : 0;
        double keptMwh = store.initialMwh() * store.keptOver(hours);
        double leastMw = -Math.min(
                store.maxPowerMw(), Math.max(0, keptMwh - store.minMwh()) * store.dischargeEfficiency() / hours);
        double mostMw = Math.min(
                store.maxPowerMw(), Math.max(0, store.capacityMwh() - keptMwh) / store.chargeEfficiency() / hours);
        var order = context.order(0, unit.id().at(hub.id()));
        return order == null
                ? new Dial(toldMw, leastMw, mostMw, heatPerMw)
                : new Dial(
                        toldMw,
                        within(order.leastMw(), leastMw, mostMw),
                        within(order.mostMw(), leastMw, mostMw),
                        heatPerMw);
    }
}
