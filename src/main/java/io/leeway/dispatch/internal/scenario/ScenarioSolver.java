package io.leeway.dispatch.internal.scenario;

import io.leeway.dispatch.SolverFailure;
import io.leeway.dispatch.internal.plant.GasApproximation;
import io.leeway.dispatch.internal.plant.GasTangents;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.scenario.ScenarioProgram.Tightening;
import io.leeway.dispatch.internal.scenario.ScenarioProgram.Trade;
import io.leeway.physics.Tariff;
import java.util.List;
import java.util.stream.IntStream;

/** Solves one scenario, tightening the feeder's relaxation until it agrees with the exact power flow. */
record ScenarioSolver(ScenarioStep step, GasApproximation gas, ProgramRules rules, CountingSolver solver) {
    /** With free surplus wind, this share of the price on losses is enough to keep the relaxation from burning it. */
    private static final double LOSS_PRICE_SHARE = 1.3e-3;

    private static final double EXACT_PU = 5e-6;
    private static final int MAX_TIGHTENINGS = 20;

    ScenarioSolver(ScenarioStep step, ProgramRules rules, CountingSolver solver) {
        this(step, GasApproximation.of(step.system), rules, solver);
    }

    ScenarioResult solve(int scenario) {
        var result = solveOnce(scenario);
        var tangents = gas instanceof GasTangents first ? first : null;
        for (int pass = 1; pass < GasTangents.MAX_PASSES && tangents != null; pass++) {
            tangents = tangents.refinedAt(result.outcome().setpoints()).orElse(null);
            result = tangents == null ? result : new ScenarioSolver(step, tangents, rules, solver).solveOnce(scenario);
        }
        return result;
    }

    private ScenarioResult solveOnce(int scenario) {
        double[] availableMw = IntStream.range(0, step.samples.sites())
                .mapToDouble(site -> step.samples.site(site)[scenario])
                .toArray();
        var tariff = Tariff.of(step.system);
        if (tariff.exportPrice() <= tariff.importPrice()) {
            return solve(availableMw, Trade.EITHER);
        }
        var importing = solve(availableMw, Trade.IMPORT);
        var exporting = solve(availableMw, Trade.EXPORT);
        return importing.outcome().cost() < exporting.outcome().cost() ? importing : exporting;
    }

    private ScenarioResult solve(double[] availableMw, Trade trade) {
        var scales = rules.scales();
        var program = program(availableMw, trade, new Tightening(LOSS_PRICE_SHARE * scales.price(), List.of()));
        var result = program.result();
        double price = scales.price();
        boolean settled = isExact(result) || result.collapsed();
        for (int pass = 0; pass < MAX_TIGHTENINGS && !settled; pass++) {
            price = isExact(result) ? price : Math.min(3 * price, scales.gasPenalty());
            program = program(availableMw, trade, new Tightening(price, program.flows()));
            var before = result;
            result = program.result();
            settled = isExact(result)
                    && Math.abs(result.outcome().cost() - before.outcome().cost()) < scales.costTolerance();
        }
        return result;
    }

    private static boolean isExact(ScenarioResult result) {
        return result.outcome().electricityGapPu() < EXACT_PU;
    }

    private ScenarioProgram program(double[] availableMw, Trade trade, Tightening tightening) {
        // Once tightened, a limit that only invented losses could meet has to give way.
        var first = tightening.price() > rules.scales().limitPenalty() ? rules.withElastic(true) : rules;
        var program = new ScenarioProgram(step, gas, availableMw, first, trade, tightening, solver);
        if (!program.solution.optimal()) {
            program = new ScenarioProgram(step, gas, availableMw, rules.withElastic(true), trade, tightening, solver);
        }
        if (!program.solution.optimal()) {
            throw new SolverFailure(step.system, program.solution);
        }
        return program;
    }
}
