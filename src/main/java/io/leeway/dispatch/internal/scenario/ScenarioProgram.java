package io.leeway.dispatch.internal.scenario;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.conic.StandardForm;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.ScenarioSpread;
import io.leeway.dispatch.internal.plant.GasApproximation;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.dispatch.internal.verify.Violations;
import io.leeway.physics.GasFlow;
import io.leeway.physics.PowerFlow;
import io.leeway.physics.Tariff;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cone program of one scenario: every setpoint is chosen knowing the wind. */
final class ScenarioProgram {
    private final ScenarioStep step;
    private final double[] availableMw;

    private final PlantModel plant;
    private final List<Expression> curtailed;
    private final FeederModel feeder;
    private final ScenarioLimits limits;
    final StandardForm form;
    final ConeSolution solution;

    /** Which price the grid exchange is charged at; one alone where export pays more than import costs. */
    enum Trade {
        EITHER,
        IMPORT,
        EXPORT
    }

    /** The price on invented losses, and the flows whose true losses go free; with none, all losses are priced. */
    record Tightening(double price, List<FeederModel.Flow> around) {}

    ScenarioProgram(
            ScenarioStep step,
            GasApproximation gas,
            double[] availableMw,
            ProgramRules rules,
            Trade trade,
            Tightening tightening,
            CountingSolver solver) {
        this.step = step;
        this.availableMw = availableMw;

        var stage = new StepProgram(new ConeProgram(), step.system, 0, rules);
        plant = new PlantModel(stage, gas, null);
        var draws = plant.hubs.stream().map(hub -> hub.draw).toList();
        curtailed = IntStream.range(0, availableMw.length)
                .mapToObj(site -> stage.upTo(step.takesCap(site) ? availableMw[site] : 0))
                .toList();
        feeder = new FeederModel(stage, step.replay, demandByBus(draws), step.typicalMva);
        limits = new ScenarioLimits(stage, step, feeder, draws, availableMw, curtailed);
        feeder.priceCurrents(tightening.price(), tightening.around());
        // Worth more than the losses that it causes, so that wind is not curtailed merely to avoid their small price.
        stage.program.minimise(Expression.sum(curtailed)
                .times(
                        tightening.around().isEmpty()
                                ? tightening.price() / 2
                                : rules.scales().tieBreak()));
        var sites = step.system.sites();
        for (int site = 0; site < sites.size(); site++) {
            stage.trade(
                    -sites.get(site).premiumPerMwh(),
                    curtailed.get(site).times(-1).plus(availableMw[site]));
        }
        for (int grid = 0; grid < step.feeder.grids().size(); grid++) {
            chargeTrade(stage.program, feeder.active(grid), trade);
        }
        form = stage.program.standardForm();
        solution = solver.solve(form);
    }

    private Expression[] demandByBus(List<Expression> draws) {
        var demand = new Expression[step.feeder.size()];
        Arrays.setAll(demand, bus -> Expression.constant(step.feeder.load(bus).getReal()));
        for (int control = 0; control < step.controlBuses.length; control++) {
            int site = control - draws.size();
            int bus = step.controlBuses[control];
            demand[bus] = demand[bus].plus(
                    site < 0 ? draws.get(control) : curtailed.get(site).plus(-availableMw[site]));
        }
        return demand;
    }

    private void chargeTrade(ConeProgram program, Expression imported, Trade trade) {
        var tariff = Tariff.of(step.system);
        program.minimise(imported.times(trade == Trade.IMPORT ? tariff.importPrice() : tariff.exportPrice()));
        if (trade == Trade.EITHER && tariff.importPrice() > tariff.exportPrice()) {
            var bought = program.nonNegative();
            program.atLeast(bought.minus(imported), 0);
            program.minimise(bought.times(tariff.importPrice() - tariff.exportPrice()));
        }
    }

    List<FeederModel.Flow> flows() {
        return feeder.flows(solution);
    }

    /** The solution under the exact physics. */
    ScenarioResult result() {
        var system = step.system;
        double[] delivered = IntStream.range(0, availableMw.length)
                .mapToDouble(site -> availableMw[site] - solution.value(curtailed.get(site)))
                .map(mw -> Math.max(mw, 0))
                .toArray();
        var setpoints = plant.setpoints(solution, delivered);
        var flow = PowerFlow.at(system, setpoints, availableMw);
        var gas = new GasFlow(system, setpoints);
        var outcomes = step.replay.run(setpoints, WindSamples.certain(availableMw));
        var expected = outcomes.assess(setpoints).expected();
        var entering = new HashMap<String, Double>();
        flow.branches().forEach(branch -> entering.put(branch.id(), branch.fromMw()));
        var lineFlows = system.electricity().branches().stream()
                .map(branch -> entering.getOrDefault(branch.id(), 0.0))
                .toList();
        var outcome = new ScenarioSpread.Outcome(
                setpoints,
                expected.cost(),
                expected.lossMwh() / system.timeGrid().hours(),
                lineFlows,
                plant.gas.relaxedPressuresBar(solution),
                gas.state(),
                feeder.gapPu(solution, flow),
                plant.gas.gapBar(solution));
        var electrical = limits.violations(solution);
        var violations = new Violations().ofHubs(system, setpoints).ofGas(system, gas);
        if (!flow.converged() && electrical.isEmpty()) {
            violations.ofLimits(outcomes);
        }
        return new ScenarioResult(
                outcome,
                expected,
                Stream.concat(violations.list().stream(), electrical.stream()).toList(),
                prices(),
                form,
                solution.objective(),
                !flow.converged());
    }

    private MarginalPrices prices() {
        var hubs = IntStream.range(0, plant.hubs.size())
                .mapToObj(hub -> plant.prices(solution, hub, feeder.price(solution, step.controlBuses[hub])));
        return new MarginalPrices(hubs.toList(), plant.binding(limits.priced(), solution));
    }
}
