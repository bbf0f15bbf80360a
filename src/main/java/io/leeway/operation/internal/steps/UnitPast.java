package io.leeway.operation.internal.steps;

import io.leeway.dispatch.ChpState;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Continuity;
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
import java.util.function.Predicate;

/** At what power a unit has run: by its meter where that has spoken, and elsewhere by the setpoints that stood. */
record UnitPast(InputStore inputs, NavigableMap<Instant, HourSchedule> standing, String hub, UnitOrder.Unit unit) {
    /** The meter of a unit that is off reads up to this share of its rating. */
    private static final double METER_NOISE = 0.01;

    /** A unit that follows a start or a stop reads within this share of its rating of what it was told. */
    private static final double FOLLOWED = 0.1;

    private static final Instant LONG_AGO = Instant.parse("0001-01-01T00:00:00Z");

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
        return between(from, until, read -> true);
    }

    private List<Run> told(Instant from, Instant until) {
        return StandingSetpoints.during(StandingSetpoints.overlapping(standing, from, until), from, until).stream()
                .map(told -> new Run(
                        told.from(),
                        told.until(),
                        told.hubs().stream()
                                .filter(setpoint -> setpoint.id().equals(hub))
                                .mapToDouble(unit::powerMw)
                                .sum(),
                        false))
                .toList();
    }

    private List<Run> between(Instant from, Instant until, Predicate<ValueSeries.Stretch> counts) {
        var runs = new TreeMap<Instant, Run>();
        told(from, until).forEach(run -> runs.put(run.from, run));
        for (var read : readings().between(from, until).stream().filter(counts).toList()) {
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

    /** At the start of a step, but with the starts and stops that it has been told by {@code now}, which cannot be taken back. */
    ChpState chpInto(Instant start, Instant now, Hub.Chp chp, double stepHours) {
        var state = chpAt(start, chp);
        if (!start.isBefore(now)) {
            return state;
        }
        var toldBefore = told(start.minusMillis(1), start);
        boolean free = Continuity.heldHours(state, chp.timing()) <= 0;
        // With a revision of this very moment.
        for (var run : told(start, now.plusNanos(1))) {
            boolean runs = runs(run, chp);
            // It was told to go on as before, and a meter has since shown that it was not doing that, and is not free
            // to.
            boolean overruled = !free
                    && run.from.equals(start)
                    && toldBefore.stream().anyMatch(before -> runs(before, chp) == runs);
            if (runs != state.running() && !overruled) {
                state = switched(runs, StandingSetpoints.hours(run.from, start), chp, stepHours);
            }
        }
        return state;
    }

    /** After a start, the gas before is such that one ramp from it is the most that a start allows. */
    private static ChpState switched(boolean runs, double forHours, Hub.Chp chp, double stepHours) {
        if (!runs) {
            return new ChpState(false, forHours, 0.0);
        }
        boolean ramps = chp.timing().rampMwPerHour() != null;
        return new ChpState(
                true, forHours, ramps ? chp.leapMw(stepHours) - chp.timing().rampMw(stepHours) : null);
    }

    /** A mean over a start or a stop cannot say when that was. If it bears out the setpoints, they say it better. */
    private boolean blursASwitch(ValueSeries.Stretch read, Hub.Chp chp) {
        var told = told(read.start(), read.end());
        double toldMw =
                told.stream().mapToDouble(run -> run.powerMw * run.hours()).sum()
                        / StandingSetpoints.hours(read.start(), read.end());
        return told.stream().map(run -> runs(run, chp)).distinct().count() > 1
                && Math.abs(read.value() - toldMw) <= FOLLOWED * chp.maxGasMw();
    }

    /** Where nothing is known, the CHP was off. Times that are longer than its rules count as for ever. */
    private ChpState chpAt(Instant time, Hub.Chp chp) {
        double rulesHours = Math.max(chp.timing().minRunHours(), chp.timing().minOffHours());
        var runs = between(time.minus(Duration.ofHours((long) rulesHours + 1)), time, read -> !blursASwitch(read, chp));
        var last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        boolean running = last != null && last.until.equals(time) && runs(last, chp);
        var since = running ? runningSince(runs, time, chp) : stoppedAt(runs, chp);
        double hours = StandingSetpoints.hours(since, time);
        double forHours = hours >= rulesHours ? Double.POSITIVE_INFINITY : hours;
        if (last == null || !running) {
            return new ChpState(false, forHours, 0.0);
        }
        double gasMw =
                last.metered ? Math.max(chp.leastRunningMw(), Math.min(chp.maxGasMw(), last.powerMw)) : last.powerMw;
        return new ChpState(true, forHours, chp.timing().rampMwPerHour() == null ? null : gasMw);
    }

    /** A time of which nothing is known breaks a run. */
    private static Instant runningSince(List<Run> runs, Instant time, Hub.Chp chp) {
        var since = time;
        for (int index = runs.size() - 1;
                index >= 0
                        && runs(runs.get(index), chp)
                        && !runs.get(index).until.isBefore(since);
                index--) {
            since = runs.get(index).from;
        }
        return since;
    }

    private static Instant stoppedAt(List<Run> runs, Hub.Chp chp) {
        return runs.stream().filter(run -> runs(run, chp)).map(Run::until).reduce(LONG_AGO, (earlier, later) -> later);
    }

    private static boolean runs(Run run, Hub.Chp chp) {
        return run.powerMw > (run.metered ? METER_NOISE * chp.maxGasMw() : 0);
    }
}
