package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.Schedule;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.ProgramRules;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The firm method with gas pressures that satisfy the Weymouth equation. The relaxation is nearly always enough. Where
 * an upper pressure limit makes it not, the plan is made again with the pipes' drops held exact around the last flows.
 */
public record ExactGasDispatch(List<HourProblem> hours, ProgramRules rules, CountingSolver solver) {
    private static final int MAX_PASSES = 6;

    /** At no flow a drop has no slope to follow. */
    private static final double LEAST_FLOW_SHARE = 0.1;

    public Schedule plan() {
        var best = planAround(hour -> null);
        boolean improving = pressureMissBar(best) > 0;
        for (int pass = 0; pass < MAX_PASSES && improving; pass++) {
            var plans = best.hours();
            var next = planAround(hour -> plans.get(hour).gas().pipes().stream()
                    .map(pipe -> Math.max(
                            pipe.flowMw(), LEAST_FLOW_SHARE * rules.scales().powerMw()))
                    .toList());
            improving = pressureMissBar(best) > 0
                    ? pressureMissBar(next) < 0.99 * pressureMissBar(best) && unmetMw(next) <= unmetMw(best) + 1e-3
                    : pressureMissBar(next) == 0
                            && cost(next) < cost(best) - rules.scales().costTolerance();
            best = improving ? next : best;
        }
        return best;
    }

    private Schedule planAround(IntFunction<@Nullable List<Double>> pipeFlowsMw) {
        return new FirmDispatch(
                        IntStream.range(0, hours.size())
                                .mapToObj(hour -> new FirmStep(hours.get(hour), pipeFlowsMw.apply(hour)))
                                .toList(),
                        rules,
                        solver)
                .plan();
    }

    private static double pressureMissBar(Schedule schedule) {
        return violated(schedule, Set.of(Violation.Kind.GAS_PRESSURE));
    }

    private static double unmetMw(Schedule schedule) {
        return violated(schedule, Set.of(Violation.Kind.DEMAND, Violation.Kind.RATING, Violation.Kind.LIMIT));
    }

    private static double violated(Schedule schedule, Set<Violation.Kind> kinds) {
        return schedule.hours().stream()
                .flatMap(plan -> plan.violations().stream())
                .filter(violation -> kinds.contains(violation.kind()))
                .mapToDouble(Violation::amount)
                .sum();
    }

    private static double cost(Schedule schedule) {
        return schedule.hours().stream()
                .mapToDouble(plan -> plan.assessment().expected().cost())
                .sum();
    }
}
