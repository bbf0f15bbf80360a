package io.leeway.dispatch.internal.kept;

import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.UnitOrder.Unit;
import io.leeway.dispatch.internal.plant.HubRatings;
import io.leeway.dispatch.internal.plant.Range;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.verify.Violations;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves each unit of a hub to the nearest power that it may run at, and then lets the others make up the heat. */
final class MakeshiftHub {
    /** In MW and in hours. What the verifier lets pass is not worth a change. */
    private static final double SAME = Violations.TOLERANCE;

    private final PlanContext context;
    private final Hub hub;
    private final double hours;
    private final HubSetpoint told;
    private final Dial chp;
    private final Dial pump;
    private final Dial boiler;
    private final Dial toGas;
    private final Dial heatStore;
    private final Dial battery;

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
        var rated = HubRatings.of(hub);
        chp = hub.chp() == null ? new Dial(told.chpGasMw(), 0, 0, 0) : chp(hub.chp());
        pump = converter(Unit.HEAT_PUMP, rated.leastHeatPumpMw(), rated.heatPumpMw(), rated.cop());
        boiler = converter(Unit.BOILER, 0, rated.boilerMw(), rated.boilerEfficiency());
        toGas = converter(Unit.POWER_TO_GAS, 0, rated.powerToGasMw(), 0);
        heatStore = store(Unit.HEAT_STORE, hub.heatStore(), -1);
        battery = store(Unit.BATTERY, hub.battery(), 0);
    }

    /** The nearest value in the range. A value that misses it only by rounding stays, unless it should be zero. */
    static double within(double value, double least, double most) {
        double nearest = Math.max(least, Math.min(most, value));
        return Math.abs(nearest - value) <= SAME && value * nearest > 0 ? value : nearest + 0.0;
    }

    /** The one that it was told, if that obeys. The boiler makes up heat first, since the feeder does not feel it. */
    HubSetpoint setpoint() {
        var rejected = new Dial(told.heatRejectedMw(), 0, HubRatings.mostRejectedMw(hub, chp.powerMw), -1);
        if (Stream.of(chp, pump, boiler, toGas, heatStore, battery, rejected).anyMatch(dial -> dial.moved)) {
            double lackMw = hub.load().heatMw()
                    - Stream.of(chp, pump, boiler, heatStore, rejected)
                            .mapToDouble(dial -> dial.powerMw * dial.heatPerMw)
                            .sum();
            for (var dial : lackMw > 0
                    ? List.of(rejected, boiler, heatStore, pump, chp)
                    : List.of(boiler, heatStore, pump, rejected, chp)) {
                lackMw = dial.makeUp(lackMw);
            }
        }
        double chpMvar = HubRatings.mostChpMvar(hub, chp.powerMw);
        double batteryMvar = HubRatings.mostBatteryMvar(hub, battery.powerMw);
        return new HubSetpoint(
                hub.id(),
                chp.powerMw,
                pump.powerMw,
                boiler.powerMw,
                heatStore.powerMw,
                battery.powerMw,
                toGas.powerMw,
                within(rejected.powerMw, 0, HubRatings.mostRejectedMw(hub, chp.powerMw)),
                within(told.chpMvar(), -chpMvar, chpMvar),
                within(told.batteryMvar(), -batteryMvar, batteryMvar));
    }

    private Dial converter(Unit unit, double leastMw, double mostMw, double heatPerMw) {
        var range = Range.of(leastMw, mostMw, context.order(0, hub.id(), unit));
        double toldMw = unit.powerMw(told);
        boolean runs = toldMw > 0 || range.leastMw() == 0 || !range.mayRest();
        return new Dial(toldMw, runs ? range.leastMw() : 0, runs ? range.mostMw() : 0, heatPerMw);
    }

    /** An order or an outage beats its rules of timing, which beat what it was told. */
    private Dial chp(Hub.Chp unit) {
        var order = context.order(0, hub.id(), Unit.CHP);
        var range = Range.of(unit.leastRunningMw(), unit.maxGasMw(), order);
        var past = context.chp(hub.id());
        var timing = unit.timing();
        double leftHours =
                Continuity.heldHours(past, timing) - context.continuity().elapsedHours(0);
        Double beforeMw = past.gasMw();
        boolean tooHighToStop = past.running() && beforeMw != null && beforeMw > unit.leapMw(hours) + SAME;
        boolean wanted = (leftHours > SAME || tooHighToStop) ? past.running() : told.chpGasMw() > 0;
        if (!range.mayRun() || (range.mayRest() && !wanted)) {
            return new Dial(told.chpGasMw(), 0, 0, unit.heatEfficiency());
        }
        double leastMw = past.running() && beforeMw != null ? beforeMw - timing.rampMw(hours) : 0;
        double mostMw = !past.running()
                ? unit.leapMw(hours)
                : beforeMw == null ? Double.POSITIVE_INFINITY : beforeMw + timing.rampMw(hours);
        return new Dial(
                told.chpGasMw(),
                within(leastMw, range.leastMw(), range.mostMw()),
                within(mostMw, range.leastMw(), range.mostMw()),
                unit.heatEfficiency());
    }

    /** Its level beats an order. */
    private Dial store(Unit unit, @Nullable Store store, double heatPerMw) {
        double toldMw = unit.powerMw(told);
        if (store == null) {
            return new Dial(toldMw, 0, 0, heatPerMw);
        }
        double keptMwh = store.initialMwh() * store.keptOver(hours);
        double leastMw = -Math.min(store.maxPowerMw(), keptMwh * store.dischargeEfficiency() / hours);
        double mostMw = Math.min(
                store.maxPowerMw(), Math.max(0, store.capacityMwh() - keptMwh) / store.chargeEfficiency() / hours);
        var order = context.order(0, hub.id(), unit);
        return order == null
                ? new Dial(toldMw, leastMw, mostMw, heatPerMw)
                : new Dial(
                        toldMw,
                        within(order.leastMw(), leastMw, mostMw),
                        within(order.mostMw(), leastMw, mostMw),
                        heatPerMw);
    }
}
