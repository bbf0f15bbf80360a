package io.leeway.dispatch.internal.firm.local;

import io.leeway.physics.Sensitivity;
import io.leeway.uncertainty.internal.math.LeastSquares;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A chance constraint as a linear row: the quantile of its excess and the slope of that in each control, in MW. */
@SuppressWarnings("ArrayRecordComponent") // Slopes are summed in hot loops and never compared.
public record LimitRow(ChanceConstraint constraint, double excessMw, double[] slopes) {
    /** Rows cost a flow each and fill the program; one that a step then breaks is added for the next. */
    private static final int MOST_WITH_ROOM = 16;

    private static final int MOST_VIOLATED = 64;

    /** Rows for the constraints that are violated or nearest to it, and for those that are asked for. */
    static List<LimitRow> at(OperatingPoint point, Set<ChanceConstraint> wanted, Sensitivity sensitivity) {
        record Ranked(ChanceConstraint constraint, double excessMw) {}
        var ranked = point.step.constraints.stream()
                .filter(constraint -> !(constraint instanceof Headroom))
                .map(constraint ->
                        new Ranked(constraint, constraint.excessMwAt(point.outcomes, point.step.aimedRank(constraint))))
                .filter(each -> Double.isFinite(each.excessMw()))
                .sorted(Comparator.comparingDouble(each -> -each.excessMw()))
                .toList();
        int nearest = Math.min(point.violationsMw.size(), MOST_VIOLATED) + MOST_WITH_ROOM;
        // A flow for each of a large network's far limits would cost more than the search, and their slopes hardly
        // differ.
        double[] meanState = wanted.size() > MOST_VIOLATED
                ? OutcomeGroup.of(
                                point,
                                IntStream.range(0, point.outcomes.count()).toArray())
                        .state()
                : null;
        return IntStream.range(0, ranked.size())
                .filter(rank ->
                        rank < nearest || wanted.contains(ranked.get(rank).constraint()))
                .mapToObj(rank -> of(
                        point,
                        ranked.get(rank).constraint(),
                        ranked.get(rank).excessMw(),
                        sensitivity,
                        rank < nearest + MOST_VIOLATED ? null : meanState))
                .toList();
    }

    /** How far it would be broken after these moves of the controls. */
    double excessAfterMw(double[] movesMw) {
        return excessMw + LeastSquares.dot(slopes, movesMw);
    }

    private static LimitRow of(
            OperatingPoint point,
            ChanceConstraint constraint,
            double excessMw,
            Sensitivity sensitivity,
            double @Nullable [] state) {
        var groups = constraint.around(point.outcomes, point.step.aimedRank(constraint));
        double neighbours =
                groups.stream().mapToInt(group -> group.outcomes().length).sum();
        var slopes = new double[point.step.controls.size()];
        for (var near : groups) {
            for (var group : state == null
                    ? OutcomeGroup.byRegime(point, near.outcomes())
                    : List.of(OutcomeGroup.of(point, near.outcomes()))) {
                group.addSlopes(
                        slopes,
                        near.limit().mwPerExcess() * group.count() / neighbours,
                        sensitivity.ofExcess(near.limit(), state == null ? group.state() : state));
            }
        }
        // A limit that holds need not be improved, even if it is a little past what is aimed at.
        return new LimitRow(
                constraint, point.violationsMw.containsKey(constraint) ? excessMw : Math.min(excessMw, 0), slopes);
    }
}
