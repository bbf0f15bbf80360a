package io.leeway.dispatch;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.StandardForm;
import java.util.ArrayList;
import java.util.List;

/** One solved cone program over some hours, each around its own point. */
record Round(List<FirmStage> stages, Terms terms, StandardForm form, ConeSolution solution) {

    /** Without {@code trustHubs} the hubs may move any distance, as they must from a point that they cannot run at. */
    static Round solve(List<LocalModel> models, Terms terms, boolean trustHubs, Effort effort) {
        var program = new ConeProgram();
        var stages = new ArrayList<FirmStage>();
        for (var model : models) {
            var stage = new Stage(program, model.point().hour.system, stages.size(), terms);
            stages.add(new FirmStage(stage, model, trustHubs, stages.isEmpty() ? null : stages.get(stages.size() - 1)));
        }
        stages.get(stages.size() - 1).plant.requireFinalLevels();
        var form = program.standardForm();
        return new Round(stages, terms, form, effort.solve(form));
    }

    /** Falls back on elastic terms, which always have a solution. */
    static Round solveOrStretch(List<LocalModel> models, Terms terms, boolean trustHubs, Effort effort) {
        var round = solve(models, terms, trustHubs, effort);
        if (!round.optimal() && !terms.elastic()) {
            round = solve(models, terms.asElastic(), trustHubs, effort);
        }
        if (!round.optimal()) {
            throw new SolverFailure(models.get(0).point().hour.system, round.solution());
        }
        return round;
    }

    boolean optimal() {
        return solution.optimal();
    }

    boolean expectsToHold() {
        return stages.stream()
                .allMatch(stage -> stage.forecast(solution).violationsMw().isEmpty());
    }

    List<Point> trials() {
        return Effort.inParallel(stages, stage -> stage.trial(solution));
    }

    List<Choice.Reading> choices() {
        return stages.stream()
                .flatMap(stage -> stage.plant.choices(solution).stream())
                .toList();
    }
}
