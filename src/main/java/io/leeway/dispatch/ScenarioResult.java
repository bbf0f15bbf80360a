package io.leeway.dispatch;

import io.leeway.conic.StandardForm;
import io.leeway.physics.Expectations;
import java.util.List;

/** One scenario's optimum under the exact physics, and the program that found it; collapsed if it has no power flow. */
record ScenarioResult(
        ScenarioSpread.Outcome outcome,
        Expectations figures,
        List<Violation> violations,
        MarginalPrices prices,
        StandardForm program,
        double objective,
        boolean collapsed) {}
