package io.leeway.operation.internal.revision;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.internal.kept.KeptPlan;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.ToldHeat;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a standing schedule needs, short of a new plan, for its setpoints to obey and its books to be right.
 *
 * @param revision empty if there is nothing new to tell
 */
record Upkeep(Optional<HourSchedule> revision, KeptPlan.Change change) {
    private static final Upkeep NONE = new Upkeep(Optional.empty(), KeptPlan.Change.COSTS);

    /** The schedule stands for some part of the step, and for just that step unless the system's steps have changed. */
    static Upkeep of(HourSchedule schedule, OpenStep step, Carryover into, Instant now) {
        var system = ToldHeat.in(into.startOf(step), ToldHeat.of(schedule));
        boolean sameEquipment = Changes.sameEquipment(schedule, step);
        var kept = KeptPlan.of(into.context(List.of(step)), system, step.rated(), schedule.plan(), sameEquipment);
        boolean underWay = !schedule.start().isAfter(now);
        boolean sameStep = schedule.equals(step.standing());
        if (kept.change() == KeptPlan.Change.SETPOINTS) {
            var plan = sameStep
                    ? kept.plan()
                    : kept.plan().withStores(schedule.plan().stores());
            var fallbacks = Stopgaps.marked(schedule.fallbacks(), Stopgaps.MAKESHIFT);
            return new Upkeep(
                    Optional.of(Revisions.kept(schedule, schedule.prices(), system.hubs(), plan, fallbacks, now)),
                    kept.change());
        } else if (underWay && !sameEquipment && !Stopgaps.unchecked(schedule)) {
            return new Upkeep(
                    Optional.of(schedule.withFallbacks(Stopgaps.marked(schedule.fallbacks(), Stopgaps.UNCHECKED))),
                    KeptPlan.Change.COSTS);
        } else if (underWay
                || !sameStep
                || (kept.change() == KeptPlan.Change.COSTS && sameBooks(schedule.plan(), kept.plan()))) {
            return NONE;
        }
        var prices = schedule.prices().withPeakSoFarMw(system.prices().peakSoFarMw());
        return new Upkeep(
                Optional.of(Revisions.kept(schedule, prices, schedule.hubs(), kept.plan(), schedule.fallbacks(), now)),
                kept.change());
    }

    private static boolean sameBooks(HourPlan published, HourPlan now) {
        return Tolerances.sameCost(
                published.assessment().expected().cost(),
                now.assessment().expected().cost());
    }
}
