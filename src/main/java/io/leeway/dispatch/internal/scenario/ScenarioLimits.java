package io.leeway.dispatch.internal.scenario;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.dispatch.internal.verify.Violations;
import io.leeway.physics.Feeder;
import io.leeway.physics.Limit;
import io.leeway.physics.LimitKind;
import io.leeway.system.Rating;
import java.util.ArrayList;
import java.util.List;

/** One scenario's electrical limits: hard for voltages and the grid, and by the wind's quantiles for lines. */
final class ScenarioLimits {
    private final StepProgram stage;
    private final ScenarioStep step;
    private final FeederModel feeder;
    private final List<Overrun> overruns = new ArrayList<>();
    private final List<PricedLimit> priced = new ArrayList<>();

    /** The slack by which a limit is passed under elastic rules. */
    private record Overrun(LimitKind kind, String id, Expression slack, double rowPerUnit, String unit) {}

    /** {@code draws} are by hub; {@code availableMw} and {@code curtailed} by site. */
    ScenarioLimits(
            StepProgram stage,
            ScenarioStep step,
            FeederModel feeder,
            List<Expression> draws,
            double[] availableMw,
            List<Expression> curtailed) {
        this.stage = stage;
        this.step = step;
        this.feeder = feeder;
        for (int bus = 0; bus < step.feeder.size(); bus++) {
            if (bus < step.feeder.grids().size()) {
                limitGrid(bus);
            } else {
                limitVoltage(bus);
            }
        }
        for (var circuit : step.feeder.circuits()) {
            var rating = circuit.branch().rating();
            var samples = step.windBelow(circuit.bus());
            if (rating != null && samples == null) {
                limitFlow(circuit, rating);
            } else if (rating != null && samples != null) {
                limitByQuantiles(circuit, rating, samples, draws, availableMw, curtailed);
            }
        }
    }

    List<Violation> violations(ConeSolution solution) {
        return overruns.stream()
                .filter(overrun -> solution.value(overrun.slack()) > Limit.TOLERANCE)
                .map(overrun -> Violations.inScenario(
                        overrun.kind(),
                        overrun.id(),
                        solution.value(overrun.slack()) / overrun.rowPerUnit(),
                        overrun.unit()))
                .toList();
    }

    List<PricedLimit> priced() {
        return priced;
    }

    private void limitGrid(int bus) {
        var grid = step.feeder.grids().get(bus);
        require(LimitKind.IMPORT, grid.bus(), feeder.active(bus), grid.importMaxMw(), 1, "MW");
        require(LimitKind.EXPORT, grid.bus(), feeder.active(bus).times(-1), grid.exportMaxMw(), 1, "MW");
    }

    private void limitVoltage(int bus) {
        var band = step.feeder.bus(bus);
        require(
                LimitKind.VOLTAGE_HIGH,
                band.id(),
                feeder.squaredVoltage(bus),
                band.maxPu() * band.maxPu(),
                2 * band.maxPu(),
                "p.u.");
        require(
                LimitKind.VOLTAGE_LOW,
                band.id(),
                feeder.squaredVoltage(bus).times(-1),
                -band.minPu() * band.minPu(),
                2 * band.minPu(),
                "p.u.");
    }

    /** A current is limited at the tangent of the voltage's square root, which is within 0.5% inside any usual band. */
    private void limitFlow(Feeder.Circuit circuit, Rating rating) {
        double limit = step.feeder.ratingPerUnit(circuit.branch());
        var slack = overrun(
                LimitKind.LINE,
                circuit.branch().id(),
                limit / rating.limit(),
                rating.unit().name());
        var room = rating.unit() == Rating.Unit.A
                ? feeder.squaredVoltage(circuit.bus()).plus(1).times(limit / 2)
                : Expression.constant(limit);
        var ends = feeder.ends(circuit);
        if (rating.unit() == Rating.Unit.MW) {
            stage.program.atMost(ends.get(0).get(0).minus(slack), limit);
            stage.program.atLeast(ends.get(1).get(0).plus(slack), -limit);
        } else {
            ends.forEach(end -> stage.program.normAtMost(end, room.plus(slack)));
        }
    }

    /** The lossless balance below the line, with the wind replaced by its quantile for each direction. */
    private void limitByQuantiles(
            Feeder.Circuit circuit,
            Rating rating,
            ScenarioStep.WindBelow samples,
            List<Expression> draws,
            double[] availableMw,
            List<Expression> curtailed) {
        int bus = circuit.bus();
        double sectionLimit =
                step.feeder.ratingPerUnit(circuit.branch()) / circuit.share().abs();
        double reactive = rating.unit() == Rating.Unit.MW ? 0 : step.loadBelow[bus].getImaginary();
        double limit = Math.sqrt(Math.max(sectionLimit * sectionLimit - reactive * reactive, 0));
        var demand = Expression.sum(step.controlsBelow[bus].get(0, draws.size()).stream()
                        .mapToObj(draws::get)
                        .toList())
                .plus(step.loadBelow[bus].getReal());
        var taken = demand.plus(Expression.sum(
                step.sitesBelow(bus).stream().mapToObj(curtailed::get).toList()));

        // A calm scenario may have less wind than the quantile asks to be curtailed: all of it goes, and the rest is
        // excused.
        double curtailable = step.sitesBelow(bus).stream()
                .filter(step::takesCap)
                .mapToDouble(site -> availableMw[site])
                .sum();
        double missing = samples.highMw() - samples.highUncappedMw() - curtailable;
        var excused = stage.program.nonNegative();
        stage.program.atMost(excused, Math.max(missing, 1e-6));
        stage.program.minimise(excused.times(stage.rules.scales().storeShortfallPenalty()));

        double perUnit = sectionLimit / rating.limit();
        require(
                LimitKind.LINE,
                circuit.branch().id(),
                taken.plus(excused).times(-1).plus(samples.highMw()),
                limit,
                perUnit,
                rating.unit().name());
        // Towards the loads, curtailment counts only against the wind that there is: it cannot make the low quantile
        // negative.
        double available = step.sitesBelow(bus).stream()
                .mapToDouble(site -> availableMw[site])
                .sum();
        require(
                LimitKind.LINE,
                circuit.branch().id(),
                demand.plus(-samples.lowMw()),
                limit,
                perUnit,
                rating.unit().name());
        require(
                LimitKind.LINE,
                circuit.branch().id(),
                taken.plus(-Math.max(available, samples.lowMw())),
                limit,
                perUnit,
                rating.unit().name());
    }

    private void require(LimitKind kind, String id, Expression amount, double most, double rowPerUnit, String unit) {
        if (Double.isFinite(most)) {
            priced.add(new PricedLimit(
                    kind.label(),
                    id,
                    stage.program.atMost(amount.minus(overrun(kind, id, rowPerUnit, unit)), most),
                    rowPerUnit,
                    unit));
        }
    }

    private Expression overrun(LimitKind kind, String id, double rowPerUnit, String unit) {
        var slack = stage.elasticSlack(stage.rules.scales().limitPenalty());
        if (!slack.isConstant()) {
            overruns.add(new Overrun(kind, id, slack, rowPerUnit, unit));
        }
        return slack;
    }
}
