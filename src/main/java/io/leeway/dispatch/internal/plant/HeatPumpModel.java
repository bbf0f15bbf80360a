package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.StepProgram;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A heat pump in one step: off, or within its range, with that choice relaxed until it is decided. */
final class HeatPumpModel {
    final Expression power;

    private final Range range;
    private final @Nullable Choice open;

    HeatPumpModel(StepProgram stage, Range range, Choice choice) {
        this.range = range;
        Boolean runs = (range.leastMw() == 0 || !range.mayRest())
                ? Boolean.TRUE
                : stage.rules.decided().get(choice);
        open = runs == null ? choice : null;
        if (runs != null) {
            power = runs ? stage.program.variable(range.leastMw(), range.mostMw()) : Expression.ZERO;
        } else if (stage.rules.searching()) {
            var running = stage.indicator(choice);
            power = stage.program.variable();
            stage.program.atMost(power.plus(-range.mostMw(), running), 0);
            stage.program.atLeast(power.plus(-range.leastMw(), running), 0);
        } else {
            power = stage.upTo(range.mostMw());
        }
    }

    Optional<Choice.Reading> read(ConeSolution solution) {
        double used = solution.value(power);
        return Optional.ofNullable(open)
                .map(choice ->
                        new Choice.Reading(choice, used > range.leastMw() / 2, Math.min(used, range.leastMw() - used)));
    }
}
