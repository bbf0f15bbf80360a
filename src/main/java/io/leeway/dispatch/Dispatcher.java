package io.leeway.dispatch;

import io.leeway.dispatch.internal.firm.ExactGasDispatch;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.dispatch.internal.scenario.ScenarioDispatch;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.RiskPolicy;
import java.util.List;
import java.util.Set;

/**
 * Schedules consecutive hours of one system. The same inputs give the same plans. It is safe to share between threads,
 * and throws {@link CancellationException} when the calling thread is interrupted.
 */
public final class Dispatcher {
    private static final int LEAST_SAMPLES = 32_768;
    private static final int MOST_SAMPLES = 131_072;
    private static final int SAMPLES_IN_TAIL = 256;

    /** How many outcomes of the wind an hour needs for its risk to be true. */
    public static int samplesNeeded(RiskPolicy risk) {
        int forTail = (int) Math.min(SAMPLES_IN_TAIL / risk.leastAlpha(), MOST_SAMPLES);
        int needed = Math.max(Math.max(forTail, LEAST_SAMPLES), risk.scenarios());
        return Integer.highestOneBit(2 * needed - 1);
    }

    /** Whether stores or start costs tie the hours together, so that they must be planned in one call. */
    public static boolean couplesHours(EnergySystem system) {
        return system.couplesSteps();
    }

    public List<HourPlan> plan(List<HourProblem> hours) {
        return plan(hours, Set.of());
    }

    /** Stores start at the first hour's initial levels, and the named hubs' CHPs are running before it. */
    public List<HourPlan> plan(List<HourProblem> hours, Set<String> runningChpHubs) {
        return hours.isEmpty() ? List.of() : schedule(hours, runningChpHubs).hours();
    }

    /** The same plans for one hour or more, with the cone program behind the first. */
    public Schedule schedule(List<HourProblem> hours, Set<String> runningChpHubs) {

        var groups = couplesHours(hours.get(0).system())
                ? List.of(hours)
                : hours.stream().map(List::of).toList();
        var schedules = Parallel.map(groups, group -> {
            var solver = new CountingSolver();
            return new CollapseFallback(group, runningChpHubs, asked -> planTogether(asked, runningChpHubs, solver))
                    .plan();
        });
        return new Schedule(
                schedules.stream()
                        .flatMap(schedule -> schedule.hours().stream())
                        .toList(),
                schedules.get(0).program());
    }

    /**
     * Replays standing setpoints under new inputs, with stores starting at this hour's initial levels. The standing start costs
     * are kept, and no final level applies.
     */
    public HourPlan assess(HourProblem hour, HourPlan standing) {
        return PlanBuilder.replay(hour, standing);
    }

    private static Schedule planTogether(List<HourProblem> hours, Set<String> running, CountingSolver solver) {
        var first = hours.get(0).system();
        if (first.risk().method() == Method.FIRM) {
            return firm(hours, running, solver);
        }
        boolean hasChoices = couplesHours(first)
                || first.hubs().stream()
                        .anyMatch(hub -> hub.chp() != null && hub.chp().minGasMw() > 0);
        return new ScenarioDispatch(
                        hours, hasChoices ? firm(hours, running, solver).hours() : List.of(), running, solver)
                .plan();
    }

    private static Schedule firm(List<HourProblem> hours, Set<String> running, CountingSolver solver) {
        return new ExactGasDispatch(hours, ProgramRules.of(Scales.of(hours), running), solver).plan();
    }
}
