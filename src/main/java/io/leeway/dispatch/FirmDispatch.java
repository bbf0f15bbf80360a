package io.leeway.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The firm method for hours that are planned together. It finds each hour's basin on a small sample, joins the hours,
 * decides what is on and off, and finishes on the full sample, whose replay is what gets published.
 */
final class FirmDispatch {
    /** Trust radii, as shares of the problem's power. */
    private static final double NUDGE = 0.01;

    private static final double NEAR = 0.05;
    private static final double FAR = 0.3;

    private final List<FirmHour> hours;
    private final Scales scales;
    private final Terms terms;
    private final Effort effort;

    FirmDispatch(List<FirmHour> hours, Terms terms, Effort effort) {
        this.hours = hours;
        this.terms = terms;
        scales = terms.scales();
        this.effort = effort;
    }

    Schedule plan() {
        var relaxed = explore();
        var decided = relaxed.round().choices().isEmpty() ? relaxed : commit(relaxed);
        Double gap = relaxed.round().choices().isEmpty() ? null : Math.max(0, decided.cost() - relaxed.cost());
        return publish(finish(decided), gap);
    }

    private Candidate explore() {

        var exploring = hours.stream().map(FirmHour::forExploring).toList();
        if (!Dispatcher.couplesHours(hours.get(0).system)) {
            return new CapSearch(exploring.get(0), terms, effort).best();
        }
        var starts = Effort.inParallel(
                exploring,
                hour -> new CapSearch(hour.alone(), Terms.of(scales, Set.of()), effort)
                        .best()
                        .points()
                        .get(0)
                        .on(hour));
        var nudged = Round.solve(models(starts, NUDGE), terms, true, effort);
        var first = nudged.optimal() ? nudged : Round.solveOrStretch(models(starts, NUDGE), terms, false, effort);
        return withoutNeedlessCaps(descend(Candidate.of(first), FAR));
    }

    private Candidate commit(Candidate relaxed) {
        var round = new CommitmentSearch(models(relaxed.points(), FAR), effort).decide(relaxed.terms());
        return withoutNeedlessCaps(descend(Candidate.of(round), NEAR));
    }

    private Candidate finish(Candidate explored) {
        var indices = IntStream.range(0, hours.size()).boxed().toList();
        var finished = descend(
                explored.with(Effort.inParallel(
                        indices, hour -> explored.points().get(hour).on(hours.get(hour)))),
                NEAR);
        // A site left free on the small sample has no slope to follow if the full sample proves that wrong.
        var restarts = indices.stream()
                .map(hour -> {
                    var point = finished.points().get(hour);
                    return point.holds() || !explored.points().get(hour).holds()
                            ? point
                            : point.withCaps(lowCaps(point.hour));
                })
                .toList();
        return restarts.equals(finished.points())
                ? finished
                : finished.orBetter(descend(finished.with(restarts), 1), 0);
    }

    private static double[] lowCaps(FirmHour hour) {
        return IntStream.range(0, hour.peakMw.length)
                .mapToDouble(site -> hour.takesCap(site) ? 0 : Double.POSITIVE_INFINITY)
                .toArray();
    }

    private Schedule publish(Candidate best, @Nullable Double commitmentGap) {
        var probe = Round.solve(models(best.points(), NUDGE), best.terms().asProbing(), true, effort);
        var round = best.round();
        var builder = new PlanBuilder(hours.stream().map(hour -> hour.system).toList(), terms.running());
        var plans = new ArrayList<HourPlan>();
        for (int hour = 0; hour < hours.size(); hour++) {
            var point = best.points().get(hour);
            var stage = round.stages().get(hour);
            var report = new SolveReport(
                    effort.programs(),
                    round.solution().objective(),
                    stage.importErrorMw(point),
                    stage.plant.gas.gapBar(round.solution()),
                    commitmentGap,
                    stage.plant.gas.relaxedPressuresBar(round.solution()));
            var prices = probe.optimal() ? probe.stages().get(hour).prices(probe.solution()) : MarginalPrices.NONE;
            plans.add(builder.next(point.setpoints, point.outcomes, prices, report));
        }
        return new Schedule(plans, round.form());
    }

    private Candidate withoutNeedlessCaps(Candidate candidate) {
        return candidate.with(
                Effort.inParallel(candidate.points(), point -> CapSearch.withoutNeedlessCaps(point, scales)));
    }

    private Candidate descend(Candidate start, double radiusShare) {
        return Descent.from(start, start.terms(), radiusShare * scales.powerMw(), 2 * scales.costTolerance(), effort);
    }

    private List<LocalModel> models(List<Point> points, double radiusShare) {
        return Effort.inParallel(points, point -> LocalModel.around(point, radiusShare * scales.powerMw(), Set.of()));
    }
}
