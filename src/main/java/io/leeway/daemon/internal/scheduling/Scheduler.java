package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.config.SystemFolder;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.internal.kafka.OwnHeaders;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.daemon.status.Fault;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.operation.internal.cadence.Cadence;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs the systems of one partition of the routed topic. Inputs are stored in the transaction that consumes them, and
 * each revision in the one that publishes it, so what is in memory can always be rebuilt from the store.
 */
@SuppressWarnings("NullAway.Init")
public final class Scheduler implements Processor<String, byte[], String, byte @Nullable []> {
    private static final Logger LOG = Logger.getLogger(Scheduler.class);
    private static final Duration REVIEW = Duration.ofSeconds(1);
    private static final Duration WHILE_BUSY = Duration.ofMillis(20);

    /** Ticks would otherwise take as much of the stream thread as the backlog does. */
    private static final Duration WHILE_BEHIND = Duration.ofMillis(100);

    private static final long STALL_MILLIS = 250;

    /** Restoring many systems is spread over several transactions, so that none times out. */
    private static final long RESTORE_MILLIS = 500;

    /** Of each review, for replaying metered steps; the rest wait for the next. */
    private static final long RECORD_MILLIS = 100;

    /** After a fault of Leeway's own in a system, whose input is still stored meanwhile. */
    private static final long PAUSE_MILLIS = 10_000;

    private final Map<String, Long> pausedUntil = new HashMap<>();
    private final InstanceContext instance;
    private final int partitions;
    private final Map<String, RunningSystem> systems = new HashMap<>();

    /** The systems that have work in hand. The others are looked at only in a review. */
    private final Set<String> busy = new LinkedHashSet<>();

    private ProcessorContext<String, byte @Nullable []> context;
    private Outbox outbox;
    private RemovedSystems removed;
    private long lastTick;

    /** Every punctuation costs a commit, so the quick one runs only while there is work in hand. */
    private @Nullable Cancellable quickTicks;

    private boolean started;

    public Scheduler(InstanceContext instance, int partitions) {
        this.instance = instance;
        this.partitions = partitions;
    }

    @Override
    public void init(ProcessorContext<String, byte @Nullable []> context) {
        close();
        this.context = context;
        outbox = new Outbox(context, instance);
        removed = new RemovedSystems(instance, context.getStateStore(SystemStore.NAME), outbox);
        instance.backlog().suspect(System.currentTimeMillis());
        context.schedule(REVIEW, PunctuationType.WALL_CLOCK_TIME, this::review);
        instance.heartbeat().schedulerStarted();
        hurry();
        started = true;
    }

    @Override
    public void process(Record<String, byte[]> record) {
        var user = OwnHeaders.userIn(record.headers());
        if (OwnHeaders.markErrand(record.headers())) {
            runErrand(record.value(), user);
            return;
        }
        long millis = context.currentSystemTimeMs();
        InputMessage message = null;
        SystemFolder.Served entry;
        try {
            message = MessageJson.read(record.value(), null);
            entry = instance.catalog().fitting(message);
            if (!owns(message.system())) {
                throw new BadInputException(
                        "only Leeway may write to " + instance.topics().routed());
            }
        } catch (RuntimeException e) {
            // The system's file has changed since the message was routed, or differs between instances.
            var type = message == null ? MessageType.WIND_FORECAST : MessageType.of(message);
            outbox.reject(
                    type, message == null ? null : message.system(), FailureText.describeInput(e), record.value());
            return;
        }
        var accepted = message;
        var cause = isolated(
                message.system(),
                () -> running(entry).accept(accepted, OwnHeaders.notesIn(record.headers()), user, millis));
        cause.ifPresent(reason -> outbox.reject(MessageType.of(accepted), accepted.system(), reason, record.value()));
        busy.add(accepted.system());
        hurry();
    }

    private void runErrand(byte[] value, @Nullable String user) {
        Errand errand;
        SystemFolder.Served entry;
        try {
            errand = StoredJson.read(value, Errand.class);
            entry = instance.catalog().systems().get(errand.system());
        } catch (RuntimeException e) {
            outbox.reject(MessageType.ASSET, null, FailureText.describeInput(e), value);
            return;
        }
        if (entry != null && owns(errand.system())) {
            isolated(errand.system(), () -> running(entry).run(errand, user));
            busy.add(errand.system());
            hurry();
        }
    }

    /** Does one system's work so that its failure stops no other, and returns the cause of one. Kafka's own failures pass. */
    private Optional<String> isolated(String id, Runnable work) {
        try {
            work.run();
            return Optional.empty();
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            var cause = "Leeway failed on this system, and will start it again: " + FailureText.describe(e);
            if (!paused(id)) {
                LOG.errorf(e, "%s: %s", id, cause);
                pausedUntil.put(id, System.currentTimeMillis() + PAUSE_MILLIS);
                outbox.faults(id, List.of(new Fault(Fault.Kind.INTERNAL, cause)));
            }
            // What is in memory may be half changed, so it is read from the store again.
            drop(id);
            return Optional.of(cause);
        }
    }

    private boolean paused(String id) {
        var until = pausedUntil.get(id);
        return until != null && System.currentTimeMillis() < until;
    }

    private void forEachOf(Collection<String> ids, Consumer<RunningSystem> work) {
        for (var id : List.copyOf(ids)) {
            var system = systems.get(id);
            if (system != null && !paused(id)) {
                isolated(id, () -> work.accept(system));
            }
        }
    }

    private RunningSystem running(SystemFolder.Served entry) {
        var id = entry.system().id();
        var system = systems.get(id);
        if (system == null || !system.runs(entry)) {
            drop(id);
            system = new RunningSystem(entry, context.getStateStore(SystemStore.NAME), instance, outbox);
            systems.put(id, system);
            instance.meters().systemsOwned.incrementAndGet();
        }
        return system;
    }

    private void review(long millis) {
        instance.heartbeat().beat();
        var catalog = instance.catalog().systems();
        List.copyOf(systems.keySet()).stream()
                .filter(id -> !catalog.containsKey(id))
                .forEach(this::drop);
        pausedUntil.keySet().retainAll(catalog.keySet());
        removed.sweep(this::owns);
        long until = System.currentTimeMillis() + RESTORE_MILLIS;
        for (var entry : catalog.values()) {
            var id = entry.system().id();
            if (owns(id) && !paused(id) && System.currentTimeMillis() < until) {
                isolated(id, () -> running(entry));
            }
        }
        long recordUntil = System.currentTimeMillis() + RECORD_MILLIS;
        forEachOf(systems.keySet(), system -> system.review(millis, () -> System.currentTimeMillis() < recordUntil));
        busy.addAll(systems.keySet());
        advance(millis);
    }

    private void advance(long millis) {
        if (quickTicks != null && millis - lastTick > STALL_MILLIS) {
            instance.backlog().stalled(lastTick, millis);
        }
        lastTick = millis;
        var queue = instance.backlog().at(millis);
        instance.solvers().noteBacklog(queue != Cadence.Queue.EMPTY, millis);
        var due = List.copyOf(busy);
        busy.clear();
        forEachOf(due, system -> {
            if (system.advance(millis, queue)) {
                busy.add(system.id());
            }
        });
        // A new partition is watched closely from the start, so that a stall is not taken for a pause.
        if (!busy.isEmpty() || queue != Cadence.Queue.EMPTY) {
            hurry();
        } else if (quickTicks != null) {
            quickTicks.cancel();
            quickTicks = null;
        }
    }

    private void tick(long millis) {
        if (millis - lastTick >= WHILE_BEHIND.toMillis() || instance.backlog().at(millis) == Cadence.Queue.EMPTY) {
            advance(millis);
        }
    }

    private void hurry() {
        if (quickTicks == null) {
            lastTick = context.currentSystemTimeMs();
            quickTicks = context.schedule(WHILE_BUSY, PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private boolean owns(String system) {
        return TopicSetup.partitionOf(system, partitions) == context.taskId().partition();
    }

    private void drop(String id) {
        var system = systems.remove(id);
        if (system != null) {
            system.close();
            instance.meters().systemsOwned.decrementAndGet();
        }
    }

    @Override
    public void close() {
        List.copyOf(systems.keySet()).forEach(this::drop);
        if (quickTicks != null) {
            quickTicks.cancel();
            quickTicks = null;
        }
        if (started) {
            started = false;
            instance.heartbeat().schedulerStopped();
        }
    }
}
