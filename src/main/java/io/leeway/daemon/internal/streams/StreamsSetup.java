package io.leeway.daemon.internal.streams;

import io.leeway.daemon.SmallRocksDb;
import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.daemon.internal.scheduling.InstanceContext;
import io.leeway.daemon.internal.scheduling.Outbox;
import io.leeway.daemon.internal.scheduling.Router;
import io.leeway.daemon.internal.scheduling.Scheduler;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.operation.MessageType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology and its settings.
 *
 * <pre>
 * five input topics -> Router -> routed (keyed by system) -> Scheduler + store -> setpoints, risk, status
 *                        '-> rejected <------------------------'
 * </pre>
 */
final class StreamsSetup {
    private static final long HEAD_START_MILLIS = Duration.ofMinutes(10).toMillis();

    private StreamsSetup() {}

    /** The partitions are those of the routed topic. */
    static Topology topology(InstanceContext instance, int partitions) {
        var topics = instance.topics();
        var text = new StringSerializer();
        var bytes = new ByteArraySerializer();
        // Streams takes the record with the oldest time first. So orders and outages pass other inputs, whatever any
        // producer's clock says.
        TimestampExtractor recent = (record, partitionTime) -> System.currentTimeMillis()
                - (record.topic().equals(topics.input(MessageType.ASSET)) ? HEAD_START_MILLIS : 0);
        StreamPartitioner<String, byte[]> bySystem =
                (topic, key, value, count) -> Optional.of(Set.of(TopicSetup.partitionOf(key, partitions)));
        var store = Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(SystemStore.NAME), Serdes.String(), Serdes.ByteArray());
        return new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        "inputs",
                        recent,
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        topics.inputs().toArray(String[]::new))
                .addProcessor("router", () -> new Router(instance), "inputs")
                .addSink(Outbox.ROUTED, topics.routed(), text, bytes, bySystem, "router")
                .addSink(Outbox.REJECTED_ON_ARRIVAL, topics.rejected(), text, bytes, "router")
                .addSource(
                        AutoOffsetReset.earliest(),
                        "by-system",
                        recent,
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        topics.routed())
                .addProcessor("scheduler", () -> new Scheduler(instance, partitions), "by-system")
                .addStateStore(store.withCachingEnabled(), "scheduler")
                .addSink(Outbox.SETPOINTS, topics.setpoints(), text, bytes, "scheduler")
                .addSink(Outbox.RISK, topics.risk(), text, bytes, "scheduler")
                .addSink(Outbox.STATUS, topics.status(), text, bytes, "scheduler")
                .addSink(Outbox.REJECTED_LATER, topics.rejected(), text, bytes, "scheduler");
    }

    static Properties config(InstanceContext instance, Path stateFolder) {
        var settings = instance.settings();
        var usual = new HashMap<String, Object>();
        // Any shorter, and commits crowd out the reading of a backlog while the JVM is cold.
        usual.put("commit.interval.ms", 50);
        usual.put("poll.ms", 10);
        usual.put("linger.ms", 2);
        usual.put("batch.size", 1 << 16);
        usual.put("retry.backoff.ms", 20);
        // A broker may take a later batch ahead of one that it has just refused, and then refuses that one for ever
        // (KAFKA-15591).
        usual.put("max.in.flight.requests.per.connection", 1);
        usual.put("max.task.idle.ms", -1);
        usual.put("session.timeout.ms", 10_000);
        usual.put("heartbeat.interval.ms", 1000);
        usual.put("probing.rebalance.interval.ms", 60_000);
        usual.put("restore.consumer.fetch.max.wait.ms", 50);
        usual.put("rocksdb.config.setter", SmallRocksDb.class);
        var config = new Properties();
        config.putAll(settings.kafka().clientConfig(usual));
        config.put("application.id", settings.kafka().topics().applicationId());
        config.put("processing.guarantee", "exactly_once_v2");
        config.put("main.consumer.group.instance.id", settings.instanceId());
        config.put("state.dir", stateFolder.toString());
        config.put("production.exception.handler", RecordLimit.Learner.class);
        config.put(RecordLimit.Learner.LIMIT_KEY, instance.recordLimit());
        return config;
    }
}
