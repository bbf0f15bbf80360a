package io.leeway.link.internal.kafka;

import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.Logins;
import io.leeway.daemon.status.StoredJson;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Vitals;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.point.PlannedStep;
import io.leeway.link.internal.state.StateFolder;
import io.leeway.link.internal.state.StoredSchedule;
import io.leeway.system.BadInputException;
import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;

/** Reads one system's committed setpoints into the schedule. It joins no group, and finds its place by the records' times. */
public final class SetpointReader implements Worker.Job {
    private static final String FILE = "position.json";
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(5);
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** Longer than any horizon. */
    private static final Duration FARTHEST_BACK = Duration.ofDays(8);

    /** Records are dated when they are made, and may be committed long after later ones in other partitions. */
    private static final Duration OVERLAP = Duration.ofMinutes(20);

    /** The time of the latest record whose step is on disk. Unlike an offset, it survives a new topic or cluster. */
    private record Position(long millis) {}

    private final KafkaSettings kafka;
    private final StoredSchedule schedule;
    private final StateFolder folder;
    private final Runnable changed;
    private final LinkContext context;
    private final Vitals vitals;
    private final Counter unreadable;

    /** Held back while a backlog is read, so that no revision which has been replaced reaches a device. */
    private final Map<Instant, PlannedStep> heard = new HashMap<>();

    private @Nullable KafkaConsumer<String, String> consumer;
    private Map<TopicPartition, Long> backlogEnds = Map.of();
    private long probedAt;
    private long heardMillis;
    private long savedMillis;

    public SetpointReader(
            KafkaSettings kafka, StoredSchedule schedule, StateFolder folder, Runnable changed, LinkContext context) {
        this.kafka = kafka;
        this.schedule = schedule;
        this.folder = folder;
        this.changed = changed;
        this.context = context;
        vitals = context.watch("kafka");
        unreadable = context.counter("setpoints.unreadable", "Records of this system that were no setpoints message");
        savedMillis = folder.read(FILE, Position.class)
                .filter(any -> !schedule.isEmpty())
                .map(Position::millis)
                .orElse(0L);
    }

    public Vitals vitals() {
        return vitals;
    }

    @Override
    public Duration round() throws InterruptedException {
        try {
            if (consumer == null) {
                var config = kafka.clientConfig(
                        Map.of("fetch.max.wait.ms", 100, "metadata.max.age.ms", 30_000, "fetch.max.bytes", 8 << 20));
                config.putAll(Map.of(
                        "isolation.level",
                        "read_committed",
                        "allow.auto.create.topics",
                        false,
                        "auto.offset.reset",
                        "earliest",
                        "enable.auto.commit",
                        false));
                consumer = Logins.withPlugins(
                        kafka.plugins(),
                        () -> new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer()));
                begin(consumer);
            }
            read(consumer);
            return Duration.ZERO;
        } catch (InterruptException e) {
            throw new InterruptedException();
        } catch (KafkaException e) {
            vitals.fails("the setpoints cannot be read from " + kafka + ": " + FailureText.describe(e));
            finish();
            return RETRY;
        }
    }

    private List<TopicPartition> partitions(KafkaConsumer<String, String> from) {
        var topic = kafka.topics().setpoints();
        var partitions = from.partitionsFor(topic, PATIENCE).stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new KafkaException("there is no topic " + topic + "; start the daemon, or check --topic-prefix");
        }
        return partitions;
    }

    private void begin(KafkaConsumer<String, String> from) {
        var partitions = partitions(from);
        from.assign(partitions);
        backlogEnds = from.endOffsets(partitions, PATIENCE);
        long now = System.currentTimeMillis();
        long since = Math.max(now - FARTHEST_BACK.toMillis(), Math.min(now, savedMillis) - OVERLAP.toMillis());
        var first = from.offsetsForTimes(
                partitions.stream().collect(Collectors.toMap(each -> each, each -> since)), PATIENCE);
        backlogEnds.forEach((partition, end) -> {
            var found = first.get(partition);
            from.seek(partition, found == null ? end : found.offset());
        });
        probedAt = System.nanoTime();
    }

    private void read(KafkaConsumer<String, String> from) {
        if (System.nanoTime() - probedAt > BETWEEN_PROBES.toNanos()) {
            // A poll returns nothing whether the broker is idle or gone.
            from.endOffsets(from.assignment(), PATIENCE);
            probedAt = System.nanoTime();
            if (partitions(from).size() != from.assignment().size()) {
                begin(from);
            }
        }
        from.poll(POLL).forEach(this::take);
        if (backlogEnds.entrySet().stream().allMatch(end -> from.position(end.getKey(), PATIENCE) >= end.getValue())) {
            var before = schedule.now();
            backlogEnds = Map.of();
            schedule.take(heard.values());
            heard.clear();
            schedule.started();
            vitals.works();
            if (!schedule.now().sameAs(before)) {
                changed.run();
            }
            if (schedule.save()
                    && heardMillis > savedMillis + OVERLAP.toMillis() / 4
                    && folder.tryToWrite(FILE, StoredJson.write(new Position(heardMillis)))) {
                savedMillis = heardMillis;
            }
        }
    }

    private void take(ConsumerRecord<String, String> record) {
        var system = context.system.id();
        if (record.value() == null || (record.key() != null && !record.key().equals(system))) {
            return;
        }
        try {
            var step = PlannedStep.parse(record.value());
            if (step.system().equals(system) && !StoredSchedule.longOver(step, context.clock.instant())) {
                heard.merge(step.start(), step, (before, after) -> after.replaces(before) ? after : before);
                heardMillis = Math.max(heardMillis, record.timestamp());
            }
        } catch (BadInputException e) {
            unreadable.increment();
            context.log.warn(record.topic() + "/" + record.partition() + "/" + record.offset() + " is passed over: "
                    + e.getMessage());
        }
    }

    @Override
    public void finish() {
        // Kafka refuses to close on a thread that has been interrupted.
        boolean interrupted = Thread.interrupted();
        var open = consumer;
        consumer = null;
        if (open != null) {
            open.close(CloseOptions.timeout(Duration.ZERO));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
