package io.leeway.daemon;

import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Runs the systems of one partition of the routed topic. Inputs are stored in the transaction that consumes them, and
 * each revision in the one that publishes it, so what is in memory can always be rebuilt from the store.
 */
@SuppressWarnings("NullAway.Init")
final class Scheduler implements Processor<String, byte[], String, byte @Nullable []> {
    private static final Duration REVIEW = Duration.ofSeconds(1);
    private static final Duration WHILE_BUSY = Duration.ofMillis(20);
    private static final long STALL_MILLIS = 250;

    /** Restoring many systems is spread over several transactions, so that none times out. */
    private static final long RESTORE_MILLIS = 500;

    private final Services services;
    private final int partitions;
    private final Map<String, RunningSystem> systems = new HashMap<>();
    private ProcessorContext<String, byte @Nullable []> context;
    private Outbox outbox;
    private long lastTick;

    /** Every punctuation costs a commit, so the quick one runs only while there is work in hand. */
    private @Nullable Cancellable quickTicks;

    private boolean started;

    Scheduler(Services services, int partitions) {
        this.services = services;
        this.partitions = partitions;
    }

    @Override
    public void init(ProcessorContext<String, byte @Nullable []> context) {
        close();
        this.context = context;
        outbox = new Outbox(context, services);
        services.backlog().suspect(System.currentTimeMillis());
        context.schedule(REVIEW, PunctuationType.WALL_CLOCK_TIME, this::review);
        services.pulse().schedulerStarted();
        hurry();
        started = true;
    }

    @Override
    public void process(Record<String, byte[]> record) {
        long millis = context.currentSystemTimeMs();
        services.backlog().saw(record.timestamp(), millis);
        InputMessage message = null;
        SystemCatalog.Entry entry;
        try {
            message = MessageJson.read(record.value(), null);
            entry = services.catalog().fitting(message);
            if (!owns(message.system())) {
                throw new BadInputException(
                        "only Leeway may write to " + services.topics().routed());
            }
        } catch (RuntimeException e) {
            // The system's file has changed since the message was routed, or differs between instances.
            var type = message == null ? MessageType.WIND_FORECAST : MessageType.of(message);
            outbox.reject(type, message == null ? null : message.system(), Causes.describeInput(e), record.value());
            return;
        }
        running(entry).accept(message, millis);
        hurry();
    }

    private RunningSystem running(SystemCatalog.Entry entry) {
        var id = entry.system().id();
        var system = systems.get(id);
        if (system == null || !system.runs(entry)) {
            drop(id);
            system = new RunningSystem(entry, context.getStateStore(Topics.STORE), services, outbox);
            systems.put(id, system);
            services.meters().systemsOwned.incrementAndGet();
        }
        return system;
    }

    private void review(long millis) {
        services.pulse().beat();
        var catalog = services.catalog().systems();
        List.copyOf(systems.keySet()).stream()
                .filter(id -> !catalog.containsKey(id))
                .forEach(this::drop);
        long until = System.currentTimeMillis() + RESTORE_MILLIS;
        for (var entry : catalog.values()) {
            if (owns(entry.system().id()) && System.currentTimeMillis() < until) {
                running(entry);
            }
        }
        systems.values().forEach(system -> system.review(millis));
        advance(millis);
    }

    private void advance(long millis) {
        if (quickTicks != null && millis - lastTick > STALL_MILLIS) {
            services.backlog().stalled(lastTick, millis);
        }
        lastTick = millis;
        boolean backlog = services.backlog().present(millis);
        // A new partition is watched closely from the start, so that a stall is not taken for a pause.
        boolean busy = backlog;
        for (var system : systems.values()) {
            busy |= system.advance(millis, backlog);
        }
        if (busy) {
            hurry();
        } else if (quickTicks != null) {
            quickTicks.cancel();
            quickTicks = null;
        }
    }

    private void hurry() {
        if (quickTicks == null) {
            lastTick = context.currentSystemTimeMs();
            quickTicks = context.schedule(WHILE_BUSY, PunctuationType.WALL_CLOCK_TIME, this::advance);
        }
    }

    private boolean owns(String system) {
        return Topics.partitionOf(system, partitions) == context.taskId().partition();
    }

    private void drop(String id) {
        var system = systems.remove(id);
        if (system != null) {
            system.close();
            services.meters().systemsOwned.decrementAndGet();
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
            services.pulse().schedulerStopped();
        }
    }
}
