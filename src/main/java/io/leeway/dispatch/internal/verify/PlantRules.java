package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** Follows the units through consecutive steps, and checks their setpoints against timing and orders. */
final class PlantRules {
    private final PlanContext context;
    private final Map<HubUnit, RunState> states = new HashMap<>();
    private int step = -1;

    PlantRules(PlanContext context) {
        this.context = context;
    }

    private RunState stateOf(HubUnit unit) {
        return states.getOrDefault(unit, context.past(unit));
    }

    /** What the coming step pays for starts that it has not been told yet. A unit that has run for no time started in it. */
    double startCost(EnergySystem system, Setpoints setpoints) {
        var underWay = step < 0 ? context.continuity().underWay() : null;
        double cost = 0;
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            for (var unit : hub.converters()) {
                if (unit.couplesSteps()
                        && setpoints.hubs().get(index).of(unit.id()).inputMw() > 0) {
                    var name = unit.id().at(hub.id());
                    var state = stateOf(name);
                    var toldMw = underWay == null ? OptionalDouble.empty() : underWay.inputMw(name);
                    boolean starts =
                            toldMw.isPresent() ? toldMw.getAsDouble() == 0 : !state.running() || state.forHours() == 0;
                    cost += starts ? unit.running().startCost() : 0;
                }
            }
        }
        return cost;
    }

    /** Takes the next step, adds what it breaks, and returns notes on the rules that an outage or an order overrode. */
    List<String> next(EnergySystem system, Setpoints setpoints, Violations violations) {
        step++;
        var notes = new ArrayList<String>();
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            var told = setpoints.hubs().get(index);
            for (var unit : hub.converters()) {
                notes.addAll(follow(
                        unit.id().at(hub.id()),
                        unit,
                        told.of(unit.id()).inputMw(),
                        system.timeGrid().hours(),
                        violations));
            }
            checkOrders(told, violations);
        }
        for (var site : setpoints.sites()) {
            context.siteOrder(step, site.id())
                    .filter(order -> site.limitMw() > order.capMw())
                    .ifPresent(order -> violations.add(
                            Violation.Kind.RATING,
                            site.id(),
                            order.capMw(),
                            "MW",
                            "the site is not held to %s, as it must be",
                            ""));
        }
        return notes;
    }

    private List<String> follow(HubUnit name, Converter unit, double inputMw, double hours, Violations violations) {
        var state = stateOf(name);
        double elapsedHours = context.continuity().elapsedHours(step);
        states.put(name, state.after(inputMw, hours, elapsedHours));
        if (!unit.running().timed()) {
            return List.of();
        }
        boolean derated = unit.mostMw() == 0 || (state.inputMw() != null && unit.mostMw() < state.inputMw());
        var excused = new Violations();
        var order = context.order(step, name);
        checkTiming(
                name.hub(),
                unit,
                state.withForHours(state.forHours() + elapsedHours),
                inputMw,
                hours,
                derated || order != null ? excused : violations);
        var forced = order != null && order.found() ? ", because it does not follow" : ", by the operator's order";
        return excused.list().stream()
                .map(rule -> rule.reason() + (derated ? ", because of an outage" : forced))
                .toList();
    }

    private static void checkTiming(
            String hub, Converter unit, RunState state, double inputMw, double hours, Violations violations) {
        var the = "the " + unit.id().words();
        boolean runs = inputMw > 0;
        if (runs != state.running()) {
            violations.check(
                    Violation.Kind.RATING,
                    hub,
                    state.heldHours(unit.running()),
                    "h",
                    the + (runs ? " starts %s short of its rest time" : " stops %s short of its run time"));
        }
        var before = state.inputMw();
        if (before != null) {
            double reach = runs == state.running() ? unit.running().rampMw(hours) : unit.leapMw(hours);
            // The least input can always be reached, or a unit could be left with no setpoint at all.
            double moved =
                    runs && inputMw > before ? inputMw - Math.max(before, unit.minMw() - reach) : before - inputMw;
            violations.check(
                    Violation.Kind.RATING,
                    hub,
                    moved - reach,
                    "MW",
                    the + "'s "
                            + (unit.input() == Carrier.OUTSIDE
                                    ? "input"
                                    : unit.input().name().toLowerCase(Locale.ROOT))
                            + " moves %s more than its ramp allows");
        }
    }

    private void checkOrders(HubSetpoint told, Violations violations) {
        context.orders().stream()
                .filter(order -> order.step() == step && order.hub().equals(told.id()))
                .map(order -> order.target().unit())
                .distinct()
                .sorted()
                .forEach(unit -> {
                    var order = Objects.requireNonNull(context.order(step, unit.at(told.id())));
                    double powerMw = told.of(unit).inputMw();
                    violations.check(
                            Violation.Kind.RATING,
                            told.id(),
                            Math.max(order.leastMw() - powerMw, powerMw - order.mostMw()),
                            "MW",
                            "the " + unit.words()
                                    + (order.found()
                                            ? " is set %s from where it stays"
                                            : " misses the operator's order by %s"));
                });
    }
}
