package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.Schedule;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.plant.GasApproximation;
import io.leeway.dispatch.internal.plant.GasTangents;
import io.leeway.dispatch.internal.plant.OneWayTrees;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.physics.Tariff;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The firm method with gas pressures that the exact flow bears out. One-way trees are planned on their cone relaxation,
 * which is nearly always enough. Every other network is planned on tangents, again and again until they are right.
 */
public record ExactGasDispatch(List<HourProblem> steps, ProgramRules rules, CountingSolver solver) {
    private static final int MAX_PASSES = 6;

    /** At no flow a drop has no slope to follow. */
    private static final double LEAST_FLOW_SHARE = 0.1;

    /** In MW or bar: less than this is no gain in what cannot be met. */
    private static final double SAME_VIOLATION = 1e-3;

    public Schedule plan() {
        var system = steps.get(0).system();
        if (!OneWayTrees.describe(system.gas())) {
            return onTangents();
        }
        var oneWay = onOneWayTrees();
        boolean held = steps.stream().anyMatch(step -> OneWayTrees.mayReverse(step.system())) && gasHoldsBack(oneWay);
        return held
                ? better(
                        oneWay, onTangents(), 10 * steps.size() * rules.scales().costTolerance())
                : oneWay;
    }

    private Schedule onTangents() {
        var tangents = Parallel.map(steps, step -> GasTangents.of(step.system()));
        var latest = planAround(tangents::get);
        var best = latest;
        for (int pass = 1; pass < GasTangents.MAX_PASSES; pass++) {
            var refined = refined(tangents, latest);
            if (refined.equals(tangents)) {
                // Earlier passes may be cheaper by what they overstep within a violation's tolerance.
                return better(latest, best, Double.POSITIVE_INFINITY);
            }
            tangents = refined;
            latest = planAround(refined::get);
            best = better(latest, best, 0);
        }
        return best;
    }

    private List<GasTangents> refined(List<GasTangents> tangents, Schedule schedule) {
        return Parallel.map(
                IntStream.range(0, steps.size()).boxed().toList(),
                step -> tangents.get(step)
                        .refinedAt(schedule.steps().get(step).setpoints())
                        .orElse(tangents.get(step)));
    }

    /** Whether something is unmet, a gas limit binds, or gas that a hub makes is worth less than gas that is bought. */
    private boolean gasHoldsBack(Schedule schedule) {
        return IntStream.range(0, steps.size()).anyMatch(step -> {
            var plan = schedule.steps().get(step);
            double bought = Tariff.of(steps.get(step).system()).gasPrice()
                    - 20 * rules.scales().tieBreak();
            return plan.violations().stream().anyMatch(violation -> violation.kind() != Violation.Kind.LIMIT)
                    || plan.prices().limits().stream()
                            .anyMatch(limit -> limit.kind().matches("gas-.*|compressor"))
                    || plan.prices().hubs().stream()
                            .anyMatch(hub -> hub.gasPerMwh() != null && hub.gasPerMwh() < bought);
        });
    }

    /** The first, unless the other leaves less unmet, or as much and is cheaper by a margin. */
    private static Schedule better(Schedule first, Schedule other, double margin) {
        double lessUnmet = pressureMissBar(first) + unmetMw(first) - pressureMissBar(other) - unmetMw(other);
        boolean mends = lessUnmet > 0 && pressureMissBar(other) + unmetMw(other) == 0;
        return mends || lessUnmet > SAME_VIOLATION || (lessUnmet >= 0 && cost(other) < cost(first) - margin)
                ? other
                : first;
    }

    /** Where an upper pressure limit makes the relaxation inexact, the drops are held exact around the last flows. */
    private Schedule onOneWayTrees() {
        var best = planAround(step -> new OneWayTrees(null));
        boolean improving = pressureMissBar(best) > 0;
        for (int pass = 0; pass < MAX_PASSES && improving; pass++) {
            var plans = best.steps();
            var next = planAround(step -> new OneWayTrees(plans.get(step).gas().pipes().stream()
                    .map(pipe -> Math.max(
                            pipe.flowMw(), LEAST_FLOW_SHARE * rules.scales().powerMw()))
                    .toList()));
            improving = pressureMissBar(best) > 0
                    ? pressureMissBar(next) < 0.99 * pressureMissBar(best)
                            && unmetMw(next) <= unmetMw(best) + SAME_VIOLATION
                    : pressureMissBar(next) == 0
                            && cost(next) < cost(best) - rules.scales().costTolerance();
            best = improving ? next : best;
        }
        return best;
    }

    private Schedule planAround(IntFunction<GasApproximation> gas) {
        return new FirmDispatch(
                        IntStream.range(0, steps.size())
                                .mapToObj(step -> new FirmStep(steps.get(step), gas.apply(step)))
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
        return schedule.steps().stream()
                .flatMap(plan -> plan.violations().stream())
                .filter(violation -> kinds.contains(violation.kind()))
                .mapToDouble(Violation::amount)
                .sum();
    }

    private static double cost(Schedule schedule) {
        return schedule.steps().stream()
                .mapToDouble(plan -> plan.assessment().expected().cost())
                .sum();
    }
}
