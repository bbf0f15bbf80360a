package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.Meters;
import io.leeway.daemon.internal.config.SystemFolder;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.operation.Feed;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.cadence.Cadence;
import io.leeway.operation.internal.cadence.Host;
import io.leeway.operation.internal.cadence.Replan;
import io.leeway.operation.internal.live.LiveRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One system on the instance that owns it: its cadence, joined to the store, the topics and the solvers. Only the stream thread calls it. */
final class RunningSystem implements Host {
    private static final Logger LOG = Logger.getLogger(RunningSystem.class);

    /** What a commit, or a later note of a failure, may add to a schedule. */
    private static final int SPARE_BYTES = 2048;

    private final SystemFolder.Served entry;
    private final String id;
    private final InstanceContext instance;
    private final Outbox outbox;
    private final SystemStore store;
    private final Operation operation;
    private final Cadence cadence;
    private final LiveRecord record;
    private final SystemFaults faults;
    private final SystemReporter reporter;
    private final DeskReporter desk;
    private final List<Instant> lostSchedules = new ArrayList<>();

    RunningSystem(
            SystemFolder.Served entry, KeyValueStore<String, byte[]> state, InstanceContext instance, Outbox outbox) {
        this.entry = entry;
        this.id = entry.system().id();
        this.instance = instance;
        this.outbox = outbox;
        faults = new SystemFaults(id, instance.clock());
        store = new SystemStore(state, id, instance.recordLimit(), faults::oversized);
        operation = new Operation(entry.system(), instance.operation());
        record = new LiveRecord(operation, store);
        reporter = new SystemReporter(operation, record, faults, outbox, instance);
        desk = new DeskReporter(operation, store, outbox, instance);
        var now = instance.clock().instant();
        var unreadable = store.restore(new SystemStore.Restored(operation, record, desk.desk), now);
        faults.unreadable(unreadable);
        operation.degrade(faults.lostState(now));
        unreadable.forEach(aside -> aside.stepStart().ifPresent(lostSchedules::add));
        cadence = new Cadence(operation, instance.settings().horizonHours(), this);
    }

    String id() {
        return id;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean runs(SystemFolder.@Nullable Served latest) {
        return latest == entry;
    }

    void accept(InputMessage message, List<String> notes, @Nullable String user, long millis) {
        if (desk.take(
                message, user, () -> cadence.accept(message, instance.clock().instant(), millis))) {
            record.heard(message);
        }
        store.saveInputs(operation);
        reporter.heard(Feed.of(message), notes);
    }

    void run(Errand errand, @Nullable String user) {
        desk.run(errand, user);
    }

    /** Notes what the passing of time alone has changed. The live record is worked on only while there is time left. */
    void review(long millis, BooleanSupplier timeLeft) {
        var now = instance.clock().instant();
        operation.degrade(faults.lostState(now));
        store.dropOldAsides(now);
        cadence.review(now, millis);
        reporter.report(now, timeLeft);
        try {
            desk.review(now);
        } catch (RecordLimit.ExceededException e) {
            faults.oversized(FailureText.describe(e));
        }
    }

    /** Publishes what has been solved and starts what is due. Returns whether anything is still in hand. */
    boolean advance(long millis, Cadence.Queue queue) {
        if (!revisionsKnown()) {
            return true;
        }
        var now = instance.clock().instant();
        boolean busy = cadence.advance(now, millis, queue);
        store.saveInputs(operation);
        reporter.reportWaiting(cadence.waiting(now));
        return desk.answer() || busy;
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

    @Override
    public void solve(Replan replan) {
        store.dropForgotten(operation).forEach(start -> outbox.status(StatusBoard.hourKey(id, start), null));
        if (!entry.system().sites().isEmpty()) {
            instance.meters().refits.increment();
        }
        instance.solvers().submit(replan);
    }

    @Override
    public void cancel(Replan replan) {
        instance.solvers().cancel(replan);
    }

    @Override
    public String unplannable(RuntimeException failure) {
        LOG.errorf(failure, "The inputs of %s cannot be planned on", id);
        instance.meters().solved(Meters.FAILED, 0);
        return "its inputs cannot be planned on: " + FailureText.describe(failure);
    }

    @Override
    public Optional<String> misfit(HourSchedule schedule) {
        // One that has been issued has used a part of its spare bytes.
        int spare = schedule.revision() == 0 ? SPARE_BYTES : SPARE_BYTES / 2;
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

    @Override
    public void revised(@Nullable HourSchedule before, HourSchedule revision) {
        outbox.publish(new Publication(revision, instance.recordLimit(), 0));
        store.save(revision);
        record.revised(before, revision);
        desk.revised(revision);
    }

    @Override
    public void confirmed(HourSchedule schedule) {
        store.save(schedule);
    }

    /** What is being solved is dropped: only the system's next owner may publish for it. */
    void close() {
        cadence.close();
    }
}
