package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Tariff;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A heat pump in one step: off, or within its range, with that choice relaxed until it is decided. */
final class HeatPumpModel {
    final Expression power;

    private final Range range;
    private final @Nullable Choice open;

    /** One where it runs; present where changing that costs something. */
    private final @Nullable Expression steadyRunning;

    HeatPumpModel(StepProgram stage, Range range, Choice choice) {
        this.range = range;
        boolean noChoice = range.leastMw() == 0 || !range.mayRest();
        Boolean runs = noChoice ? Boolean.TRUE : stage.rules.decided().get(choice);
        open = runs == null ? choice : null;
        var told = stage.steady(choice.place()).filter(setpoint -> !noChoice);
        var running = !noChoice && (runs != null || stage.rules.searching()) ? stage.indicator(choice) : null;
        if (runs != null) {
            power = runs ? stage.program.variable(range.leastMw(), range.mostMw()) : Expression.ZERO;
        } else if (running != null) {
            power = stage.program.variable();
            stage.program.atMost(power.plus(-range.mostMw(), running), 0);
            stage.program.atLeast(power.plus(-range.leastMw(), running), 0);
        } else {
            power = stage.upTo(range.mostMw());
        }
        steadyRunning = told.isPresent() ? running : null;
        if (steadyRunning != null) {
            // Electricity may be free, and the heat that it displaces is not.
            var tariff = Tariff.of(stage.system);
            stage.keepSteady(
                    steadyRunning,
                    told.orElseThrow().heatPumpPowerMw() > 0,
                    range.mostMw() * Math.max(Math.abs(tariff.importPrice()), tariff.gasPrice()));
        }
    }

    Optional<Choice.Reading> read(ConeSolution solution) {
        double used = solution.value(power);
        double share = steadyRunning == null ? 0 : solution.value(steadyRunning);
        double undecidedMw =
                Math.max(Math.min(used, range.leastMw() - used), Math.min(share, 1 - share) * range.mostMw());
        return Optional.ofNullable(open)
                .map(choice -> new Choice.Reading(choice, used > range.leastMw() / 2, undecidedMw));
    }
}
