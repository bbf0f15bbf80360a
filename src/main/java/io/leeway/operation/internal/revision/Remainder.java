package io.leeway.operation.internal.revision;

import io.leeway.dispatch.internal.kept.KeptPlan;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.physics.Tariff;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The part of the standing plan that a near re-plan leaves alone, and must rejoin.
 *
 * @param steps those after the near ones, as far as they stand as they were planned and for the same equipment
 */
record Remainder(List<OpenStep> steps, Continuity.Sequel sequel) {
    static Remainder after(OpenStep lastNear, List<OpenStep> later) {
        var steps = later.stream().takeWhile(Remainder::standsAsPlanned).toList();
        var schedules = steps.stream()
                .map(step -> Objects.requireNonNull(step.standing()))
                .toList();
        double peakMw = 0;
        var before = lastNear;
        for (int index = 0; index < steps.size() && !before.endsMonth(); index++) {
            before = steps.get(index);
            peakMw = Math.max(
                    peakMw,
                    schedules
                            .get(index)
                            .plan()
                            .assessment()
                            .expected()
                            .netImportMw(before.system().timeGrid().hours()));
        }
        var handover = lastNear.standing();
        return new Remainder(
                steps,
                new Continuity.Sequel(
                        schedules.stream()
                                .map(schedule -> schedule.plan().setpoints())
                                .toList(),
                        handover == null ? List.of() : handover.plan().stores(),
                        peakMw,
                        steps.stream()
                                .map(step -> Tariff.of(step.system()))
                                .mapToDouble(tariff ->
                                        Math.max(Math.abs(tariff.importPrice()), Math.abs(tariff.exportPrice())))
                                .max()
                                .orElse(0)));
    }

    /** Whether the horizon goes on, but with no standing plan to rejoin. */
    static boolean missing(@Nullable Remainder remainder) {
        return remainder != null && remainder.steps.isEmpty();
    }

    private static boolean standsAsPlanned(OpenStep step) {
        var standing = step.standing();
        return standing != null && Changes.sameEquipment(standing, step) && !Stopgaps.unchecked(standing);
    }

    /** What its starts, its moves of taps and its peak cost when it follows from here. Empty if it cannot follow as it stands. */
    OptionalDouble costAfter(Carryover near) {
        double cost = 0;
        var carried = near;
        for (var step : steps) {
            var kept = KeptPlan.of(
                    carried.context(List.of(step)),
                    carried.startOf(step),
                    step.rated(),
                    Objects.requireNonNull(step.standing()).plan(),
                    true);
            if (kept.change() != KeptPlan.Change.COSTS) {
                return OptionalDouble.empty();
            }
            var expected = kept.plan().assessment().expected();
            cost += expected.startCost() + expected.peakCost();
            carried = carried.after(step, kept.plan());
        }
        return OptionalDouble.of(cost);
    }

    /** Whether all that it says is still true when it follows from here. */
    boolean followsUnchanged(Carryover near) {
        double published = steps.stream()
                .map(step -> Objects.requireNonNull(step.standing())
                        .plan()
                        .assessment()
                        .expected())
                .mapToDouble(expected -> expected.startCost() + expected.peakCost())
                .sum();
        return !steps.isEmpty() && costAfter(near).stream().anyMatch(cost -> Tolerances.sameCost(cost, published));
    }
}
