package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.Violation;
import io.leeway.dispatch.Violation.Kind;
import io.leeway.physics.GasFlow;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Limit;
import io.leeway.physics.LimitKind;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.ControllerAction;
import io.leeway.physics.internal.PlantBooks;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Checks setpoints against the exact physics and words what they break. */
public final class Violations {

    /** In MW, MWh or bar: well above rounding, and below anything that an operator could measure. */
    public static final double TOLERANCE = 5e-4;

    private static final int MOST_LIMITS_WORDED = 10;

    private final List<Violation> found = new ArrayList<>();

    public List<Violation> list() {
        return List.copyOf(found);
    }

    public Violations ofHubs(EnergySystem system, Setpoints setpoints) {
        var arrivingMw = new PlantBooks(system.hubs(), setpoints.hubs()).heatArrivingMw();
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            var point = setpoints.hubs().get(index);
            double lack = hub.load().heatMw() - point.heatDeliveredMw(hub) - arrivingMw.getOrDefault(hub.id(), 0.0);
            check(Kind.DEMAND, hub.id(), lack, "MW", "%s of heat cannot be met" + whyEngineIsOff(hub, point, lack));
            check(Kind.DEMAND, hub.id(), -lack, "MW", "%s of heat has nowhere to go");
            new Ratings(this).ofHub(hub, point);
        }
        return this;
    }

    /** Of the sites' caps and reactive power, and of the tap changers. */
    public Violations ofControls(EnergySystem system, Setpoints setpoints) {
        new Ratings(this).ofControls(system, setpoints);
        return this;
    }

    public Violations ofGas(EnergySystem system, GasFlow flow) {
        new GasViolations(this, system.gas(), flow).check();
        return this;
    }

    /** The amount is the excess that is passed exactly as often as allowed; only the worst limits are worded. */
    public Violations ofLimits(Outcomes outcomes) {
        record Broken(Limit limit, double excess, double probability) {}
        var worstFirst = outcomes.tails().stream()
                .filter(tail -> tail.brokenCount() > tail.limit().allowed() * outcomes.count())
                .map(tail -> new Broken(
                        tail.limit(),
                        tail.excessAt((int) (tail.limit().allowed() * outcomes.count())),
                        (double) tail.brokenCount() / outcomes.count()))
                .sorted(Comparator.comparingDouble(broken -> -broken.excess()))
                .toList();
        int unworded = worstFirst.size() - MOST_LIMITS_WORDED;
        for (int rank = 0; rank < Math.min(worstFirst.size(), MOST_LIMITS_WORDED); rank++) {
            var broken = worstFirst.get(rank);
            var limit = broken.limit();
            String odds = " (broken with probability " + figure(100 * broken.probability()) + "%, allowed "
                    + figure(100 * limit.allowed()) + "%)";
            String others = unworded > 0 && rank == MOST_LIMITS_WORDED - 1
                    ? "; " + unworded + " more limits are broken by less"
                    : "";
            add(
                    Kind.LIMIT,
                    limit.id(),
                    broken.excess() * limit.unitsPerExcess(),
                    limit.unit(),
                    wording(limit.kind()),
                    odds + others);
        }
        return this;
    }

    /** It says nothing where a limit is over its own allowance, which is then the cause. */
    void ofJointAllowance(EnergySystem system, Outcomes outcomes) {
        Double allowed = system.risk().anyAlpha();
        double probability = (double) outcomes.anyBrokenCount() / outcomes.count();
        if (allowed != null && probability > allowed && found.stream().noneMatch(other -> other.kind() == Kind.LIMIT)) {
            add(
                    Kind.LIMIT,
                    system.id(),
                    100 * (probability - allowed),
                    "%",
                    "the probability that some limit is broken is %s above anyAlpha",
                    " (" + figure(100 * probability) + "%, allowed " + figure(100 * allowed) + "%)");
        }
    }

    /** Where one comes to no rest nothing is known of the flow, so that may be no more likely than a voltage out of its band. */
    void ofControllers(EnergySystem system, List<ControllerAction> actions) {
        for (var action : actions) {
            if (action.restlessProbability() > system.risk().voltageAlpha()) {
                add(
                        Kind.LIMIT,
                        action.id(),
                        100 * action.restlessProbability(),
                        "%",
                        "the " + action.kind().words + " comes to no rest in %s of the outcomes",
                        "; check that it does not work against another controller");
            }
        }
    }

    void ofCollapse(Collapse collapse) {
        add(
                Kind.COLLAPSE,
                collapse.place(),
                100 * collapse.share(),
                "%",
                "the voltage collapses, so that the power flow has no solution, in %s of the wind's outcomes",
                ". Check the units of loads, ratings, voltages and impedances. The hour's other amounts leave out"
                        + " the network's impedance");
    }

    /** For the scenario method: the worst amount by which any scenario must pass a limit. */
    public static Violation inScenario(LimitKind kind, String id, double amount, String unit) {
        var violations = new Violations();
        violations.add(Kind.LIMIT, id, amount, unit, wording(kind), " in the worst scenario");
        return violations.found.get(0);
    }

    void ofLevel(HubUnit store, double beyondMwh) {
        check(Kind.STORE, store.hub(), beyondMwh, "MWh", "the " + store.unit().words() + " would overflow by %s");
        check(Kind.STORE, store.hub(), -beyondMwh, "MWh", "the " + store.unit().words() + " would run %s short");
    }

    void ofReserve(HubUnit store, double drawnMwh) {
        check(
                Kind.STORE,
                store.hub(),
                drawnMwh,
                "MWh",
                "the " + store.unit().words() + " would draw %s of its reserve");
    }

    void ofFinalLevel(HubUnit store, double shortfallMwh) {
        check(
                Kind.STORE,
                store.hub(),
                shortfallMwh,
                "MWh",
                "the " + store.unit().words() + " ends the horizon %s below its target");
    }

    private static String whyEngineIsOff(Hub hub, HubSetpoint point, double lackMw) {
        return hub.converters().stream()
                .filter(unit -> unit.kind().engine()
                        && point.of(unit.id()).inputMw() == 0
                        && unit.minMw() <= unit.mostMw()
                        && unit.outputMw(Carrier.HEAT, unit.minMw()) - unit.maxHeatRejectionMw() > lackMw)
                .map(unit -> "; at " + unit.kind().rangeKey("min") + " the "
                        + unit.id().words() + " makes more than that, and maxHeatRejectionMw does not cover the rest")
                .findFirst()
                .orElse("");
    }

    private static String wording(LimitKind kind) {
        return switch (kind) {
            case LINE -> "the line is overloaded by %s";
            case VOLTAGE_HIGH -> "the bus voltage is %s above its band";
            case VOLTAGE_LOW -> "the bus voltage is %s below its band";
            case IMPORT -> "import is %s above its limit";
            case EXPORT -> "export is %s above its limit";
            case HEAT_SHORT -> "the units that follow the heat demand fall %s short of it";
            case HEAT_SURPLUS -> "the units that follow the heat demand still give %s too much";
            case GAS_PRESSURE_LOW -> "gas pressure is %s below its minimum as the heat demand is followed";
            case GAS_PRESSURE_HIGH -> "gas pressure is %s above its maximum as the heat demand is followed";
        };
    }

    void check(Kind kind, String place, double amount, String unit, String wording) {
        if (amount > TOLERANCE) {
            add(kind, place, amount, unit, wording, "");
        }
    }

    void add(Kind kind, String place, double amount, String unit, String wording, String remark) {
        String size = figure(amount);
        found.add(new Violation(
                place,
                amount,
                unit,
                place + ": " + wording.replace("%s", (size.contains(".") ? size : size + ".0") + " " + unit) + remark,
                kind));
    }

    /** Three digits, or as many as it takes to reach the first decimal. */
    static String figure(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(Math.max(3, 2 + (int) Math.log10(Math.max(value, 1)))))
                .stripTrailingZeros()
                .toPlainString();
    }
}
