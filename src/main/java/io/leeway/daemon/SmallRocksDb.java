package io.leeway.daemon;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.Options;

/**
 * The store is written often and read only on a restore, so it needs little memory. Public for Kafka's sake alone.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class SmallRocksDb implements RocksDBConfigSetter {

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        options.setWriteBufferSize(4 << 20).setMaxWriteBufferNumber(2).setKeepLogFileNum(2);
    }

    @Override
    public void close(String storeName, Options options) {}
}
