package io.leeway.operation.internal.steps;

import io.leeway.dispatch.ChpState;
import io.leeway.dispatch.UnitOrder;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.Hub;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** At what power a unit has run: by its meter where that has spoken, and elsewhere by the setpoints that stood. */
record UnitPast(InputStore inputs, NavigableMap<Instant, HourSchedule> standing, String hub, UnitOrder.Unit unit) {
    /** The meter of a unit that is off reads up to this share of its rating. */
    private static final double METER_NOISE = 0.01;

    record Run(Instant from, Instant until, double powerMw, boolean metered) {
        double hours() {
            return StandingSetpoints.hours(from, until);
        }
    }

    ValueSeries readings() {
        return inputs.of(FedQuantity.observedOf(AssetUnit.valueOf(unit.name())).at(hub));
    }

    /** In order, with gaps where nothing is known. */
    List<Run> between(Instant from, Instant until) {
        var runs = new TreeMap<Instant, Run>();
        for (var told : StandingSetpoints.during(StandingSetpoints.overlapping(standing, from, until), from, until)) {
            double powerMw = told.hubs().stream()
                    .filter(setpoint -> setpoint.id().equals(hub))
                    .mapToDouble(unit::powerMw)
                    .sum();
            runs.put(told.from(), new Run(told.from(), told.until(), powerMw, false));
        }
        for (var read : readings().between(from, until)) {
            splitAt(runs, read.start());
            splitAt(runs, read.end());
            runs.subMap(read.start(), read.end()).clear();
            runs.put(read.start(), new Run(read.start(), read.end(), read.value(), true));
        }
        return new ArrayList<>(runs.values());
    }

    private static void splitAt(NavigableMap<Instant, Run> runs, Instant time) {
        var entry = runs.lowerEntry(time);
        if (entry != null && entry.getValue().until.isAfter(time)) {
            var run = entry.getValue();
            runs.put(run.from, new Run(run.from, time, run.powerMw, run.metered));
            runs.put(time, new Run(time, run.until, run.powerMw, run.metered));
        }
    }

    /** Where nothing is known, the CHP was off. Times that are longer than its rules count as for ever. */
    ChpState chpAt(Instant time, Hub.Chp chp) {
        double rulesHours = Math.max(chp.timing().minRunHours(), chp.timing().minOffHours());
        var runs = between(time.minus(Duration.ofHours((long) rulesHours + 1)), time);
        var last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        boolean running = last != null && last.until.equals(time) && runs(last, chp);
        var since = time;
        boolean switched = false;
        for (int index = runs.size() - 1; index >= 0 && !switched; index--) {
            var run = runs.get(index);
            switched = runs(run, chp) != running || (running && run.until.isBefore(since));
            since = !switched ? run.from : running ? since : run.until;
        }
        double hours = StandingSetpoints.hours(since, time);
        double forHours = hours >= rulesHours || (!running && !switched) ? Double.POSITIVE_INFINITY : hours;
        if (last == null || !running) {
            return new ChpState(false, forHours, 0.0);
        }
        double gasMw =
                last.metered ? Math.max(chp.leastRunningMw(), Math.min(chp.maxGasMw(), last.powerMw)) : last.powerMw;
        return new ChpState(true, forHours, chp.timing().rampMwPerHour() == null ? null : gasMw);
    }

    private static boolean runs(Run run, Hub.Chp chp) {
        return run.powerMw > (run.metered ? METER_NOISE * chp.maxGasMw() : 0);
    }
}
