package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.WindOutlook;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * One step as a round finds it.
 *
 * @param system with the step's loads, prices and ratings, and the stores as the system file has them
 * @param rated the hubs as the system file has them, whatever is out of service
 * @param fedLoads of the hubs, from which errors are counted
 * @param equipment digest of the networks, the ratings, the outages and the orders
 * @param orders the operator's, each numbered as step 0, as are those to sites
 * @param overlapping the schedules that stand for any part of it: its own, or others where the steps have changed
 */
public record OpenStep(
        Instant start,
        @With EnergySystem system,
        List<Hub> rated,
        List<Hub.Load> fedLoads,
        List<Fallback> fallbacks,
        long equipment,
        List<UnitOrder> orders,
        List<SiteOrder> siteOrders,
        LineOutage outage,
        List<HourSchedule> overlapping) {

    public Instant end() {
        return system.timeGrid().after(start, 1);
    }

    /** Its system with the hubs' loads as they were fed. */
    public EnergySystem asFed() {
        var hubs = IntStream.range(0, fedLoads.size())
                .mapToObj(hub -> system.hubs().get(hub).withLoad(fedLoads.get(hub)))
                .toList();
        return hubs.equals(system.hubs()) ? system : system.withHubs(hubs);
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

        /** With setpoints to be made for the median of each heat demand that errs, so that its followers are left no bias. */
        public Drawn onMedianHeat() {
            var heatMw = new HashMap<String, Double>();
            var hubs = step.system.hubs();
            var ids = hubs.stream().map(Hub::id).toList();
            for (var demand : wind.demands()) {
                int hub = demand.point().heat() ? ids.indexOf(demand.point().id()) : -1;
                double biasMw = hub < 0
                        ? 0
                        : Rounding.toWatt(demand.quantiles().q50()
                                - step.fedLoads.get(hub).heatMw());
                if (biasMw != 0) {
                    heatMw.put(ids.get(hub), Math.max(0, hubs.get(hub).load().heatMw() + biasMw));
                }
            }
            return onHeat(heatMw);
        }

        /** With the heat that a schedule was made for, where it errs. The followers take up what has been learned since. */
        public Drawn onHeatOf(HourSchedule schedule) {
            var heatMw = new HashMap<>(ToldHeat.of(schedule));
            heatMw.keySet().retainAll(wind.samples().hubsWithHeatError());
            return onHeat(heatMw);
        }

        /** The outcomes of heat stay as they are, and are counted from these loads. */
        private Drawn onHeat(Map<String, Double> heatMw) {
            if (heatMw.isEmpty()) {
                return this;
            }
            var before = step.system.hubs().stream()
                    .collect(Collectors.toMap(Hub::id, hub -> hub.load().heatMw()));
            var errors = wind.samples().demands().stream().map(error -> {
                var loadMw = error.point().heat() ? heatMw.get(error.point().id()) : null;
                return loadMw == null
                        ? error
                        : error.less(loadMw - before.getOrDefault(error.point().id(), loadMw));
            });
            return new Drawn(
                    step.withSystem(ToldHeat.in(step.system, heatMw)), wind.withErrors(errors.toList()), fallbacks);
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
