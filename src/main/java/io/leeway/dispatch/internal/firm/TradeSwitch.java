package io.leeway.dispatch.internal.firm;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.firm.local.TradeModel;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.StepProgram;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where export pays more than import costs, the cost of trade is concave, and its tangent misses what is gained by taking
 * outcomes across zero. This adds that gain, for one connection and direction, as a choice.
 */
final class TradeSwitch {
    /** The power that crosses, where that is positive, and otherwise zero. */
    final Expression gainedMw;

    private final Expression crossingMw;
    private final @Nullable Choice open;

    TradeSwitch(StepProgram stage, Choice choice, TradeModel.Crossing crossing, ControlSteps controls) {
        crossingMw = Expression.dot(crossing.slopes(), controls.steps).plus(crossing.nowMw());
        double most = crossing.nowMw() + controls.mostRise(crossing.slopes(), 1);
        double least = crossing.nowMw() - controls.mostRise(crossing.slopes(), -1);
        least = Math.min(least, 0);
        Boolean crosses = most <= 0 ? Boolean.FALSE : stage.rules.decided().get(choice);
        open = crosses == null ? choice : null;
        if (crosses == null) {
            var taken = stage.indicator(choice);
            gainedMw = stage.program.nonNegative();
            stage.program.atMost(gainedMw.plus(-most, taken), 0);
            stage.program.atMost(gainedMw.minus(crossingMw).plus(-least, taken), -least);
        } else {
            gainedMw = crosses ? crossingMw : Expression.ZERO;
        }
    }

    Optional<Choice.Reading> read(ConeSolution solution) {
        double crossed = solution.value(crossingMw);
        return Optional.ofNullable(open)
                .map(choice ->
                        new Choice.Reading(choice, crossed > 0, solution.value(gainedMw) - Math.max(0, crossed)));
    }
}
