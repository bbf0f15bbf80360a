package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import java.util.List;

/** The reactive power that a hub's units may feed in. The scenario method sets none. */
final class ReactiveModel {
    final Expression chpMvar;
    final Expression batteryMvar;

    ReactiveModel(StepProgram stage, Hub hub, Expression chpMw, Expression batteryMw) {
        boolean used = stage.system.risk().method() == Method.FIRM;
        double mvarPerMw = used && hub.chp() != null ? hub.chp().mostMvarPerMw() : 0;
        Double inverterMva = used && hub.battery() != null ? hub.battery().inverterMva() : null;
        chpMvar = mvarPerMw == 0 || (chpMw.isConstant() && chpMw.constant() == 0)
                ? Expression.ZERO
                : withinPowerFactor(stage.program, chpMw, mvarPerMw);
        batteryMvar = inverterMva == null || inverterMva == 0
                ? Expression.ZERO
                : withinInverter(stage.program, batteryMw, inverterMva);
    }

    private static Expression withinPowerFactor(ConeProgram program, Expression activeMw, double mvarPerMw) {
        var reactive = program.variable();
        program.atMost(reactive.plus(-mvarPerMw, activeMw), 0);
        program.atLeast(reactive.plus(mvarPerMw, activeMw), 0);
        return reactive;
    }

    private static Expression withinInverter(ConeProgram program, Expression activeMw, double ratingMva) {
        var reactive = program.variable();
        program.normAtMost(List.of(activeMw, reactive), Expression.constant(ratingMva));
        return reactive;
    }
}
