package io.leeway.dispatch.internal.firm;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.internal.firm.local.ChanceConstraint;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.LimitRow;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.plant.PeakModel;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.StepProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One step of the firm cone program: the plant, the controls, and the local model of the feeder that prices both. */
final class FirmStepModel {
    /** The interior-point method leaves a slack that is not needed a little above zero. */
    private static final double SLACK_NOISE = 0.1;

    /** As a share of the price of energy: well above the solver's noise in a shadow price. */
    private static final double NEEDED_CAP_WORTH = 0.01;

    final LocalModel model;
    final PlantModel plant;
    private final HeadroomModel headroom;
    private final ControlSteps controls;
    /** Those of the model's that some step within reach would break. The rest would only slow the solver. */
    private final List<LimitRow> rows;

    /** Those of the rows, and then the headrooms. */
    private final List<ChanceConstraint> constraints = new ArrayList<>();

    private final List<Expression> slacks = new ArrayList<>();
    private final List<PricedLimit> limitRows = new ArrayList<>();
    private final List<TradeSwitch> switches = new ArrayList<>();
    private final Expression tradeCost;
    private final PeakModel peak;

    FirmStepModel(StepProgram stage, LocalModel model, boolean trustHubs, @Nullable FirmStepModel before) {
        this.model = model;
        var program = stage.program;
        var step = model.point().step;
        plant = new PlantModel(stage, step.gas, before == null ? null : before.plant);
        headroom = new HeadroomModel(model.point(), plant, trustHubs);
        controls = new ControlSteps(model, plant, headroom, trustHubs, before == null ? null : before.controls);
        var convex = model.trade().add(program, controls.steps, model.wholeCapRange());
        tradeCost = stage.rules.searching() && step.exportPaysMore() ? convex.minus(gainBySwitching(stage)) : convex;
        peak = new PeakModel(stage, () -> model.trade().importMw(controls.steps), before == null ? null : before.peak);
        program.minimise(tradeCost);
        rows = model.rows().stream()
                .filter(row -> row.excessMw() + controls.mostRise(row.slopes(), 1)
                        > -row.constraint().toleranceMw())
                .toList();
        rows.forEach(
                row -> addLimit(stage, row.constraint(), controls.change(row).plus(row.excessMw())));
        headroom.lacksMw.forEach((needed, lackMw) -> addLimit(stage, needed, lackMw));
    }

    /** Makes this step the last, which leaves the plant as the horizon's end asks, or as the standing plan takes it over. */
    void endHorizon() {
        var sequel = plant.stage.rules.context().continuity().sequel();
        if (sequel == null) {
            plant.requireFinalLevels();
            return;
        }
        plant.hubs.forEach(hub -> hub.rejoin(sequel));
        peak.rejoin(plant.stage, sequel.peakMw());
        sequel.steps().stream().findFirst().ifPresent(controls::rejoin);
    }

    private Expression gainBySwitching(StepProgram stage) {
        for (int grid = 0; grid < stage.system.electricity().grids().size(); grid++) {
            for (var kind : List.of(Choice.Kind.TURNS_TO_BUYING, Choice.Kind.TURNS_TO_SELLING)) {
                var choice = new Choice(stage.step, grid, kind, null);
                model.trade()
                        .crossing(grid, kind == Choice.Kind.TURNS_TO_BUYING)
                        .ifPresent(crossing -> switches.add(new TradeSwitch(stage, choice, crossing, controls)));
            }
        }
        var tariff = model.point().step.tariff;
        return Expression.sum(switches.stream().map(each -> each.gainedMw).toList())
                .times(tariff.exportPrice() - tariff.importPrice());
    }

    List<Choice.Reading> choices(ConeSolution solution) {
        return Stream.concat(
                        plant.choices(solution).stream(),
                        switches.stream().flatMap(each -> each.read(solution).stream()))
                .toList();
    }

    /** The money that changes hands for electricity, gas and the running of units, for each hour. */
    double turnover(ConeSolution solution) {
        var tariff = model.point().step.tariff;
        return Math.abs(tariff.tradeCost(solution.value(model.trade().importMw(controls.steps))))
                + Math.abs(tariff.gasPrice() * plant.gasDrawMw(solution))
                + plant.stage.traded(solution);
    }

    private void addLimit(StepProgram stage, ChanceConstraint constraint, Expression excessMw) {
        var slack = stage.program.nonNegative();
        stage.program.minimise(slack.times(stage.rules.scales().limitPenalty()));
        constraints.add(constraint);
        slacks.add(slack);
        limitRows.add(constraint.priced(stage.program.atMost(excessMw.minus(slack), 0)));
    }

    /** Rounds the solution and replays it. */
    OperatingPoint trial(ConeSolution solution, FirmStep step) {
        return model.point()
                .movedTo(
                        step,
                        Rounding.of(controls.setpoints(solution)),
                        new OperatingPoint.Plant(
                                solution.value(plant.stage.cost()),
                                solution.value(peak.peakMw),
                                headroom.startLevelsMwh(solution),
                                headroom.roomsMw(solution)));
    }

    double[] movesMw(ConeSolution solution) {
        return controls.steps.stream().mapToDouble(solution::value).toArray();
    }

    /** Whether a site's cap holds down a limit that costs something, so that it cannot be lifted for nothing. */
    boolean capIsNeeded(ConeSolution solution, int site) {
        int cap = model.point().step.controls.capOf(site);
        return IntStream.range(0, rows.size())
                .anyMatch(row ->
                        solution.price(limitRows.get(row).row()) * rows.get(row).slopes()[cap]
                                > NEEDED_CAP_WORTH * plant.stage.rules.scales().price());
    }

    Merit.Forecast forecast(ConeSolution solution) {
        var violations = new LinkedHashMap<ChanceConstraint, Double>();
        var prices = new HashMap<ChanceConstraint, Double>();
        for (int row = 0; row < slacks.size(); row++) {
            var constraint = constraints.get(row);
            double slack = solution.value(slacks.get(row));
            if (slack > SLACK_NOISE * constraint.toleranceMw()) {
                violations.put(constraint, slack);
            }
            prices.put(constraint, solution.price(limitRows.get(row).row()));
        }
        return new Merit.Forecast(solution.value(tradeCost) + solution.value(plant.stage.cost()), violations, prices);
    }

    /** How far the modelled mean import at the solution is from the exact one of its replay. */
    double importErrorMw(OperatingPoint replayed) {
        var moves = new double[controls.steps.size()];
        Arrays.setAll(
                moves, control -> replayed.controlMw(control) - model.point().controlMw(control));
        double exact = IntStream.range(
                        0, replayed.step.system.electricity().grids().size())
                .mapToDouble(grid -> Arrays.stream(replayed.outcomes.importMw(grid))
                        .average()
                        .orElseThrow())
                .sum();
        return Math.abs(model.trade().expectedImportMw(moves) - exact);
    }

    MarginalPrices prices(ConeSolution solution) {
        if (!model.slopesExact()) {
            return MarginalPrices.NONE;
        }
        var hubs = IntStream.range(0, controls.drawRows.size())
                .mapToObj(hub -> plant.prices(solution, hub, solution.price(controls.drawRows.get(hub))));
        return new MarginalPrices(hubs.toList(), plant.binding(limitRows, solution));
    }
}
