package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The ways in which a firm plan of some steps is improved, from a rough descent to the one that finishes it. */
final class Descents {
    /** Trust radii, as shares of the problem's power. */
    static final double NUDGE = 0.01;

    static final double NEAR = 0.05;
    static final double FAR = 0.3;

    private final List<FirmStep> steps;
    private final Scales scales;
    private final CountingSolver solver;

    Descents(List<FirmStep> steps, Scales scales, CountingSolver solver) {
        this.steps = steps;
        this.scales = scales;
        this.solver = solver;
    }

    List<LocalModel> models(List<OperatingPoint> points, double radiusShare) {
        return Parallel.map(points, point -> LocalModel.around(point, radiusShare * scales.powerMw(), Set.of()));
    }

    /** One long step, taken unchecked, from points at which the plant need not be able to run. */
    SolvedProgram leap(List<OperatingPoint> starts, ProgramRules rules) {
        return SolvedProgram.solveOrGiveWay(models(starts, FAR), rules, false, solver);
    }

    Candidate descend(Candidate start, double radiusShare) {
        // Controllers put a kink in the cost of each outcome, so the last rounds promise more than they give.
        double tolerances = steps.get(0).system.controllers().isEmpty() ? 2 : CapSearch.LOOSER_TOLERANCE;
        return TrustRegionSearch.from(
                start, start.rules(), radiusShare * scales.powerMw(), tolerances * scales.costTolerance(), solver);
    }

    Candidate descendRoughly(Candidate start, double radiusShare) {
        return TrustRegionSearch.roughlyFrom(start, radiusShare * scales.powerMw(), 2 * scales.costTolerance(), solver);
    }

    Candidate descendUntilItHolds(Candidate start) {
        return TrustRegionSearch.untilItHolds(
                start, 2 * NUDGE * scales.powerMw(), CapSearch.LOOSER_TOLERANCE * scales.costTolerance(), solver);
    }

    /** The best plan near one in which some controls were moved by hand, so that it may break limits. */
    Candidate replan(Candidate moved) {
        var first = leap(moved.points(), moved.rules());
        var near = TrustRegionSearch.from(
                Candidate.of(first),
                first.rules(),
                FAR * scales.powerMw(),
                CapSearch.LOOSER_TOLERANCE * scales.costTolerance(),
                solver);
        return withoutNeedlessCaps(
                near.holds()
                        ? near
                        : near.orBetter(
                                descend(
                                        near.with(near.points().stream()
                                                .map(point -> point.holds() ? point : withLowCaps(point))
                                                .toList()),
                                        1),
                                0));
    }

    /** On the full sample. */
    Candidate finish(Candidate explored) {
        var indices = IntStream.range(0, steps.size()).boxed().toList();
        var finished = descend(
                explored.with(Parallel.map(
                        indices, step -> explored.points().get(step).on(steps.get(step)))),
                NEAR);
        // A site left free on the small sample has no slope to follow if the full sample proves that wrong.
        var restarts = indices.stream()
                .map(step -> {
                    var point = finished.points().get(step);
                    boolean worthTrying =
                            nearlySafe(explored.points().get(step)) || (steps.size() > 1 && hasFreeSite(point));
                    return point.holds() || !worthTrying ? point : withLowCaps(point);
                })
                .toList();
        return restarts.equals(finished.points())
                ? finished
                : finished.orBetter(descend(finished.with(restarts), 1), 0);
    }

    Candidate withoutNeedlessCaps(Candidate candidate) {
        return candidate.with(Parallel.map(
                IntStream.range(0, steps.size()).boxed().toList(),
                step -> CapSearch.withoutNeedlessCaps(candidate, step)));
    }

    boolean nearlySafe(OperatingPoint point) {
        return point.violationsMw.values().stream().allMatch(excessMw -> excessMw < NUDGE * scales.powerMw());
    }

    static boolean hasFreeSite(OperatingPoint point) {
        return IntStream.range(0, point.step.peakMw.length)
                .anyMatch(site -> point.step.takesCap(site)
                        && Double.isInfinite(point.setting.capMw()[site]));
    }

    static OperatingPoint withLowCaps(OperatingPoint point) {
        return point.withCaps(IntStream.range(0, point.step.peakMw.length)
                .mapToDouble(site -> point.step.takesCap(site) ? 0 : Double.POSITIVE_INFINITY)
                .toArray());
    }
}
