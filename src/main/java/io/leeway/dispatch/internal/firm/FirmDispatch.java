package io.leeway.dispatch.internal.firm;

import static io.leeway.dispatch.internal.firm.Descents.FAR;
import static io.leeway.dispatch.internal.firm.Descents.NEAR;
import static io.leeway.dispatch.internal.firm.Descents.NUDGE;

import io.leeway.dispatch.ControlSaving;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.Schedule;
import io.leeway.dispatch.SolveReport;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The firm method for steps that are planned together. It finds each step's basin on a small sample, joins the steps,
 * decides what is on and off, and finishes on the full sample, whose replay is what gets published. A step that is given a start
 * stays in the basin of that.
 */
public final class FirmDispatch {
    private final List<FirmStep> steps;
    private final Scales scales;
    private final ProgramRules rules;
    private final Continuity continuity;
    private final CountingSolver solver;
    private final Descents descents;
    private final TapSearch taps;
    private final boolean linked;
    private final boolean oneBasin;

    public FirmDispatch(List<FirmStep> steps, ProgramRules rules, CountingSolver solver) {
        this.steps = steps;
        this.rules = rules;
        scales = rules.scales();
        continuity = rules.context().continuity();
        this.solver = solver;
        descents = new Descents(steps, scales, solver);
        taps = new TapSearch(descents::replan, scales);
        linked = steps.get(0).system.couplesSteps();
        oneBasin = steps.stream().allMatch(FirmStep::hasOneBasin);
    }

    /** A plan whose choices are made, by this search if it had any. */
    private record Decided(Candidate plan, CommitmentSearch.@Nullable Result commitment) {}

    public Schedule plan() {
        boolean revising = linked && !continuity.starts().isEmpty() && !oneBasin && !hasVoltageControls();
        var decided = orAsIfUntrimmed(decide(revising), revising);
        if (revising) {
            return publish(
                    decided.plan.holds() ? decided.plan : descents.finish(decided.plan),
                    decided.commitment,
                    step -> List.of());
        }
        var savings = new ControlSavings(decided.plan, step -> !continuity.far().contains(step), descents::replan);
        var chosen = savings.cheapest(scales.costTolerance() * steps.size());
        var finished = chosen.isOn(steps) && chosen.holds() ? chosen : descents.finish(chosen);
        return publish(finished, decided.commitment, step -> savings.in(step, chosen));
    }

    private Decided decide(boolean revising) {
        if (revising) {
            return revise();
        }
        var relaxed = resumeAlone().orElseGet(() -> taps.onWholePositions(explore()));
        boolean hasChoices = !relaxed.round().choices().isEmpty()
                || (steps.size() > 1 && steps.stream().anyMatch(FirmStep::exportPaysMore));
        if (!hasChoices) {
            return new Decided(relaxed, null);
        }
        var commitment = commit(relaxed);
        return new Decided(descents.withoutNeedlessCaps(settle(Candidate.of(commitment.round()))), commitment);
    }

    /** Linked steps that start near their best need no descent before their choices are decided, and a short one after. */
    private Decided revise() {
        var root = descents.leap(starts(), rules.withSearching(true));
        var commitment = root.choices().isEmpty() ? null : CommitmentSearch.decide(root, solver);
        var round = commitment == null ? root.continuedUnder(root.rules().withSearching(false)) : commitment.round();
        return new Decided(
                descents.descendUntilItHolds(descents.withoutNeedlessCaps(new Candidate(round.trialsOn(steps), round))),
                commitment);
    }

    /**
     * Where a controller trims a site, a unit's power is worth all or nothing, and the slopes at one point misjudge which units
     * should run. A cap and its limit say the same over the whole range, so the choices are also made with those.
     */
    private Decided orAsIfUntrimmed(Decided own, boolean revising) {
        var points = own.plan.points();
        boolean trimmed = linked
                && own.commitment != null
                && points.stream()
                        .flatMap(point -> point.outcomes.controllers().actions(point.step.system).stream())
                        .anyMatch(action -> action.trimmedMwh() > 0);
        if (!trimmed) {
            return own;
        }
        var other = new FirmDispatch(steps.stream().map(FirmStep::untrimmed).toList(), rules, solver).decide(revising);
        var moved = other.plan.with(Parallel.map(
                IntStream.range(0, steps.size()).boxed().toList(),
                step -> leftToControllers(other.plan.points().get(step).on(points.get(step).step))));
        var settled = revising ? descents.descendUntilItHolds(moved) : moved.orBetter(settle(moved), 0);
        return settled.penalisedCost() < own.plan.penalisedCost() ? new Decided(settled, other.commitment) : own;
    }

    /** Without the caps of the sites that controllers trim, if that is no worse. */
    private OperatingPoint leftToControllers(OperatingPoint capped) {
        var system = capped.step.system;
        var free = capped.withCaps(IntStream.range(0, system.sites().size())
                .mapToDouble(site ->
                        system.controllers().mayTrim(system.sites().get(site).id())
                                ? Double.POSITIVE_INFINITY
                                : capped.setting.capMw()[site])
                .toArray());
        return free.penalisedCost(scales) <= capped.penalisedCost(scales) ? free : capped;
    }

    /** A lone step's best plan near its start, unless that breaks a limit. Its few outcomes need no smaller sample. */
    private Optional<Candidate> resumeAlone() {
        return linked
                ? Optional.empty()
                : given(0, steps.get(0))
                        .map(start -> Candidate.of(descents.leap(List.of(start), rules)))
                        .map(moved -> taps.onNearestPositions(moved)
                                .map(descents::replan)
                                .orElseGet(() -> descents.withoutNeedlessCaps(descents.descendUntilItHolds(moved))))
                        .filter(Candidate::holds);
    }

    private List<OperatingPoint> starts() {
        return Parallel.map(IntStream.range(0, steps.size()).boxed().toList(), index -> {
            var step = steps.get(index).forExploring();
            return given(index, step).orElseGet(() -> bestAlone(index, step));
        });
    }

    /** A start that breaks a limit with no site capped has no slope to follow to the caps that it needs. */
    private Optional<OperatingPoint> given(int index, FirmStep step) {
        return Optional.ofNullable(continuity.starts().get(index))
                .map(setpoints -> new OperatingPoint(step, setpoints, 0, Set.of()))
                .filter(point ->
                        point.holds() || Arrays.stream(point.setting.capMw()).anyMatch(Double::isFinite));
    }

    private OperatingPoint bestAlone(int index, FirmStep step) {
        var orders = PlanContext.NONE.withOrders(rules.context().forStep(index).orders());
        return new CapSearch(step.alone(), ProgramRules.of(scales, orders), solver)
                .best()
                .points()
                .get(0)
                .on(step);
    }

    private CommitmentSearch.Result commit(Candidate relaxed) {
        var root = relaxed.rules().searching()
                ? relaxed.round()
                : descents.leap(relaxed.points(), relaxed.rules().withSearching(true));
        return CommitmentSearch.decide(root, solver);
    }

    private Candidate explore() {
        if (!linked) {
            return new CapSearch(steps.get(0).forExploring(), rules, solver).best();
        }
        if (oneBasin) {
            return fromIdle();
        }
        var models = descents.models(starts(), NUDGE);
        var nudged = SolvedProgram.solve(models, rules, true, solver);
        var first = nudged.optimal() ? nudged : SolvedProgram.solveOrGiveWay(models, rules, false, solver);
        UnaryOperator<Candidate> improve =
                start -> first.choices().isEmpty() ? descents.descend(start, FAR) : descents.descendRoughly(start, FAR);
        var joined = improve.apply(Candidate.of(first));
        // Its past may force a unit to run in a step that needed no cap while it was planned alone.
        var restarts = joined.points().stream()
                .map(point -> !descents.nearlySafe(point) && Descents.hasFreeSite(point)
                        ? Descents.withLowCaps(point)
                        : point)
                .toList();
        return descents.withoutNeedlessCaps(
                restarts.equals(joined.points()) ? joined : joined.orBetter(improve.apply(joined.with(restarts)), 0));
    }

    /** Where the replay bears out the first program, that is already the root of the search over choices. */
    private Candidate fromIdle() {
        var first = descents.leap(
                Parallel.map(steps, step -> CapSearch.idle(step.forExploring())), rules.withSearching(true));
        var proposed = Candidate.of(first);
        var start = new Candidate(
                proposed.points(), first.continuedUnder(first.rules().withSearching(false)));
        if (first.choices().isEmpty()) {
            return descents.descend(start, FAR);
        }
        return proposed.wasForeseen() ? proposed : descents.descendRoughly(start, FAR);
    }

    /** A horizon is finished on the full sample next, unless what its voltage controls save is first measured on this one. */
    private Candidate settle(Candidate committed) {
        if (oneBasin && committed.wasForeseen()) {
            return committed;
        }
        return steps.size() > 1 && !hasVoltageControls()
                ? descents.descendRoughly(committed, NEAR)
                : descents.descend(committed, NEAR);
    }

    private boolean hasVoltageControls() {
        return steps.stream()
                .anyMatch(step -> step.controls.all().stream().anyMatch(control -> control.saving() != null));
    }

    private Schedule publish(
            Candidate finished,
            CommitmentSearch.@Nullable Result commitment,
            IntFunction<List<ControlSaving>> savings) {
        // Beside a controller a cap has next to no slope, so the last descent may leave one that does nothing.
        var best = steps.get(0).system.controllers().isEmpty() ? finished : descents.withoutNeedlessCaps(finished);
        var probe = SolvedProgram.solve(
                descents.models(best.points(), NUDGE), best.rules().withProbing(true), true, solver);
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
}
