package io.leeway.dispatch.internal.plant;

import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.StepProgram;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The month's highest step of import, up to and with one step, which pays for as much as it raises it. */
public final class PeakModel {
    /** Infinite where no peak is charged. */
    public final Expression peakMw;

    public PeakModel(StepProgram stage, Supplier<Expression> importMw, @Nullable PeakModel before) {
        var prices = stage.system.prices();
        if (prices.peakPerMw() == 0) {
            peakMw = Expression.constant(Double.POSITIVE_INFINITY);
            return;
        }
        boolean afresh = before == null || stage.rules.context().monthStarts().contains(stage.step);
        var soFar = afresh || before == null ? Expression.constant(prices.peakSoFarMw()) : before.peakMw;
        peakMw = stage.program.variable();
        stage.program.atLeast(peakMw.minus(soFar), 0);
        stage.program.atLeast(peakMw.minus(importMw.get()), 0);
        stage.charge(prices.peakPerMw() / stage.hours(), peakMw.minus(soFar));
    }

    /** Later steps will raise the peak this far, so that any rise up to it only brings their charge forward. */
    public void rejoin(StepProgram stage, double laterPeakMw) {
        if (!peakMw.isConstant()) {
            stage.program.atLeast(
                    stage.slack(stage.system.prices().peakPerMw() / stage.hours())
                            .plus(peakMw),
                    laterPeakMw);
        }
    }
}
