package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.internal.solving.Quoter;
import io.leeway.daemon.internal.status.DeskBoard;
import io.leeway.daemon.internal.status.QuoteAnswer;
import io.leeway.daemon.internal.status.StoredEvents;
import io.leeway.daemon.internal.status.StoredPresent;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.daemon.status.StoredJson;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.desk.Desk;
import io.leeway.operation.internal.desk.Event;
import io.leeway.operation.internal.desk.Present;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Joins one system's desk to the store and the status topic. Only the stream thread calls it. */
final class DeskReporter {
    private static final Logger LOG = Logger.getLogger(DeskReporter.class);

    final Desk desk;
    private final Operation operation;
    private final String id;
    private final SystemStore store;
    private final Outbox outbox;
    private final InstanceContext instance;
    private final List<CompletableFuture<QuoteAnswer>> quotes = new ArrayList<>();
    private Desk.@Nullable State saved;
    private @Nullable Present reported;
    private boolean boardChecked;
    private boolean changed = true;
    private long reviewedUpdates;

    DeskReporter(Operation operation, SystemStore store, Outbox outbox, InstanceContext instance) {
        this.operation = operation;
        this.store = store;
        this.outbox = outbox;
        this.instance = instance;
        id = operation.system().id();
        desk = new Desk(operation, this::log);
    }

    private void log(Event event) {
        LOG.infof(
                "%s: event %d, %s%s: %s",
                id,
                event.number(),
                event.kind().label(),
                event.by() == null ? "" : " by " + event.by(),
                FailureText.oneLine(event.text()));
    }

    /** As {@link Desk#take}. Its events are stored in the same transaction as the message. */
    boolean take(InputMessage message, @Nullable String user, BooleanSupplier accept) {
        boolean news = desk.take(message, user, instance.clock().instant(), accept);
        if (news && message instanceof InputMessage.Asset) {
            changed = true;
            save();
        }
        return news;
    }

    void revised(HourSchedule step) {
        changed |= step.start()
                .isBefore(operation.system().timeGrid().after(instance.clock().instant(), 1));
    }

    void run(Errand errand, @Nullable String user) {
        var now = instance.clock().instant();
        if (errand.alarm() != null) {
            desk.acknowledge(errand.alarm(), user, now);
            changed = true;
            save();
        } else if (Quoter.stillWanted(errand, now)) {
            var putInputs = store.copyOfInputs();
            var schedules = List.copyOf(operation.schedules().values());
            var system = operation.system();
            quotes.add(instance.quoter().quote(errand, () -> {
                var copy = new Operation(system, instance.operation());
                putInputs.accept(copy);
                schedules.forEach(copy::restoreSchedule);
                return copy;
            }));
        }
    }

    /** Publishes the quotes that are ready. Returns whether any is still awaited. */
    boolean answer() {
        for (var each = quotes.iterator(); each.hasNext(); ) {
            var quote = each.next();
            if (quote.isDone()) {
                each.remove();
                outbox.status(DeskBoard.quoteKey(id), quote.join());
            }
        }
        return !quotes.isEmpty();
    }

    /** Until the monitor has judged the readings it has no findings, and every alarm would clear. */
    void review(Instant now) {
        var board = instance.board();
        if (!boardChecked && board.caughtUp()) {
            boardChecked = true;
            // A system that was removed and has come back still has its log, and no status.
            if (!board.desk().hasEvents(id)) {
                desk.log().markAllChanged();
                changed = true;
            }
        }
        long updates = operation.monitor().updates();
        if (updates == 0 || (!changed && updates == reviewedUpdates)) {
            return;
        }
        changed = false;
        reviewedUpdates = updates;
        var present = desk.review(now);
        save();
        if (!present.equals(reported)) {
            reported = present;
            outbox.status(DeskBoard.presentKey(id), new StoredPresent(StoredJson.SCHEMA, present));
        }
    }

    private void save() {
        var state = desk.state();
        if (!state.equals(saved)) {
            saved = state;
            store.save(state);
        }
        desk.log().takeChanged().forEach((page, events) -> {
            byte[] json = events.isEmpty() ? null : StoredJson.write(new StoredEvents(StoredJson.SCHEMA, events));
            store.putEvents(page, json);
            outbox.compressedStatus(DeskBoard.eventsKey(id, page), json);
        });
    }
}
