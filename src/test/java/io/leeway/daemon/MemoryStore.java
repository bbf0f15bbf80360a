package io.leeway.daemon;

import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.desk.Desk;
import io.leeway.operation.internal.live.LiveRecord;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.assertj.core.api.Assertions;

/** The daemon's store without a broker. */
final class MemoryStore implements AutoCloseable {
    private final TopologyTestDriver driver;
    final KeyValueStore<String, byte[]> state;

    private static final class Idle implements Processor<String, String, Void, Void> {
        @Override
        public void process(Record<String, String> record) {}
    }

    MemoryStore(Map<String, byte[]> records) {
        KafkaLogs.silence();
        var store =
                Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore("state"), Serdes.String(), Serdes.ByteArray());
        driver = new TopologyTestDriver(new Topology()
                .addSource("in", new StringDeserializer(), new StringDeserializer(), "in")
                .addProcessor("nothing", Idle::new, "in")
                .addStateStore(store.withLoggingDisabled(), "nothing"));
        state = driver.getKeyValueStore("state");
        records.forEach(state::put);
    }

    SystemStore of(String system) {
        return new SystemStore(state, system, new RecordLimit(), Assertions::fail);
    }

    /** Returns what could not be read. */
    List<SystemStore.SetAside> restore(Operation operation) {
        var store = of(operation.system().id());
        return restore(store, operation, new LiveRecord(operation, store), Instant.EPOCH);
    }

    static List<SystemStore.SetAside> restore(SystemStore store, Operation operation, LiveRecord record, Instant now) {
        return store.restore(new SystemStore.Restored(operation, record, new Desk(operation, event -> {})), now);
    }

    @Override
    public void close() {
        driver.close();
    }
}
