package io.leeway.daemon;

import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.status.Fault;
import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.RecordStatus;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.live.LiveRecord;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps one system's feeds, live record and faults up to date on the status topic. */
final class SystemReporter {
    private final Operation operation;
    private final LiveRecord record;
    private final SystemFaults faults;
    private final Outbox outbox;
    private boolean inputsChanged;
    private Instant reportedStep = Instant.MIN;
    private @Nullable List<Fault> reportedFaults;

    SystemReporter(Operation operation, LiveRecord record, SystemFaults faults, Outbox outbox) {
        this.operation = operation;
        this.record = record;
        this.faults = faults;
        this.outbox = outbox;
    }

    void inputsChanged() {
        inputsChanged = true;
    }

    void report(Instant now, BooleanSupplier timeLeft) {
        var id = operation.system().id();
        var step = operation.system().timeGrid().startOf(now);
        try {
            if (inputsChanged || !step.equals(reportedStep)) {
                inputsChanged = false;
                reportedStep = step;
                reportInputs(StatusBoard.inputsKey(id), InputStatus.of(operation, now));
            }
            if (record.update(now, timeLeft)) {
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

    private void reportInputs(String key, InputStatus inputs) {
        try {
            outbox.status(key, inputs);
        } catch (RecordLimit.ExceededException e) {
            outbox.status(key, inputs.brief());
        }
    }
}
