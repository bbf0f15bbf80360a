package io.leeway.dispatch;

import io.leeway.conic.StandardForm;
import io.leeway.physics.Expectations;
import java.util.List;

/** One scenario's optimum under the exact physics, with the program that found it. */
record ScenarioResult(
        ScenarioSpread.Outcome outcome,
        Expectations figures,
        List<Violation> violations,
        MarginalPrices prices,
        StandardForm program,
        double objective) {}
