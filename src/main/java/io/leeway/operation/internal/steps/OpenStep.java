package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.WindOutlook;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step as a round finds it.
 *
 * @param system with the step's loads, prices and ratings, and the stores as the system file has them
 * @param rated the hubs as the system file has them, whatever is out of service
 * @param equipment digest of the networks, the ratings, the outages and the orders
 * @param orders the operator's, each numbered as step 0, as are those to sites
 * @param overlapping the schedules that stand for any part of it: its own, or others where the steps have changed
 */
public record OpenStep(
        Instant start,
        EnergySystem system,
        List<Hub> rated,
        List<Fallback> fallbacks,
        long equipment,
        List<UnitOrder> orders,
        List<SiteOrder> siteOrders,
        LineOutage outage,
        List<HourSchedule> overlapping) {

    public Instant end() {
        return system.timeGrid().after(start, 1);
    }

    /** Whether the next step begins a new month of the peak charge. */
    public boolean endsMonth() {
        return system.prices().peakPerMw() > 0
                && MonthPeak.monthStart(system, end()).equals(end());
    }

    /** The schedule of this very step, if it has one. */
    public @Nullable HourSchedule standing() {
        return overlapping.stream()
                .filter(schedule ->
                        schedule.start().equals(start) && schedule.end().equals(end()))
                .findFirst()
                .orElse(null);
    }

    /** The step with its wind drawn, and the wind's fallbacks added to its own. */
    public record Drawn(OpenStep step, WindOutlook wind, List<Fallback> fallbacks) {
        public @Nullable HourSchedule standing() {
            return step.standing();
        }

        public long demand() {
            return new Digest()
                    .addValue(step.system.hubs())
                    .addValue(step.system.gas().loads())
                    .value();
        }

        /** Digest of what the optimiser reads. */
        public long problem() {
            return new Digest()
                    .addValue(step.system)
                    .addValue(step.orders)
                    .addValue(step.siteOrders)
                    .add(wind.samples())
                    .value();
        }

        public HourProblem problem(Carryover start, Carryover horizonStart) {
            return start.problem(step.system, step.outage.leftOf(wind.samples(), step.system), horizonStart);
        }
    }
}
