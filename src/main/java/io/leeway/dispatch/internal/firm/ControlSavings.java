package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.ControlSaving;
import io.leeway.dispatch.internal.firm.local.Control;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.Parallel;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each kind of voltage control saves, found by planning again with it at neutral. */
final class ControlSavings {
    private final Candidate plan;
    private final IntPredicate wanted;
    private final Map<ControlSaving.Kind, Candidate> without = new EnumMap<>(ControlSaving.Kind.class);

    /** For the steps that are {@code wanted}. {@code replan} finds the best plan near one whose points hold more levers than before. */
    ControlSavings(Candidate plan, IntPredicate wanted, UnaryOperator<Candidate> replan) {
        this.plan = plan;
        this.wanted = wanted;
        var kinds = Arrays.stream(ControlSaving.Kind.values())
                .filter(kind -> wantedPoints()
                        .anyMatch(point -> controls(point, kind).findAny().isPresent()))
                .toList();
        var plans = kinds.isEmpty()
                ? List.<Candidate>of()
                : Parallel.map(kinds, kind -> inUse(kind) ? replan.apply(atNeutral(kind)) : plan);
        IntStream.range(0, kinds.size()).forEach(index -> without.put(kinds.get(index), plans.get(index)));
    }

    private static Stream<Control> controls(OperatingPoint point, ControlSaving.Kind kind) {
        return point.step.controls.all().stream().filter(control -> control.saving() == kind);
    }

    private Stream<OperatingPoint> wantedPoints() {
        return IntStream.range(0, plan.points().size()).filter(wanted).mapToObj(plan.points()::get);
    }

    private boolean inUse(ControlSaving.Kind kind) {
        return wantedPoints()
                .anyMatch(
                        point -> controls(point, kind).anyMatch(control -> point.value(control) != control.neutral()));
    }

    private Candidate atNeutral(ControlSaving.Kind kind) {
        var points = plan.points();
        return plan.with(Parallel.map(
                IntStream.range(0, points.size()).boxed().toList(),
                step -> wanted.test(step)
                        ? points.get(step).holding(control -> control.saving() == kind, Control::neutral)
                        : points.get(step)));
    }

    /** The plan itself, unless the search found a cheaper one with some control left alone. */
    Candidate cheapest(double margin) {
        return without.values().stream().reduce(plan, (best, other) -> best.orBetter(other, margin));
    }

    /** In a plan of several steps, stores may move a saving from one step to another. */
    List<ControlSaving> in(int step, Candidate chosen) {
        var with = chosen.points().get(step);
        return without.entrySet().stream()
                .filter(entry -> wanted.test(step))
                .map(entry -> {
                    var point = entry.getValue().points().get(step);
                    return new ControlSaving(
                            entry.getKey(), with.holds() && !point.holds() ? null : realCost(point) - realCost(with));
                })
                .toList();
    }

    private static double realCost(OperatingPoint point) {
        return point.outcomes.assess(point.setpoints).expected().cost();
    }
}
