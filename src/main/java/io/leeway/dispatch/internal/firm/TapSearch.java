package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.firm.local.Control;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.internal.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Puts the taps of a relaxed plan on whole positions, one tap changer at a time. It plans once with the tap rounded down
 * in every step and once with it rounded up, and takes the cheapest path through the two with its moves paid for.
 */
final class TapSearch {
    /** A relaxed tap this near a whole position, in steps, is on it. */
    private static final double ON_POSITION = 0.01;

    private final UnaryOperator<Candidate> replan;
    private final Scales scales;

    /** {@code replan} finds the best plan near one whose points hold more levers than before. */
    TapSearch(UnaryOperator<Candidate> replan, Scales scales) {
        this.replan = replan;
        this.scales = scales;
    }

    Candidate onWholePositions(Candidate relaxed) {
        var plan = relaxed;
        for (var lever : taps(relaxed).toList()) {
            plan = decide(plan, lever);
        }
        return plan;
    }

    /** With every tap held at its nearest position, still to be planned for; empty if there are no taps. */
    Optional<Candidate> onNearestPositions(Candidate relaxed) {
        return Optional.of(relaxed)
                .filter(plan -> taps(plan).findAny().isPresent())
                .map(plan -> rounded(plan, Control::whole, Math::rint));
    }

    private static Stream<Lever> taps(Candidate plan) {
        return plan.points().stream()
                .flatMap(point -> point.step.controls.all().stream())
                .filter(Control::whole)
                .map(Control::lever)
                .distinct();
    }

    private Candidate decide(Candidate relaxed, Lever lever) {
        Predicate<Control> tap = control -> control.lever().equals(lever);
        var down = rounded(relaxed, tap, position -> Math.floor(position + ON_POSITION));
        var up = rounded(relaxed, tap, position -> Math.ceil(position - ON_POSITION));
        if (Arrays.equals(values(down, lever), values(up, lever))) {
            return down;
        }
        var both = Parallel.map(List.of(down, up), replan);
        var mixed = relaxed.with(cheapestPath(both, lever));
        var better = both.get(0).orBetter(both.get(1), 0);
        return both.stream().anyMatch(plan -> plan.points().equals(mixed.points()))
                ? better
                : better.orBetter(replan.apply(mixed), 0);
    }

    private static Candidate rounded(Candidate plan, Predicate<Control> taps, DoubleUnaryOperator rounding) {
        return plan.with(Parallel.map(
                plan.points(),
                point -> point.holding(taps, control -> control.toWhole(point.value(control), rounding))));
    }

    private static double[] values(Candidate plan, Lever lever) {
        return plan.points().stream()
                .mapToDouble(point -> point.setting.valueOf(lever))
                .toArray();
    }

    /** Dynamic programming over the steps, with one state for each of the plans. */
    private List<OperatingPoint> cheapestPath(List<Candidate> plans, Lever lever) {
        record Path(List<OperatingPoint> points, double cost) {}
        var paths = plans.stream()
                .map(plan -> new Path(
                        plan.points().subList(0, 1), plan.points().get(0).penalisedCost(scales)))
                .toList();
        for (int step = 1; step < plans.get(0).points().size(); step++) {
            var longer = new ArrayList<Path>();
            for (var plan : plans) {
                var point = plan.points().get(step);
                int last = step - 1;
                // A point's own cost holds the move from the step before in its own plan.
                double own =
                        point.penalisedCost(scales) - moveCost(plan.points().get(last), point, lever);
                ToDoubleFunction<Path> through =
                        path -> path.cost() + moveCost(path.points().get(last), point, lever) + own;
                var best =
                        paths.stream().min(Comparator.comparingDouble(through)).orElseThrow();
                longer.add(new Path(
                        Stream.concat(best.points().stream(), Stream.of(point)).toList(), through.applyAsDouble(best)));
            }
            paths = longer;
        }
        return paths.stream()
                .min(Comparator.comparingDouble(Path::cost))
                .orElseThrow()
                .points();
    }

    private double moveCost(OperatingPoint from, OperatingPoint to, Lever lever) {
        double moved = Math.abs(to.setting.valueOf(lever) - from.setting.valueOf(lever));
        return to.step
                .controls
                .on(lever)
                .map(control -> moved
                        * control.movePenalty(scales, to.step.system.timeGrid().hours()))
                .orElse(0.0);
    }
}
