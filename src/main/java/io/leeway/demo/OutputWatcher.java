package io.leeway.demo;

import io.leeway.daemon.KafkaSettings;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads what the daemon commits, as a hub's controller would. */
final class OutputWatcher implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);

    private final Queue<ConsumerRecord<String, byte[]>> unread = new ArrayDeque<>();
    private final KafkaSettings kafka;
    private final KafkaConsumer<String, byte[]> consumer;

    /** Sees the setpoints that are published from now on. */
    OutputWatcher(KafkaSettings kafka) {
        this.kafka = kafka;
        consumer = new KafkaConsumer<>(
                kafka.clientConfig(Map.of("isolation.level", "read_committed")),
                new StringDeserializer(),
                new ByteArrayDeserializer());
        consumer.endOffsets(assign(kafka.topics().setpoints())).forEach(consumer::seek);
    }

    void skipToEnd() {
        unread.clear();
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
    }

    /** The next message for the step that has this start when it comes. */
    byte[] awaitSetpoints(String system, Supplier<Instant> start, Duration patience) {
        for (var until = Instant.now().plus(patience);
                Instant.now().isBefore(until);
                consumer.poll(POLL).forEach(unread::add)) {
            for (var record = unread.poll(); record != null; record = unread.poll()) {
                byte[] subject = start.get().toString().getBytes(StandardCharsets.UTF_8);
                if (record.key().equals(system)
                        && Arrays.equals(
                                record.headers().lastHeader("ce_subject").value(), subject)) {
                    return record.value();
                }
            }
        }
        throw new IllegalStateException("No setpoints came for " + system + " at " + start.get());
    }

    /** The size of the daemon's store: the latest value of each key of its changelog. */
    long storedBytes() {
        var partitions = assign(kafka.topics().changelog());
        var ends = consumer.endOffsets(partitions);
        var sizes = new HashMap<String, Integer>();
        consumer.seekToBeginning(partitions);
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(POLL)
                    .forEach(record -> sizes.put(
                            record.key(),
                            record.value() == null ? 0 : record.key().length() + record.value().length));
        }
        return sizes.values().stream().mapToLong(Integer::longValue).sum();
    }

    private List<TopicPartition> assign(String topic) {
        var partitions = consumer.partitionsFor(topic).stream()
                .map(each -> new TopicPartition(topic, each.partition()))
                .toList();
        consumer.assign(partitions);
        return partitions;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
