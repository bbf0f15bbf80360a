package io.leeway.dispatch;

import io.leeway.dispatch.internal.firm.ExactGasDispatch;
import io.leeway.dispatch.internal.integer.IntegerSolver;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.dispatch.internal.scenario.ScenarioDispatch;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.RiskPolicy;
import io.leeway.system.internal.unit.UnitKind;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Schedules consecutive steps of one system. The same inputs give the same plans. It is safe to share between threads,
 * and throws {@link CancellationException} when the calling thread is interrupted.
 */
public final class Dispatcher {
    private static final int LEAST_SAMPLES = 32_768;
    private static final int MOST_SAMPLES = 131_072;
    private static final int SAMPLES_IN_TAIL = 256;

    /** How many outcomes a step needs for its risk to be true. */
    public static int samplesNeeded(RiskPolicy risk) {
        int forTail = (int) Math.min(SAMPLES_IN_TAIL / risk.leastAlpha(), MOST_SAMPLES);
        int needed = Math.max(Math.max(forTail, LEAST_SAMPLES), risk.scenarios());
        return Integer.highestOneBit(2 * needed - 1);
    }

    /** @deprecated Steps need not be hours; use {@link EnergySystem#couplesSteps}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public static boolean couplesHours(EnergySystem system) {
        return system.couplesSteps();
    }

    public List<HourPlan> plan(List<HourProblem> steps) {
        return plan(steps, Set.of());
    }

    /** Stores start at the first step's initial levels, and the named hubs' CHPs are running before it. */
    public List<HourPlan> plan(List<HourProblem> steps, Set<String> runningChpHubs) {
        return planIn(PlanContext.running(runningChpHubs), steps);
    }

    /** Stores start at the first step's initial levels, and the context gives the rest of the past and any orders. */
    public List<HourPlan> planIn(PlanContext context, List<HourProblem> steps) {
        return steps.isEmpty() ? List.of() : scheduleIn(context, steps).steps();
    }

    /** The same plans for one step or more, with the cone program behind the first. */
    public Schedule schedule(List<HourProblem> steps, Set<String> runningChpHubs) {

        return scheduleIn(PlanContext.running(runningChpHubs), steps);
    }

    private static Schedule scheduleIn(PlanContext context, List<HourProblem> steps) {
        var schedules = steps.get(0).system().couplesSteps()
                ? List.of(withOrderCost(steps, context))
                : Parallel.map(
                        IntStream.range(0, steps.size()).boxed().toList(),
                        step -> withOrderCost(List.of(steps.get(step)), context.forStep(step)));
        return new Schedule(
                schedules.stream()
                        .flatMap(schedule -> schedule.steps().stream())
                        .toList(),
                schedules.get(0).program());
    }

    /**
     * Replays standing setpoints under new inputs, with stores starting at this step's initial levels. The standing start costs
     * are kept, and no final level applies.
     */
    public HourPlan assess(HourProblem step, HourPlan standing) {
        return PlanBuilder.replay(step, standing, null);
    }

    /** As {@link #assess}, and also against the context's orders and the CHPs' past, from which the start costs then follow. */
    public HourPlan assessIn(PlanContext context, HourProblem step, HourPlan standing) {
        return new OrderedCaps(List.of(step), context).replay(standing);
    }

    /** Orders are priced by planning once more without them. */
    private static Schedule withOrderCost(List<HourProblem> steps, PlanContext context) {
        var outages = context.siteOrders().stream().filter(SiteOrder::outage).toList();
        var found = context.orders().stream().filter(UnitOrder::found).toList();
        if (!context.continuity().pricesOrders()
                || (found.equals(context.orders()) && outages.equals(context.siteOrders()))) {
            return planTogether(steps, context);
        }
        var shared = context.withSearchTime(context.searchTime().dividedBy(2));
        var ordered = planTogether(steps, shared);
        var free = planTogether(
                steps,
                shared.withOrders(found)
                        .withSiteOrders(outages)
                        .withContinuity(context.continuity().withSteady(Set.of())));
        if (!Stream.concat(ordered.steps().stream(), free.steps().stream()).allMatch(HourPlan::feasible)) {
            return ordered;
        }
        double cost = Math.max(0, cost(ordered) - cost(free));
        return new Schedule(
                ordered.steps().stream()
                        .map(plan -> plan.withReport(plan.report().withOrderCost(cost)))
                        .toList(),
                ordered.program());
    }

    private static double cost(Schedule schedule) {
        return schedule.steps().stream()
                .mapToDouble(plan -> plan.assessment().expected().cost())
                .sum();
    }

    private static Schedule planTogether(List<HourProblem> steps, PlanContext context) {
        var solver = new CountingSolver(context.searchTime(), IntegerSolver::ifAvailable);
        return new OrderedCaps(steps, context)
                .plan((clipped, rest) ->
                        new CollapseFallback(clipped, rest, asked -> byMethod(asked, rest, solver)).plan());
    }

    private static Schedule byMethod(List<HourProblem> steps, PlanContext context, CountingSolver solver) {
        var first = steps.get(0).system();
        if (first.risk().method() == Method.FIRM) {
            return firm(steps, context, solver);
        }
        boolean hasChoices =
                first.couplesSteps() || first.hasUnit(unit -> unit.leastMw() > 0 || unit.kind() == UnitKind.HEAT_LINK);
        return new ScenarioDispatch(
                        steps, hasChoices ? firm(steps, context, solver).steps() : List.of(), context, solver)
                .plan();
    }

    private static Schedule firm(List<HourProblem> steps, PlanContext context, CountingSolver solver) {
        return new ExactGasDispatch(steps, ProgramRules.of(Scales.of(steps), context), solver).plan();
    }
}
