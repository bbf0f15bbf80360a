package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.ProgramRules;
import java.util.List;
import java.util.stream.IntStream;

/** A point for each hour, with the round that proposed them. */
record Candidate(List<OperatingPoint> points, SolvedProgram round) {

    static Candidate of(SolvedProgram round) {
        return new Candidate(round.trials(), round);
    }

    ProgramRules rules() {
        return round.rules();
    }

    boolean holds() {
        return points.stream().allMatch(OperatingPoint::holds);
    }

    boolean isOn(List<FirmStep> steps) {
        return points.stream().map(point -> point.step).toList().equals(steps);
    }

    double cost() {
        return points.stream().mapToDouble(OperatingPoint::cost).sum();
    }

    double penalisedCost() {
        return points.stream()
                .mapToDouble(point -> point.penalisedCost(rules().scales()))
                .sum();
    }

    /** Whether the replay bears out the round in every step, so that a model around these points would say the same. */
    boolean wasForeseen() {
        return holds()
                && IntStream.range(0, points.size())
                        .allMatch(step -> Math.abs(points.get(step).cost()
                                        - round.stages()
                                                .get(step)
                                                .forecast(round.solution())
                                                .cost())
                                <= rules().scales().costTolerance());
    }

    Candidate with(List<OperatingPoint> others) {
        return new Candidate(others, round);
    }

    /** This one, unless the other is better by more than the margin. */
    Candidate orBetter(Candidate other, double margin) {
        return other.penalisedCost() < penalisedCost() - margin ? other : this;
    }
}
