package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.status.StoredWaiting;
import io.leeway.daemon.status.Fault;
import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.RecordStatus;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.StoredJson;
import io.leeway.operation.Feed;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.cadence.Waiting;
import io.leeway.operation.internal.live.LiveRecord;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps one system's feeds, live record, faults and waiting steps up to date on the status topic. */
final class SystemReporter {
    private static final int PAST_HOURS_SHOWN = 24;

    private final Operation operation;
    private final LiveRecord record;
    private final SystemFaults faults;
    private final Outbox outbox;
    private final InstanceContext instance;
    private final FeedNotes notes;
    private boolean boardChecked;
    private Optional<Waiting> reportedWaiting = Optional.empty();
    private boolean inputsChanged;
    private long reportedUpdates;
    private Instant reportedStep = Instant.MIN;
    private @Nullable List<Fault> reportedFaults;

    SystemReporter(
            Operation operation, LiveRecord record, SystemFaults faults, Outbox outbox, InstanceContext instance) {
        this.instance = instance;
        this.operation = operation;
        this.record = record;
        this.faults = faults;
        this.outbox = outbox;
        notes = new FeedNotes(operation.system().id());
    }

    void heard(Feed feed, List<String> onItsFields) {
        inputsChanged = true;
        onItsFields.forEach(note -> notes.add(feed, note, instance.clock().instant()));
    }

    void report(Instant now, BooleanSupplier timeLeft) {
        var id = operation.system().id();
        var step = operation.system().timeGrid().startOf(now);
        try {
            if (inputsChanged
                    || !step.equals(reportedStep)
                    || operation.monitor().updates() != reportedUpdates) {
                reportedUpdates = operation.monitor().updates();
                inputsChanged = false;
                reportedStep = step;
                reportInputs(
                        StatusBoard.inputsKey(id),
                        InputStatus.of(operation, now).withNotes(notes.at(now)));
            }
            boolean backOnBoard = putBackOnBoard(id, now);
            if (record.update(now, timeLeft) || backOnBoard) {
                outbox.status(StatusBoard.recordKey(id), RecordStatus.of(record.total(), LiveRecord.firstDay(now)));
            }
        } catch (RecordLimit.ExceededException e) {
            faults.oversized(FailureText.describe(e));
        }
        var present = faults.at(now);
        if (!present.equals(reportedFaults)) {
            reportedFaults = present;
            outbox.faults(id, present);
        }
    }

    void reportWaiting(Optional<Waiting> waiting) {
        if (!waiting.equals(reportedWaiting)) {
            reportedWaiting = waiting;
            outbox.status(
                    StatusBoard.waitingKey(operation.system().id()),
                    waiting.map(steps -> new StoredWaiting(StoredJson.SCHEMA, steps))
                            .orElse(null));
        }
    }

    /** A system that was removed and has come back still has its state, and no status. Returns whether its record is missing too. */
    private boolean putBackOnBoard(String id, Instant now) {
        var board = instance.board();
        if (boardChecked || !board.caughtUp()) {
            return false;
        }
        boardChecked = true;
        operation.schedules().tailMap(Hours.after(now, -PAST_HOURS_SHOWN)).values().stream()
                .filter(schedule -> board.revision(id, schedule.start()) == 0)
                .forEach(schedule -> outbox.show(new Publication(schedule, instance.recordLimit(), 0)));
        return board.record(id).hours() == 0 && record.total().hours() > 0;
    }

    private void reportInputs(String key, InputStatus inputs) {
        try {
            outbox.status(key, inputs);
        } catch (RecordLimit.ExceededException e) {
            outbox.status(key, inputs.brief());
        }
    }
}
