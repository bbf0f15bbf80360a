package io.leeway.operation.internal.steps;

import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** At what power a unit has run: by its meter where that has spoken, and elsewhere by the setpoints that stood. */
record UnitPast(InputStore inputs, NavigableMap<Instant, HourSchedule> standing, HubUnit name) {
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
        return inputs.ofPlant(FedQuantity.UNIT_OBSERVED.of(name));
    }

    /** In order, with gaps where nothing is known. */
    List<Run> between(Instant from, Instant until) {
        return between(from, until, read -> true);
    }

    List<Run> told(Instant from, Instant until) {
        return StandingSetpoints.during(StandingSetpoints.overlapping(standing, from, until), from, until).stream()
                .map(told -> new Run(
                        told.from(),
                        told.until(),
                        Continuity.toldTo(name, told.hubs()).orElse(0),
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

    /** As far back as setpoints are kept. */
    double runHoursBefore(Instant time, Converter unit) {
        return between(Hours.after(time, -InputStore.HOURS_KEPT), time).stream()
                .filter(run -> runs(run, unit))
                .mapToDouble(Run::hours)
                .sum();
    }

    /** At the start of a step, but with the starts and stops that it has been told by {@code now}, which cannot be taken back. */
    RunState stateInto(Instant start, Instant now, Converter unit, double stepHours) {
        var state = stateAt(start, unit);
        if (!start.isBefore(now)) {
            return state;
        }
        var toldBefore = told(start.minusMillis(1), start);
        boolean free = state.heldHours(unit.running()) <= 0;
        // With a revision of this very moment.
        for (var run : told(start, now.plusNanos(1))) {
            boolean runs = runs(run, unit);
            // It was told to go on as before, a meter has since shown that it was not, and it is not free to.
            boolean overruled = !free
                    && run.from.equals(start)
                    && toldBefore.stream().anyMatch(before -> runs(before, unit) == runs);
            if (runs != state.running() && !overruled) {
                state = switched(runs, StandingSetpoints.hours(run.from, start), unit, stepHours);
            }
        }
        return state;
    }

    /** After a start, the input before is such that one ramp from it is the most that a start allows. */
    private static RunState switched(boolean runs, double forHours, Converter unit, double stepHours) {
        if (!runs) {
            return new RunState(false, forHours, 0.0);
        }
        boolean ramps = unit.running().rampMwPerHour() != null;
        return new RunState(
                true, forHours, ramps ? unit.leapMw(stepHours) - unit.running().rampMw(stepHours) : null);
    }

    /** A mean over a start or a stop cannot say when that was. If it bears out the setpoints, they say it better. */
    private boolean blursASwitch(ValueSeries.Stretch read, Converter unit) {
        var told = told(read.start(), read.end());
        double toldMw =
                told.stream().mapToDouble(run -> run.powerMw * run.hours()).sum()
                        / StandingSetpoints.hours(read.start(), read.end());
        return told.stream().map(run -> runs(run, unit)).distinct().count() > 1
                && Math.abs(read.value() - toldMw) <= FOLLOWED * unit.mostMw();
    }

    /** Where nothing is known, the unit was off. Times that are longer than its rules count as for ever. */
    private RunState stateAt(Instant time, Converter unit) {
        double rulesHours = unit.running().longestHours();
        var runs =
                between(time.minus(Duration.ofHours((long) rulesHours + 1)), time, read -> !blursASwitch(read, unit));
        var last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        boolean running = last != null && last.until.equals(time) && runs(last, unit);
        var since = running ? runningSince(runs, time, unit) : stoppedAt(runs, unit);
        double hours = StandingSetpoints.hours(since, time);
        double forHours = hours >= rulesHours ? Double.POSITIVE_INFINITY : hours;
        if (last == null || !running) {
            return new RunState(false, forHours, 0.0);
        }
        double inputMw = last.metered ? Math.max(unit.leastMw(), Math.min(unit.mostMw(), last.powerMw)) : last.powerMw;
        return new RunState(true, forHours, unit.running().rampMwPerHour() == null ? null : inputMw);
    }

    /** A time of which nothing is known breaks a run. */
    private static Instant runningSince(List<Run> runs, Instant time, Converter unit) {
        var since = time;
        for (int index = runs.size() - 1;
                index >= 0
                        && runs(runs.get(index), unit)
                        && !runs.get(index).until.isBefore(since);
                index--) {
            since = runs.get(index).from;
        }
        return since;
    }

    private static Instant stoppedAt(List<Run> runs, Converter unit) {
        return runs.stream().filter(run -> runs(run, unit)).map(Run::until).reduce(LONG_AGO, (earlier, later) -> later);
    }

    private static boolean runs(Run run, Converter unit) {
        return run.powerMw > (run.metered ? METER_NOISE * unit.mostMw() : 0);
    }
}
