package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.ModelSource;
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
        /** As a share of the span from the 5% to the 95% quantile. */
        private static final double NEAR_MEDIAN = 0.1;

        public @Nullable HourSchedule standing() {
            return step.standing();
        }

        /**
         * With setpoints to be made for the median of each heat demand that errs, so that its followers are left no bias. A learned median
         * moves with every reading, so the heat that stands is kept while it is near.
         */
        public Drawn onMedianHeat() {
            var standing = standing();
            var toldMw = standing == null ? Map.<String, Double>of() : ToldHeat.of(standing);
            var heatMw = new HashMap<String, Double>();
            var ids = step.system.hubs().stream().map(Hub::id).toList();
            for (var demand : wind.demands()) {
                if (demand.point().heat()) {
                    int hub = ids.indexOf(demand.point().id());
                    var range = demand.quantiles();
                    double loadMw = step.system.hubs().get(hub).load().heatMw();
                    double medianMw = Math.max(
                            0,
                            loadMw
                                    + Rounding.toWatt(
                                            range.q50() - step.fedLoads.get(hub).heatMw()));
                    double stoodMw = toldMw.getOrDefault(ids.get(hub), medianMw);
                    boolean stays = demand.source() != ModelSource.SYSTEM_FILE
                            && Math.abs(stoodMw - medianMw) <= NEAR_MEDIAN * (range.q95() - range.q05());
                    heatMw.put(ids.get(hub), stays ? stoodMw : medianMw);
                    heatMw.remove(ids.get(hub), loadMw);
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
