package io.leeway.daemon;

import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.StoredJson;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.Round;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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

    private final SystemCatalog.Entry entry;
    private final String id;
    private final Services services;
    private final Outbox outbox;
    private final SystemStore store;
    private final Operation operation;
    private final ReplanTimer timer = new ReplanTimer();
    private @Nullable Replan replan;
    private Instant plannedHour = Instant.MIN;
    private List<String> plannedOverdue = List.of();
    private Instant resumeAt = Instant.MIN;
    private int roundsCutShort;
    private boolean inputsToShow = true;
    private long retryAt = Long.MAX_VALUE;
    private long retryMillis = FIRST_RETRY_MILLIS;

    RunningSystem(SystemCatalog.Entry entry, KeyValueStore<String, byte[]> state, Services services, Outbox outbox) {
        this.entry = entry;
        this.id = entry.system().id();
        this.services = services;
        this.outbox = outbox;
        store = new SystemStore(state, id);
        operation = new Operation(entry.system(), services.operation());
        store.restore(operation);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean runs(SystemCatalog.@Nullable Entry latest) {
        return latest == entry;
    }

    void accept(InputMessage message, long millis) {
        if (operation.accept(message)) {
            timer.changed(millis);
        }
        store.saveInputs(operation);
        inputsToShow = true;
    }

    /** Notes what the passing of time alone has changed. */
    void review(long millis) {
        var now = services.clock().instant();
        var hour = Hours.startOf(now);
        boolean turned = !hour.equals(plannedHour);
        if (!timer.pending()
                && (turned || millis >= retryAt || !operation.overdue(now).equals(plannedOverdue))) {
            timer.changed(millis);
        }
        if (inputsToShow) {
            inputsToShow = false;
            outbox.status(StatusBoard.inputsKey(id), StoredJson.write(InputStatus.of(operation, now)));
        }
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
        if (due && replan == null) {
            start(millis);
        }
        return replan != null || timer.pending();
    }

    private void start(long millis) {
        var now = services.clock().instant();
        timer.planned();
        inputsToShow |= !Hours.startOf(now).equals(plannedHour);
        plannedHour = Hours.startOf(now);
        plannedOverdue = operation.overdue(now);
        retryAt = Long.MAX_VALUE;
        Round round;
        try {
            round = operation.prepare(now, plannedHour, services.settings().horizonHours());
        } catch (RuntimeException e) {
            LOG.errorf(e, "The inputs of %s cannot be planned on", id);
            services.meters().solved(Meters.FAILED, 0);
            var cause = "its inputs cannot be planned on: " + Causes.describe(e);
            apply(
                    IntStream.range(0, services.settings().horizonHours())
                            .mapToObj(hour -> new Replan.Failed(Hours.after(plannedHour, hour), cause))
                            .toList(),
                    millis);
            return;
        }
        store.saveInputs(operation);
        store.dropForgotten(operation).forEach(start -> outbox.status(StatusBoard.hourKey(id, start), null));
        if (!entry.system().wind().sites().isEmpty()) {
            services.meters().refits.increment();
        }
        replan = new Replan(id, round, resumeAt, roundsCutShort >= MOST_ROUNDS_CUT_SHORT);
        services.solvers().submit(replan);
    }

    private void apply(List<? extends Replan.Outcome> outcomes, long millis) {
        for (var outcome : outcomes) {
            var now = services.clock().instant();
            if (outcome instanceof Replan.Decided decided) {
                operation.commit(decided.schedule(), decided.changed(), now).ifPresent(outbox::publish);
                save(decided.schedule().start());
            } else if (outcome instanceof Replan.Failed failed) {
                operation.fail(failed.start(), failed.cause(), now).ifPresent(outbox::publish);
                save(failed.start());
                if (retryAt == Long.MAX_VALUE) {
                    retryAt = millis + retryMillis;
                    retryMillis = Math.min(LONGEST_RETRY_MILLIS, 2 * retryMillis);
                }
            }
        }
    }

    private void save(Instant start) {
        Optional.ofNullable(operation.schedules().get(start)).ifPresent(store::save);
        store.saveInputs(operation);
    }

    private void finish(Replan over) {
        replan = null;
        var unreached = over.unreached();
        resumeAt = unreached.orElse(Instant.MIN);
        roundsCutShort = unreached.isPresent() ? roundsCutShort + 1 : 0;
        if (unreached.isPresent()) {
            services.solvers().withdraw(over);
        } else if (retryAt == Long.MAX_VALUE) {
            retryMillis = FIRST_RETRY_MILLIS;
        }
    }

    /** What is being solved is dropped: only the system's next owner may publish for it. */
    void close() {
        if (replan != null) {
            replan.abandon();
        }
    }
}
