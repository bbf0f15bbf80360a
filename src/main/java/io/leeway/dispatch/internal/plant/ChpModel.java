package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.system.Hub;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A CHP in one hour: off, or between its least and most gas, with that choice relaxed until it is decided. */
final class ChpModel {
    /** A unit that costs something to start counts as running only while it burns at least this share of its most. */
    private static final double LEAST_RUNNING_SHARE = 1e-3;

    private static final Hub.Chp ABSENT = Hub.Chp.of(0, 0.5, 0.5);

    final Expression gas;
    final Expression power;
    final Expression heat;
    final Expression rejected;
    private final Expression running;
    private final Hub.Chp chp;
    private final double leastGas;
    private final @Nullable Choice open;

    /** {@code mostHeatMw} and {@code leastHeatMw} are what the rest of the hub can take from it and needs from it. */
    ChpModel(StepProgram stage, int hubIndex, @Nullable ChpModel before, double leastHeatMw, double mostHeatMw) {
        var hub = stage.system.hubs().get(hubIndex);
        chp = hub.chp() == null ? ABSENT : hub.chp();
        leastGas = Math.max(chp.minGasMw(), chp.startCost() > 0 ? LEAST_RUNNING_SHARE * chp.maxGasMw() : 0);
        var choice = new Choice(stage.hour, hubIndex, Choice.Kind.CHP_RUNS);
        Boolean runs =
                forced(leastHeatMw, mostHeatMw).orElse(stage.rules.decided().get(choice));
        open = runs == null ? choice : null;
        if (runs == null) {
            running = stage.upTo(1);
            gas = stage.program.variable();
            stage.program.atMost(gas.plus(-Math.min(chp.maxGasMw(), usableGas(mostHeatMw)), running), 0);
            stage.program.atLeast(gas.plus(-leastGas, running), 0);
        } else {
            running = Expression.constant(runs ? 1 : 0);
            gas = runs ? stage.program.variable(leastGas, chp.maxGasMw()) : Expression.ZERO;
        }
        rejected = stage.upTo(Boolean.FALSE.equals(runs) ? 0 : chp.maxHeatRejectionMw());
        power = gas.times(chp.electricEfficiency());
        heat = gas.times(chp.heatEfficiency()).minus(rejected);
        if (!rejected.isConstant()) {
            stage.program.atLeast(heat, 0);
            stage.charge(stage.rules.scales().tieBreak(), rejected);
        }
        if (chp.startCost() > 0) {
            var ranBefore = before != null
                    ? before.running
                    : Expression.constant(stage.rules.running().contains(hub.id()) ? 1 : 0);
            stage.program.atLeast(
                    stage.slack(chp.startCost() / stage.system.timeGrid().hours())
                            .minus(running)
                            .plus(ranBefore),
                    0);
        }
    }

    /** The state, where the unit or its hub's heat leaves no choice. */
    private Optional<Boolean> forced(double leastHeatMw, double mostHeatMw) {
        if (chp.maxGasMw() == 0 || leastGas > Math.min(chp.maxGasMw(), usableGas(mostHeatMw) + 1e-9)) {
            return Optional.of(false);
        }
        return leastGas == 0 || leastHeatMw > 1e-9 ? Optional.of(true) : Optional.empty();
    }

    private double usableGas(double mostHeatMw) {
        return chp.heatEfficiency() > 0
                ? (mostHeatMw + chp.maxHeatRejectionMw()) / chp.heatEfficiency()
                : chp.maxGasMw();
    }

    Optional<Choice.Reading> read(ConeSolution solution) {
        double burnt = solution.value(gas);
        double share = solution.value(running);
        double belowLeast = Math.min(burnt, leastGas - burnt);
        double partStarted = chp.startCost() > 0 ? Math.min(share, 1 - share) * chp.maxGasMw() : 0;
        return Optional.ofNullable(open)
                .map(choice -> new Choice.Reading(choice, burnt > leastGas / 2, Math.max(belowLeast, partStarted)));
    }
}
