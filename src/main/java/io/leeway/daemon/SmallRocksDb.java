package io.leeway.daemon;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.jboss.logging.Logger;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;

/** The store is written often and read only on a restore, so it needs little memory. Public for Kafka's sake alone. */
public final class SmallRocksDb implements RocksDBConfigSetter {
    private static final Logger LOG = Logger.getLogger(SmallRocksDb.class);

    /** Left to itself RocksDB unpacks under a new name at each start, and every killed process leaves its copy behind. */
    static void loadNativeLibrary(Path folder) {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
        } catch (IOException | RuntimeException | UnsatisfiedLinkError e) {
            LOG.debugf(e, "RocksDB cannot run from %s, and will use the temporary folder", folder);
        }
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        options.setWriteBufferSize(4 << 20).setMaxWriteBufferNumber(2).setKeepLogFileNum(2);
    }

    @Override
    public void close(String storeName, Options options) {}
}
