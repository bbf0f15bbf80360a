package io.leeway.dispatch.internal.firm;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.Constraint;
import io.leeway.conic.Expression;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.internal.firm.local.LimitRow;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Limit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One hour of the firm cone program: the plant, the caps, and the local model of the feeder that prices both. */
final class FirmStepModel {
    /** Below this share of outcomes, a cap has no slope worth following. */
    private static final double LEAST_CAPPED_SHARE = 1e-3;

    /** As a share of the site's peak, so that a small site's cap does not leap over a basin. */
    private static final double LONGEST_CAP_STEP = 0.4;

    final LocalModel model;
    final PlantModel plant;
    private final List<Expression> steps = new ArrayList<>();
    private final List<Constraint> drawRows = new ArrayList<>();
    private final List<Expression> slacks = new ArrayList<>();
    private final List<PricedLimit> limitRows = new ArrayList<>();
    private final Expression tradeCost;

    FirmStepModel(StepProgram stage, LocalModel model, boolean trustHubs, @Nullable FirmStepModel before) {
        this.model = model;
        var program = stage.program;
        var hour = model.point().hour;
        plant = new PlantModel(stage, before == null ? null : before.plant);
        if (hour.pipeFlowsMw != null) {
            plant.gas.requireExactDropsNear(hour.pipeFlowsMw);
        }
        for (int hub = 0; hub < hour.hubs(); hub++) {
            addDrawStep(program, hub, trustHubs);
        }
        for (int site = 0; site < hour.peakMw.length; site++) {
            addCapStep(program, site);
        }
        tradeCost = model.trade().add(program, steps, model.wholeCapRange());
        program.minimise(tradeCost);
        model.rows().forEach(row -> addLimit(program, row, stage.rules.scales()));
    }

    private void addDrawStep(ConeProgram program, int hub, boolean trusted) {
        boolean canLeave = Scales.drawRangeMw(plant.stage.system.hubs().get(hub)) > model.radiusMw();
        var step = trusted && canLeave ? program.variable(-model.radiusMw(), model.radiusMw()) : program.variable();
        steps.add(step);
        drawRows.add(program.equal(step.minus(plant.hubs.get(hub).draw), -model.point().drawMw[hub]));
    }

    private void addCapStep(ConeProgram program, int site) {
        var point = model.point();
        double cap = point.control(point.drawMw.length + site);
        boolean idle = Double.isInfinite(point.capMw[site]) && model.trade().cappedShare(site) < LEAST_CAPPED_SHARE;
        double reach = model.wholeCapRange()
                ? point.hour.peakMw[site]
                : Math.min(model.radiusMw(), LONGEST_CAP_STEP * point.hour.peakMw[site]);
        steps.add(
                !point.hour.takesCap(site) || idle
                        ? Expression.ZERO
                        : program.variable(-Math.min(reach, cap), Math.min(reach, point.hour.peakMw[site] - cap)));
    }

    private void addLimit(ConeProgram program, LimitRow row, Scales scales) {
        var limit = row.limit();
        var slack = program.nonNegative();
        program.minimise(slack.times(scales.limitPenalty()));
        slacks.add(slack);
        var constraint = program.atMost(Expression.dot(row.slopes(), steps).minus(slack), -row.excessMw());
        limitRows.add(new PricedLimit(
                limit.kind().label(),
                limit.id(),
                constraint,
                limit.mwPerExcess() / limit.unitsPerExcess(),
                limit.unit()));
    }

    /** Rounds the solution and replays it. */
    OperatingPoint trial(ConeSolution solution) {
        var point = model.point();
        var caps = new double[point.capMw.length];
        Arrays.setAll(caps, site -> {
            int control = point.drawMw.length + site;
            double cap = point.control(control) + solution.value(steps.get(control));
            return steps.get(control).isConstant() || cap >= point.hour.peakMw[site] - 1e-5
                    ? Double.POSITIVE_INFINITY
                    : cap;
        });
        return new OperatingPoint(
                point.hour, Rounding.of(plant.setpoints(solution, caps)), solution.value(plant.stage.cost()));
    }

    Merit.Forecast forecast(ConeSolution solution) {
        var violations = new LinkedHashMap<Limit, Double>();
        var prices = new HashMap<Limit, Double>();
        for (int row = 0; row < slacks.size(); row++) {
            var limit = model.rows().get(row).limit();
            double slack = solution.value(slacks.get(row));
            if (slack > 0.1 * Limit.TOLERANCE * limit.mwPerExcess()) {
                violations.put(limit, slack);
            }
            prices.put(limit, solution.price(limitRows.get(row).row()));
        }
        return new Merit.Forecast(solution.value(tradeCost) + solution.value(plant.stage.cost()), violations, prices);
    }

    /** How far the modelled mean import at the solution is from the exact one of its replay. */
    double importErrorMw(OperatingPoint replayed) {
        var moves = new double[steps.size()];
        Arrays.setAll(
                moves, control -> replayed.control(control) - model.point().control(control));
        double exact = IntStream.range(
                        0, replayed.hour.system.electricity().grids().size())
                .mapToDouble(grid -> Arrays.stream(replayed.outcomes.importMw(grid))
                        .average()
                        .orElseThrow())
                .sum();
        return Math.abs(model.trade().expectedImportMw(moves) - exact);
    }

    MarginalPrices prices(ConeSolution solution) {
        var hubs = IntStream.range(0, drawRows.size())
                .mapToObj(hub -> plant.prices(solution, hub, solution.price(drawRows.get(hub))));
        return new MarginalPrices(hubs.toList(), plant.binding(limitRows, solution));
    }
}
