package io.leeway.daemon;

import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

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

    @Override
    public void close() {
        driver.close();
    }
}
