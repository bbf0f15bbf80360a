package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.ChpState;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Follows the units through consecutive steps, and checks their setpoints against timing and orders. */
final class PlantRules {
    private final PlanContext context;
    private final Map<String, ChpState> chps;
    private int step = -1;

    PlantRules(PlanContext context) {
        this.context = context;
        chps = new HashMap<>(context.chps());
    }

    /** What the coming step pays for starts that it has not been told yet. A unit that has run for no time started in it. */
    double startCost(EnergySystem system, Setpoints setpoints) {
        var underWay = step < 0 ? context.continuity().underWay() : null;
        double cost = 0;
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            var state = chps.getOrDefault(hub.id(), ChpState.LONG_OFF);
            var toldMw = underWay == null ? OptionalDouble.empty() : underWay.gasMw(hub.id());
            boolean starts = toldMw.isPresent() ? toldMw.getAsDouble() == 0 : !state.running() || state.forHours() == 0;
            if (hub.chp() != null && setpoints.hubs().get(index).chpGasMw() > 0 && starts) {
                cost += hub.chp().startCost();
            }
        }
        return cost;
    }

    /** Takes the next step, adds what it breaks, and returns notes on the rules that an outage or an order overrode. */
    List<String> next(EnergySystem system, Setpoints setpoints, Violations violations) {
        step++;
        var notes = new ArrayList<String>();
        double hours = system.timeGrid().hours();
        double elapsedHours = context.continuity().elapsedHours(step);
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            var told = setpoints.hubs().get(index);
            var state = chps.getOrDefault(hub.id(), ChpState.LONG_OFF);
            var chp = hub.chp();
            if (chp != null && chp.timing().binds()) {
                boolean derated = chp.maxGasMw() == 0 || (state.gasMw() != null && chp.maxGasMw() < state.gasMw());
                boolean overridden = derated || context.order(step, hub.id(), UnitOrder.Unit.CHP) != null;
                var broken = overridden ? new Violations() : violations;
                checkTiming(
                        hub.id(),
                        chp,
                        new ChpState(state.running(), state.forHours() + elapsedHours, state.gasMw()),
                        told.chpGasMw(),
                        hours,
                        broken);
                if (overridden) {
                    broken.list()
                            .forEach(rule -> notes.add(rule.reason()
                                    + (derated ? ", because of an outage" : ", by the operator's order")));
                }
            }
            checkOrders(hub, told, violations);
            chps.put(hub.id(), Continuity.after(state, told.chpGasMw(), hours, elapsedHours));
        }
        return notes;
    }

    private static void checkTiming(
            String hub, Hub.Chp chp, ChpState state, double gasMw, double hours, Violations violations) {
        boolean runs = gasMw > 0;
        if (runs != state.running()) {
            violations.check(
                    Violation.Kind.RATING,
                    hub,
                    Continuity.heldHours(state, chp.timing()),
                    "h",
                    runs ? "the CHP starts %s short of its rest time" : "the CHP stops %s short of its run time");
        }
        var before = state.gasMw();
        if (before != null) {
            double reach = runs == state.running() ? chp.timing().rampMw(hours) : chp.leapMw(hours);
            // The least gas can always be reached, or a unit could be left with no setpoint at all.
            double moved = runs && gasMw > before ? gasMw - Math.max(before, chp.minGasMw() - reach) : before - gasMw;
            violations.check(
                    Violation.Kind.RATING,
                    hub,
                    moved - reach,
                    "MW",
                    "the CHP's gas moves %s more than its ramp allows");
        }
    }

    private void checkOrders(Hub hub, HubSetpoint told, Violations violations) {
        for (var unit : UnitOrder.Unit.values()) {
            var order = context.order(step, hub.id(), unit);
            if (order != null) {
                double powerMw = unit.powerMw(told);
                violations.check(
                        Violation.Kind.RATING,
                        hub.id(),
                        Math.max(order.leastMw() - powerMw, powerMw - order.mostMw()),
                        "MW",
                        "the " + unit.words() + " misses the operator's order by %s");
            }
        }
    }
}
