package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Tariff;
import io.leeway.system.Hub;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A CHP in one step: off, or between its least and most gas, with that choice relaxed until it is decided. */
final class ChpModel {
    private static final double ROUNDING_MW = 1e-9;
    private static final Hub.Chp ABSENT = Hub.Chp.of(0, 0.5, 0.5);

    final Expression gas;
    final Expression power;
    final Expression heat;
    final Expression rejected;

    private final Expression running;
    private final ChpTiming timing;
    private final Hub.Chp chp;
    private final Range range;
    private final @Nullable Choice open;
    private final boolean steady;

    ChpModel(StepProgram stage, int hubIndex, @Nullable ChpModel before, HubRatings rated) {
        var hub = stage.system.hubs().get(hubIndex);
        chp = hub.chp() == null ? ABSENT : hub.chp();
        var order = stage.order(hubIndex, UnitOrder.Unit.CHP);
        range = Range.of(chp.leastRunningMw(), chp.maxGasMw(), order);
        timing = new ChpTiming(
                stage,
                chp,
                range,
                order != null,
                stage.rules.context().chp(hub.id()),
                before == null ? null : before.timing);
        var underWay = stage.hour == 0 ? stage.rules.context().continuity().underWay() : null;
        var toldMw = underWay == null ? OptionalDouble.empty() : underWay.gasMw(hub.id());
        boolean held = underWay != null && underWay.enginesHeld() && toldMw.isPresent();
        var choice = new Choice(stage.hour, hubIndex, Choice.Kind.CHP_RUNS);
        var forced = held ? Optional.of(toldMw.getAsDouble() > 0) : forced(rated, toldMw.orElse(0));
        Boolean runs = forced.orElse(stage.rules.decided().get(choice));
        open = runs == null ? choice : null;
        if (runs == null) {
            // Its rules of timing may keep a unit running when its heat has nowhere to go.
            boolean mayOverheat = stage.rules.elastic() && chp.timing().binds();
            running = stage.indicator(choice);
            gas = stage.program.variable();
            stage.program.atMost(
                    gas.plus(-Math.min(range.mostMw(), mayOverheat ? range.mostMw() : usableGas(rated)), running), 0);
            stage.program.atLeast(gas.plus(-range.leastMw(), running), 0);
        } else {
            running = Expression.constant(runs ? 1 : 0);
            gas = held
                    ? Expression.constant(toldMw.getAsDouble())
                    : runs ? stage.program.variable(range.leastMw(), range.mostMw()) : Expression.ZERO;
        }
        var told = stage.steady(hubIndex).filter(setpoint -> forced.isEmpty());
        told.ifPresent(setpoint -> stage.keepSteady(
                running,
                setpoint.chpGasMw() > 0,
                chp.maxGasMw() * Tariff.of(stage.system).gasPrice()));
        steady = told.isPresent();
        rejected = stage.upTo(Boolean.FALSE.equals(runs) ? 0 : chp.maxHeatRejectionMw());
        power = gas.times(chp.electricEfficiency());
        heat = gas.times(chp.heatEfficiency()).minus(rejected);
        if (!rejected.isConstant()) {
            stage.program.atLeast(heat, 0);
            stage.charge(stage.rules.scales().tieBreak(), rejected);
        }
        timing.require(running, gas);
    }

    /** The state, where an outage, an order, the unit's past or its hub's heat leaves no choice, in that rank. */
    private Optional<Boolean> forced(HubRatings rated, double toldMw) {
        if (!range.mayRun() || !range.mayRest() || range.leastMw() == 0) {
            return Optional.of(range.mayRun());
        } else if (chp.timing().binds()) {
            return timing.heldByThePast(toldMw);
        } else if (range.leastMw() > usableGas(rated) + ROUNDING_MW) {
            return Optional.of(false);
        }
        return rated.leastChpHeatMw() > ROUNDING_MW ? Optional.of(true) : Optional.empty();
    }

    private double usableGas(HubRatings rated) {
        return chp.heatEfficiency() > 0
                ? (rated.mostChpHeatMw() + chp.maxHeatRejectionMw()) / chp.heatEfficiency()
                : chp.maxGasMw();
    }

    /** Keeps the rules of timing with the gas that stands for the steps after this one, and pays for a start in the first. */
    void rejoin(List<Double> laterGasMw) {
        timing.rejoin(laterGasMw);
    }

    Optional<Choice.Reading> read(ConeSolution solution) {
        double burnt = solution.value(gas);
        double share = solution.value(running);
        double belowLeast = Math.min(burnt, range.leastMw() - burnt);
        double partStarted = steady || chp.couplesSteps() ? Math.min(share, 1 - share) * chp.maxGasMw() : 0;
        boolean leansOn = chp.timing().binds() ? share > 0.5 : burnt > range.leastMw() / 2;
        return Optional.ofNullable(open)
                .map(choice -> new Choice.Reading(choice, leansOn, Math.max(belowLeast, partStarted)));
    }
}
