package io.leeway.dispatch.internal.scenario;

import io.leeway.conic.StandardForm;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.ScenarioSpread;
import io.leeway.dispatch.Violation;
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
