package io.leeway.operation.internal.live;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.screening.SystemScreen;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one system's promises and judges them as readings come. A step stays open to corrections for as long as its
 * operation keeps its schedule, and is then added to its day. Not safe for several threads.
 */
public final class LiveRecord {
    /** In hourly steps, a limit at an allowance of 1% is due about seven breaks in this time. */
    public static final int DAYS = 30;

    /** After this, a silent demand meter's forecast stands in for it, until a reading does come. */
    private static final Duration METER_WAIT = Duration.ofHours(1);

    /** A revision that is later than this into its step may know part of the outcome. */
    private static final Duration FORESIGHT_ENDS = Duration.ofMinutes(1);

    /** Told of each change. An absent value is to be deleted. */
    public interface Storage {
        void putStep(Instant start, @Nullable StepRecord step);

        void putDay(Instant day, @Nullable Tally tally);
    }

    private final Operation operation;
    private final Storage storage;
    private final NavigableMap<Instant, StepRecord> steps = new TreeMap<>();
    private final NavigableMap<Instant, Tally> days = new TreeMap<>();
    private final NavigableSet<Instant> toJudge = new TreeSet<>();
    private Instant endedBy = Instant.MIN;

    public LiveRecord(Operation operation, Storage storage) {
        this.operation = operation;
        this.storage = storage;
    }

    public void restoreStep(StepRecord step) {
        steps.put(step.start(), step);
    }

    public void restoreDay(Instant day, Tally tally) {
        days.put(day, tally);
    }

    /**
     * New setpoints in a step that is under way count from their issue. A late revision that only restates the risk of the same
     * setpoints does not replace what was promised for them.
     */
    public void revised(@Nullable HourSchedule before, HourSchedule after) {
        var start = after.start();
        if (before == null
                || !before.end().equals(after.end())
                || !after.issuedAt().isAfter(start)) {
            if (steps.remove(start) != null) {
                storage.putStep(start, null);
            }
            return;
        }
        var promised = steps.getOrDefault(start, StepRecord.promisedBy(before));
        if (!before.plan().setpoints().equals(after.plan().setpoints())) {
            put(promised.revised(before, after, after.issuedAt()));
        } else if (after.issuedAt().isAfter(start.plus(FORESIGHT_ENDS))) {
            put(promised);
        } else {
            put(promised.revised(before, after, promised.standingSince()));
        }
    }

    /** Notes the ended steps that a message may say something new about. */
    public void heard(InputMessage message) {
        if (!(message instanceof InputMessage.WindForecast)) {
            var grid = operation.system().timeGrid();
            Messages.starts(message).stream()
                    .min(Comparator.naturalOrder())
                    .map(first -> SystemScreen.firstBorneOutBy(first, grid))
                    .filter(first -> first.isBefore(endedBy))
                    .ifPresent(first -> toJudge.addAll(
                            operation.schedules().subMap(first, endedBy).keySet()));
        }
    }

    /** Judges what can be judged, for as long as there is time. Returns whether the record has changed. */
    public boolean update(Instant now, BooleanSupplier timeLeft) {
        var underWay = operation.system().timeGrid().startOf(now);
        boolean changed = false;
        if (underWay.isAfter(endedBy)) {
            operation.schedules().subMap(endedBy, underWay).keySet().stream()
                    .filter(start ->
                            !steps.containsKey(start) || steps.get(start).outcome() == null)
                    .forEach(toJudge::add);
            endedBy = underWay;
            changed = closeOldSteps(now);
        }
        if (toJudge.isEmpty()) {
            return changed;
        }
        var replay = operation.monitor().replay();
        for (var open = toJudge.iterator(); open.hasNext() && timeLeft.getAsBoolean(); ) {
            var schedule = operation.schedules().get(open.next());
            if (schedule == null || !replay.possible(schedule)) {
                open.remove();
                // A correction may itself have been set aside.
                var judged = schedule == null || !replay.fits(schedule) ? null : steps.get(schedule.start());
                changed |= judged != null && put(judged.withOutcome(null));
            } else if (!replay.awaitsMeter(schedule.start())
                    || !now.isBefore(schedule.end().plus(METER_WAIT))) {
                open.remove();
                var promise = steps.getOrDefault(schedule.start(), StepRecord.promisedBy(schedule));
                changed |= put(promise.withOutcome(Outcome.of(schedule, replay)));
            }
        }
        return changed;
    }

    private boolean put(StepRecord step) {
        boolean differs = !step.equals(steps.put(step.start(), step));
        if (differs) {
            storage.putStep(step.start(), step);
        }
        return differs;
    }

    /** Returns whether a day has left the record. */
    private boolean closeOldSteps(Instant now) {
        for (var step : List.copyOf(steps.headMap(endedBy).values())) {
            if (!operation.schedules().containsKey(step.start())) {
                var day = step.start().truncatedTo(ChronoUnit.DAYS);
                storage.putDay(day, days.merge(day, Tally.of(step), (sum, more) -> Tally.sum(List.of(sum, more))));
                storage.putStep(step.start(), null);
                steps.remove(step.start());
            }
        }
        var old = List.copyOf(days.headMap(firstDay(now)).keySet());
        for (var day : old) {
            days.remove(day);
            storage.putDay(day, null);
        }
        return !old.isEmpty();
    }

    /** The start of the earliest UTC day that counts. */
    public static Instant firstDay(Instant now) {
        return now.truncatedTo(ChronoUnit.DAYS).minus(DAYS, ChronoUnit.DAYS);
    }

    public Tally total() {
        return Tally.sum(
                Stream.concat(days.values().stream(), steps.values().stream().map(Tally::of))
                        .toList());
    }
}
