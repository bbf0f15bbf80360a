package io.leeway.dispatch.internal.firm;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.StandardForm;
import io.leeway.dispatch.SolverFailure;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.StepProgram;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** One solved cone program over some steps, each around its own point. */
record SolvedProgram(List<FirmStepModel> stages, ProgramRules rules, StandardForm form, ConeSolution solution) {

    /** Without {@code trustHubs} the hubs may move any distance, as they must from a point that they cannot run at. */
    static SolvedProgram solve(List<LocalModel> models, ProgramRules rules, boolean trustHubs, CountingSolver solver) {
        var program = new ConeProgram();
        var stages = new ArrayList<FirmStepModel>();
        for (var model : models) {
            if (!stages.isEmpty()) {
                program.nextStage();
            }
            var stage = new StepProgram(
                    program,
                    model.point().step.system,
                    stages.size(),
                    rules,
                    model.point().step.erringHubs());
            stages.add(new FirmStepModel(
                    stage, model, trustHubs, stages.isEmpty() ? null : stages.get(stages.size() - 1)));
        }
        stages.get(stages.size() - 1).endHorizon();
        var form = program.standardForm();
        return new SolvedProgram(stages, rules, form, solver.solve(form));
    }

    /** Falls back on elastic rules, which always have a solution. */
    static SolvedProgram solveOrGiveWay(
            List<LocalModel> models, ProgramRules rules, boolean trustHubs, CountingSolver solver) {
        var round = solve(models, rules, trustHubs, solver);
        if (!round.optimal() && !rules.elastic()) {
            round = solve(models, rules.withElastic(true), trustHubs, solver);
        }
        if (!round.optimal()) {
            throw new SolverFailure(models.get(0).point().step.system, round.solution());
        }
        return round;
    }

    boolean optimal() {
        return solution.optimal();
    }

    /** Whether the solver ended with neither a solution nor a proof that there is none. */
    boolean unproved() {
        return !optimal() && solution.status() != ConeSolution.Status.INFEASIBLE;
    }

    boolean expectsToHold() {
        return stages.stream()
                .allMatch(stage -> stage.forecast(solution).violationsMw().isEmpty());
    }

    List<OperatingPoint> trials() {
        return trialsOn(stages.stream().map(stage -> stage.model.point().step).toList());
    }

    /** Replayed on other samples of the same steps. */
    List<OperatingPoint> trialsOn(List<FirmStep> steps) {
        return Parallel.map(
                IntStream.range(0, stages.size()).boxed().toList(),
                step -> stages.get(step).trial(solution, steps.get(step)));
    }

    List<Choice.Reading> choices() {
        return stages.stream()
                .flatMap(stage -> stage.choices(solution).stream())
                .toList();
    }

    List<Choice.Reading> undecided() {
        return choices().stream().filter(Choice.Reading::undecided).toList();
    }

    /** Infinite if no solution was found. */
    double cost() {
        return optimal() ? solution.objective() : Double.POSITIVE_INFINITY;
    }

    /** In the order of the steps. */
    ChoiceColumns columns() {
        var columns = new ChoiceColumns(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (var stage : stages) {
            stage.plant
                    .stage
                    .indicators()
                    .forEach((choice, variable) -> columns.byChoice().put(choice, variable.column()));
            stage.plant
                    .stage
                    .tallies()
                    .forEach((alike, variable) -> columns.tallies().put(alike, variable.column()));
        }
        return columns;
    }

    /** The same solution, to be improved under other rules. */
    SolvedProgram continuedUnder(ProgramRules others) {
        return new SolvedProgram(stages, others, form, solution);
    }
}
