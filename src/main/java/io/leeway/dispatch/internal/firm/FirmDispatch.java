package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.ControlSaving;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.Schedule;
import io.leeway.dispatch.SolveReport;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The firm method for steps that are planned together. It finds each step's basin on a small sample, joins the steps,
 * decides what is on and off, and finishes on the full sample, whose replay is what gets published.
 */
public final class FirmDispatch {
    /** Trust radii, as shares of the problem's power. */
    private static final double NUDGE = 0.01;

    private static final double NEAR = 0.05;
    private static final double FAR = 0.3;

    private final List<FirmStep> steps;
    private final Scales scales;
    private final ProgramRules rules;
    private final CountingSolver solver;
    private final boolean oneBasin;

    public FirmDispatch(List<FirmStep> steps, ProgramRules rules, CountingSolver solver) {
        this.steps = steps;
        this.rules = rules;
        scales = rules.scales();
        this.solver = solver;
        oneBasin = steps.stream().allMatch(FirmStep::hasOneBasin);
    }

    public Schedule plan() {

        var relaxed = new TapSearch(this::replan, scales).onWholePositions(explore());
        boolean hasChoices = !relaxed.round().choices().isEmpty()
                || (steps.size() > 1 && steps.stream().anyMatch(FirmStep::exportPaysMore));
        var commitment = hasChoices ? commit(relaxed) : null;
        var decided = commitment == null ? relaxed : withoutNeedlessCaps(settle(Candidate.of(commitment.round())));
        var savings = new ControlSavings(decided, this::replan);
        var chosen = savings.cheapest(scales.costTolerance() * steps.size());
        var finished = finish(chosen);
        // Beside a controller a cap has next to no slope, so the last descent may leave one that does nothing.
        return publish(
                steps.get(0).system.controllers().isEmpty() ? finished : withoutNeedlessCaps(finished),
                commitment,
                step -> savings.in(step, chosen));
    }

    private CommitmentSearch.Result commit(Candidate relaxed) {
        var root = relaxed.rules().searching()
                ? relaxed.round()
                : SolvedProgram.solveOrGiveWay(
                        models(relaxed.points(), FAR), relaxed.rules().withSearching(true), false, solver);
        return CommitmentSearch.decide(root, solver);
    }

    /** The best plan near one in which some controls were moved by hand, so that it may break limits. */
    private Candidate replan(Candidate moved) {
        var first = SolvedProgram.solveOrGiveWay(models(moved.points(), FAR), moved.rules(), false, solver);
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
                                                .map(point ->
                                                        point.holds() ? point : point.withCaps(lowCaps(point.step)))
                                                .toList()),
                                        1),
                                0));
    }

    private Candidate explore() {

        var exploring = steps.stream().map(FirmStep::forExploring).toList();
        if (!steps.get(0).system.couplesSteps()) {
            return new CapSearch(exploring.get(0), rules, solver).best();
        }

        if (oneBasin) {
            return fromIdle(exploring);
        }
        var starts = Parallel.map(
                IntStream.range(0, exploring.size()).boxed().toList(),
                step -> new CapSearch(
                                exploring.get(step).alone(),
                                ProgramRules.of(
                                        scales,
                                        PlanContext.NONE.withOrders(
                                                rules.context().forStep(step).orders())),
                                solver)
                        .best()
                        .points()
                        .get(0)
                        .on(exploring.get(step)));
        var nudged = SolvedProgram.solve(models(starts, NUDGE), rules, true, solver);
        var first =
                nudged.optimal() ? nudged : SolvedProgram.solveOrGiveWay(models(starts, NUDGE), rules, false, solver);
        UnaryOperator<Candidate> improve =
                start -> first.choices().isEmpty() ? descend(start, FAR) : descendRoughly(start, FAR);
        var joined = improve.apply(Candidate.of(first));
        // Its past may force a unit to run in a step that needed no cap while it was planned alone.
        var restarts = joined.points().stream()
                .map(point -> !nearlySafe(point) && hasFreeSite(point) ? point.withCaps(lowCaps(point.step)) : point)
                .toList();
        return withoutNeedlessCaps(
                restarts.equals(joined.points()) ? joined : joined.orBetter(improve.apply(joined.with(restarts)), 0));
    }

    /** Where the replay bears out the first program, that is already the root of the search over choices. */
    private Candidate fromIdle(List<FirmStep> exploring) {
        var first = SolvedProgram.solveOrGiveWay(
                models(Parallel.map(exploring, CapSearch::idle), FAR), rules.withSearching(true), false, solver);
        var proposed = Candidate.of(first);
        var start = new Candidate(
                proposed.points(), first.continuedUnder(first.rules().withSearching(false)));
        if (first.choices().isEmpty()) {
            return descend(start, FAR);
        }
        return proposed.wasForeseen() ? proposed : descendRoughly(start, FAR);
    }

    private boolean nearlySafe(OperatingPoint point) {
        return point.violationsMw.values().stream().allMatch(excessMw -> excessMw < NUDGE * scales.powerMw());
    }

    private static boolean hasFreeSite(OperatingPoint point) {
        return IntStream.range(0, point.step.peakMw.length)
                .anyMatch(site -> point.step.takesCap(site)
                        && Double.isInfinite(point.setting.capMw()[site]));
    }

    /** A horizon is finished on the full sample next, unless what its voltage controls save is first measured on this one. */
    private Candidate settle(Candidate committed) {
        if (oneBasin && committed.wasForeseen()) {
            return committed;
        }
        boolean measured = steps.stream()
                .anyMatch(step -> step.controls.all().stream().anyMatch(control -> control.saving() != null));
        return steps.size() > 1 && !measured ? descendRoughly(committed, NEAR) : descend(committed, NEAR);
    }

    private Candidate descendRoughly(Candidate start, double radiusShare) {
        return TrustRegionSearch.roughlyFrom(start, radiusShare * scales.powerMw(), 2 * scales.costTolerance(), solver);
    }

    private Candidate finish(Candidate explored) {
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
                    return point.holds() || !worthTrying ? point : point.withCaps(lowCaps(point.step));
                })
                .toList();
        return restarts.equals(finished.points())
                ? finished
                : finished.orBetter(descend(finished.with(restarts), 1), 0);
    }

    private static double[] lowCaps(FirmStep step) {
        return IntStream.range(0, step.peakMw.length)
                .mapToDouble(site -> step.takesCap(site) ? 0 : Double.POSITIVE_INFINITY)
                .toArray();
    }

    private Schedule publish(
            Candidate best, CommitmentSearch.@Nullable Result commitment, IntFunction<List<ControlSaving>> savings) {
        var probe =
                SolvedProgram.solve(models(best.points(), NUDGE), best.rules().withProbing(true), true, solver);
        var round = best.round();
        var systems = steps.stream().map(step -> step.system).toList();
        var setpoints = SharedHours.of(
                systems,
                rules.context(),
                best.points().stream().map(point -> point.setpoints).toList(),
                steps.get(0).erringHubs());
        var builder = new PlanBuilder(systems, rules.context());
        var plans = new ArrayList<HourPlan>();
        for (int step = 0; step < steps.size(); step++) {
            var point = best.points().get(step);
            var stage = round.stages().get(step);
            var report = new SolveReport(
                    solver.programs(),
                    round.solution().objective(),
                    stage.importErrorMw(point),
                    stage.plant.gas.gapBar(round.solution()),
                    commitment == null
                            ? null
                            : commitment.gapPerHour()
                                    * point.step.system.timeGrid().hours(),
                    stage.plant.gas.relaxedPressuresBar(round.solution()),
                    commitment == null ? null : commitment.ending(),
                    null);
            var prices = probe.optimal() ? probe.stages().get(step).prices(probe.solution()) : MarginalPrices.NONE;
            plans.add(builder.next(setpoints.get(step), point.outcomes, prices, report)
                    .withSavings(savings.apply(step)));
        }
        return new Schedule(plans, round.form());
    }

    private Candidate withoutNeedlessCaps(Candidate candidate) {
        return candidate.with(Parallel.map(
                IntStream.range(0, steps.size()).boxed().toList(),
                step -> CapSearch.withoutNeedlessCaps(candidate, step)));
    }

    private Candidate descend(Candidate start, double radiusShare) {
        // Controllers put a kink in the cost of each outcome, so the last rounds promise more than they give.
        double tolerances = steps.get(0).system.controllers().isEmpty() ? 2 : CapSearch.LOOSER_TOLERANCE;
        return TrustRegionSearch.from(
                start, start.rules(), radiusShare * scales.powerMw(), tolerances * scales.costTolerance(), solver);
    }

    private List<LocalModel> models(List<OperatingPoint> points, double radiusShare) {
        return Parallel.map(points, point -> LocalModel.around(point, radiusShare * scales.powerMw(), Set.of()));
    }
}
