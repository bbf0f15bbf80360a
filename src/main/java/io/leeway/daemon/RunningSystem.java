package io.leeway.daemon;

import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.dispatch.Dispatcher;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.Round;
import io.leeway.operation.internal.live.LiveRecord;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One system on the instance that owns it. Only the stream thread calls it; times in milliseconds are real ones. */
final class RunningSystem {
    private static final Logger LOG = Logger.getLogger(RunningSystem.class);
    private static final long FIRST_RETRY_MILLIS = 5000;
    private static final long LONGEST_RETRY_MILLIS = 300_000;
    private static final int MOST_ROUNDS_CUT_SHORT = 3;

    /** What a commit, or a later note of a failure, may add to a schedule. */
    private static final int SPARE_BYTES = 2048;

    private final SystemCatalog.Entry entry;
    private final String id;
    private final TimeGrid grid;
    private final InstanceContext instance;
    private final Outbox outbox;
    private final SystemStore store;
    private final Operation operation;
    private final LiveRecord record;
    private final SystemFaults faults;
    private final SystemReporter reporter;
    private final ReplanTimer timer = new ReplanTimer();
    private final ReplanScope scope;
    private final List<Instant> lostSchedules = new ArrayList<>();
    private @Nullable Replan replan;
    private boolean replanIsWhole;
    private List<String> plannedOverdue = List.of();
    private Instant resumeAt = Instant.MIN;
    private int roundsCutShort;
    private long retryAt = Long.MAX_VALUE;
    private long retryMillis = FIRST_RETRY_MILLIS;

    RunningSystem(
            SystemCatalog.Entry entry, KeyValueStore<String, byte[]> state, InstanceContext instance, Outbox outbox) {
        this.entry = entry;
        this.id = entry.system().id();
        this.grid = entry.system().timeGrid();
        this.instance = instance;
        this.outbox = outbox;
        scope = new ReplanScope(grid);
        faults = new SystemFaults(id, instance.clock());
        store = new SystemStore(state, id, instance.recordLimit(), faults::oversized);
        operation = new Operation(entry.system(), instance.operation());
        record = new LiveRecord(operation, store);
        reporter = new SystemReporter(operation, record, faults, outbox);
        var now = instance.clock().instant();
        var unreadable = store.restore(operation, record, now);
        faults.unreadable(unreadable);
        operation.degrade(faults.lostState(now));
        unreadable.forEach(aside -> aside.stepStart().ifPresent(lostSchedules::add));
    }

    String id() {
        return id;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean runs(SystemCatalog.@Nullable Entry latest) {
        return latest == entry;
    }

    void accept(InputMessage message, long millis) {
        if (operation.accept(message)) {
            timer.changed(millis);
            scope.heard(message, instance.clock().instant());
            record.heard(message);
        }
        store.saveInputs(operation);
        reporter.inputsChanged();
    }

    /** Notes what the passing of time alone has changed. The live record is worked on only while there is time left. */
    void review(long millis, BooleanSupplier timeLeft) {
        var now = instance.clock().instant();
        operation.degrade(faults.lostState(now));
        if (!timer.pending()) {
            if (millis >= retryAt || !operation.overdue(now).equals(plannedOverdue)) {
                scope.widen();
                timer.changed(millis);
            } else if (scope.due(now)) {
                timer.changed(millis);
            }
        }
        reporter.report(now, timeLeft);
    }

    /** Publishes what has been solved and starts what is due. Returns whether anything is still in hand. */
    boolean advance(long millis, boolean backlog) {
        boolean due = timer.due(millis, backlog);
        var running = replan;
        if (running != null) {
            if (due) {
                running.stop();
            }
            apply(running.takeOutcomes(), millis);
            if (running.over()) {
                finish(running);
            }
        }
        if (due && replan == null && revisionsKnown()) {
            start(millis);
        }
        return replan != null || timer.pending();
    }

    /** The status topic still knows how far the revisions of a lost schedule had come. */
    private boolean revisionsKnown() {
        if (instance.board().caughtUp()) {
            lostSchedules.forEach(
                    start -> operation.continueRevisions(start, instance.board().revision(id, start)));
            lostSchedules.clear();
        }
        return lostSchedules.isEmpty();
    }

    private void start(long millis) {
        var now = instance.clock().instant();
        var first = grid.startOf(now);
        int steps = grid.stepsIn(instance.settings().horizonHours());
        timer.planned();
        replanIsWhole = scope.start(now);
        var overdue = operation.overdue(now);
        if (!replanIsWhole && !overdue.equals(plannedOverdue)) {
            scope.widen();
        }
        plannedOverdue = overdue;
        retryAt = Long.MAX_VALUE;
        Round round;
        try {
            round = replanIsWhole ? operation.prepareSteps(now, first, steps) : prepareNear(now, first, steps);
        } catch (RuntimeException e) {
            LOG.errorf(e, "The inputs of %s cannot be planned on", id);
            instance.meters().solved(Meters.FAILED, 0);
            var cause = "its inputs cannot be planned on: " + FailureText.describe(e);
            apply(
                    IntStream.range(0, steps)
                            .mapToObj(step -> new Replan.Failed(grid.after(first, step), cause))
                            .toList(),
                    millis);
            return;
        }
        store.saveInputs(operation);
        store.dropForgotten(operation).forEach(start -> outbox.status(StatusBoard.hourKey(id, start), null));
        if (!entry.system().sites().isEmpty()) {
            instance.meters().refits.increment();
        }
        replan = replanIsWhole
                ? new Replan(id, round, resumeAt, roundsCutShort >= MOST_ROUNDS_CUT_SHORT)
                : new Replan(id, round, Instant.MIN, false);
        instance.solvers().submit(replan);
    }

    /** Only steps that are linked need the rest of the horizon, to rejoin it. */
    private Round prepareNear(Instant now, Instant first, int steps) {
        boolean linked = Dispatcher.couplesHours(operation.systemAt(first));
        return operation
                .prepareSteps(now, first, linked ? steps : Math.min(steps, ReplanScope.NEAR_STEPS))
                .near(ReplanScope.NEAR_STEPS);
    }

    private void apply(List<? extends Replan.Outcome> outcomes, long millis) {
        for (var outcome : outcomes) {
            if (outcome instanceof Replan.Decided decided) {
                commit(decided, millis);
            } else if (outcome instanceof Replan.Failed failed) {
                fail(failed.start(), failed.cause(), millis);
            }
        }
    }

    private void commit(Replan.Decided decided, long millis) {
        var schedule = decided.schedule();
        var misfit = decided.changed() ? misfit(schedule, SPARE_BYTES) : Optional.<String>empty();
        if (misfit.isPresent()) {
            fail(schedule.start(), misfit.get(), millis);
            return;
        }
        var before = operation.schedules().get(schedule.start());
        var revisions = operation.commitAll(
                schedule, decided.changed(), instance.clock().instant());
        revisions.forEach(revision -> publish(revision.start().equals(schedule.start()) ? before : null, revision));
        if (revisions.isEmpty()) {
            // What the step was last judged on has changed.
            Optional.ofNullable(operation.schedules().get(schedule.start())).ifPresent(store::save);
        }
        store.saveInputs(operation);
    }

    private void fail(Instant start, String cause, long millis) {
        var before = operation.schedules().get(start);
        if (before == null || misfit(before, SPARE_BYTES / 2).isEmpty()) {
            operation.fail(start, cause, instance.clock().instant()).ifPresent(revision -> publish(before, revision));
            store.saveInputs(operation);
        }
        if (retryAt == Long.MAX_VALUE) {
            retryAt = millis + retryMillis;
            retryMillis = Math.min(LONGEST_RETRY_MILLIS, 2 * retryMillis);
        }
    }

    /** Why Kafka would refuse the schedule. It is asked before a commit, which cannot be taken back. */
    private Optional<String> misfit(HourSchedule schedule, int spare) {
        try {
            var unused = new Publication(schedule, instance.recordLimit(), spare);
            store.requireRoom(schedule, spare);
            return Optional.empty();
        } catch (RecordLimit.ExceededException e) {
            var reason = FailureText.describe(e);
            faults.oversized(reason);
            return Optional.of(reason);
        }
    }

    private void publish(@Nullable HourSchedule before, HourSchedule revision) {
        outbox.publish(new Publication(revision, instance.recordLimit(), 0));
        store.save(revision);
        record.revised(before, revision);
    }

    private void finish(Replan over) {
        replan = null;
        var unreached = over.unreached();
        if (unreached.isPresent()) {
            instance.solvers().withdraw(over);
        }
        if (replanIsWhole) {
            resumeAt = unreached.orElse(Instant.MIN);
            roundsCutShort = unreached.isPresent() ? roundsCutShort + 1 : 0;
            if (unreached.isPresent()) {
                scope.widen();
            } else if (retryAt == Long.MAX_VALUE) {
                retryMillis = FIRST_RETRY_MILLIS;
            }
        }
    }

    /** What is being solved is dropped: only the system's next owner may publish for it. */
    void close() {
        if (replan != null) {
            replan.abandon();
        }
    }
}
