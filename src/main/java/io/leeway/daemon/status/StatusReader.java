package io.leeway.daemon.status;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jboss.logging.Logger;

/**
 * Fills a {@link StatusBoard} from the status and rejected topics, on a thread of its own and in no consumer group.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class StatusReader implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(StatusReader.class);
    private static final int REJECTIONS_LOOKED_BACK = 200;

    private final KafkaConsumer<String, byte[]> consumer;
    private final List<TopicPartition> status;
    private final List<TopicPartition> rejected;
    private final StatusBoard board;
    private final Thread thread = new Thread(this::run, "leeway-status");

    public StatusReader(
            Map<String, Object> clientConfig, TopicDescription status, TopicDescription rejected, StatusBoard board) {
        var config = new HashMap<>(clientConfig);
        config.putAll(Map.of(
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "allow.auto.create.topics",
                false));
        this.consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        this.status = partitions(status);
        this.rejected = partitions(rejected);
        this.board = board;
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public boolean reading() {
        return thread.isAlive();
    }

    private void run() {
        try (consumer) {
            consumer.assign(Stream.concat(status.stream(), rejected.stream()).toList());
            consumer.seekToBeginning(status);
            consumer.endOffsets(rejected)
                    .forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - REJECTIONS_LOOKED_BACK)));
            var ends = consumer.endOffsets(status);
            while (true) {
                if (!board.caughtUp()
                        && ends.entrySet().stream()
                                .allMatch(end -> consumer.position(end.getKey()) >= end.getValue())) {
                    board.markCaughtUp();
                }
                consumer.poll(Duration.ofMillis(board.caughtUp() ? 1000 : 100)).forEach(this::take);
            }
        } catch (WakeupException e) {
            LOG.debug("Stopped reading the status topic");
        } catch (KafkaException e) {
            LOG.warnf("Cannot read the status topic: %s", e.getMessage());
        }
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            if (record.topic().equals(status.get(0).topic())) {
                board.takeStatus(record.key(), record.value());
            } else {
                board.takeRejection(record.value());
            }
        } catch (RuntimeException e) {
            LOG.warnf(
                    "Offset %d of %s-%d is not Leeway's, and is passed over",
                    record.offset(), record.topic(), record.partition());
        }
    }

    private static List<TopicPartition> partitions(TopicDescription topic) {
        return topic.partitions().stream()
                .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                .toList();
    }

    @Override
    public void close() {
        consumer.wakeup();
    }
}
