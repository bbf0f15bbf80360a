package io.leeway.daemon.internal;

import io.leeway.operation.MessageType;
import io.leeway.operation.Status;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What this instance counts and times. */
public final class Meters {
    public static final String FAILED = "failed";
    public static final String TIMEOUT = "timeout";

    private final MeterRegistry registry;
    private final Map<MessageType, Counter> accepted = new EnumMap<>(MessageType.class);
    private final Map<MessageType, Counter> rejected = new EnumMap<>(MessageType.class);
    private final Map<MessageType, Counter> noted = new EnumMap<>(MessageType.class);
    private final Map<String, Counter> solves = new HashMap<>();
    private final Timer solveTime;
    public final Counter revisions;
    public final Counter refits;
    public final Counter solvesCancelled;
    public final Counter streamFailures;
    public final AtomicInteger systemsOwned = new AtomicInteger();

    public Meters(MeterRegistry registry) {
        this.registry = registry;
        for (var type : MessageType.values()) {
            accepted.put(type, counter("messages.accepted", "Input messages taken in", "type", type.label()));
            noted.put(
                    type,
                    counter(
                            "messages.noted",
                            "Input messages taken in with a field that was not used",
                            "type",
                            type.label()));
            rejected.put(
                    type,
                    counter("messages.rejected", "Input messages sent to the rejected topic", "type", type.label()));
        }
        Stream.concat(Arrays.stream(Status.values()).map(Status::label), Stream.of(FAILED, TIMEOUT))
                .forEach(status -> solves.put(
                        status,
                        counter(
                                "solves",
                                "Solves of a step or of coupled steps, by their worst outcome",
                                "status",
                                status)));
        solveTime = Timer.builder("leeway.solve.duration")
                .description("Time of one solve, wind samples and replay included")
                .serviceLevelObjectives(Stream.of(10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 120_000)
                        .map(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        revisions = counter("revisions", "Revisions published");
        refits = counter("wind.refits", "Fits of a wind model, one for each re-plan of a system with wind");
        solvesCancelled = counter("solves.cancelled", "Solves that were given up for newer inputs");
        streamFailures = counter("stream.failures", "Times that Kafka Streams failed and was started again");
        gauge("systems.owned", "Systems that this instance schedules", systemsOwned::get);
    }

    public void accepted(MessageType type, boolean withNote) {
        Objects.requireNonNull(accepted.get(type)).increment();
        Objects.requireNonNull(noted.get(type)).increment(withNote ? 1 : 0);
    }

    public void rejected(MessageType type) {
        Objects.requireNonNull(rejected.get(type)).increment();
    }

    public void solved(String status, long nanos) {
        Objects.requireNonNull(solves.get(status)).increment();
        solveTime.record(nanos, TimeUnit.NANOSECONDS);
    }

    public void gauge(String name, String help, Supplier<Number> value) {
        Gauge.builder("leeway." + name, value).description(help).register(registry);
    }

    private Counter counter(String name, String help, String... tags) {
        return Counter.builder("leeway." + name).description(help).tags(tags).register(registry);
    }
}
