package io.leeway.daemon.internal.kafka;

import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.utils.ByteBufferOutputStream;
import org.apache.kafka.common.utils.Utils;
import org.jboss.logging.Logger;
import org.rocksdb.NativeLibraryLoader;

/** Loads RocksDB and Kafka's codecs, which unpack native code into a folder and run it from there. */
public final class NativeLibraries {
    private static final Logger LOG = Logger.getLogger(NativeLibraries.class);

    private NativeLibraries() {}

    /** Throws a {@link BadInputException} if code may run from neither the state folder nor the temporary one. */
    public static void requireFolder(Path state) {
        var temporary = System.getProperty("java.io.tmpdir");
        if (!mayRunFrom(state) && !mayRunFrom(Path.of(temporary))) {
            throw new BadInputException("RocksDB and Kafka's codecs need a folder that code may run from, but " + state
                    + " and " + temporary + " are mounted noexec or read-only; choose another with --state");
        }
    }

    /** Loads them all now, from the state folder where that is allowed, and not when some producer first uses a codec. */
    public static void load(Path state) {
        try {
            if (mayRunFrom(state)) {
                // A killed process leaves its copies behind.
                var folder = state.resolve("native");
                Utils.delete(folder.toFile());
                Files.createDirectories(folder);
                System.getProperties().putIfAbsent("ZstdTempFolder", folder.toString());
                System.getProperties().putIfAbsent("org.xerial.snappy.tempdir", folder.toString());
                System.getProperties().putIfAbsent("jna.tmpdir", folder.toString());
                NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
            }
            for (var codec : CompressionType.values()) {
                try (var out = Compression.of(codec)
                        .build()
                        .wrapForOutput(new ByteBufferOutputStream(64), RecordBatch.CURRENT_MAGIC_VALUE)) {
                    out.write(0);
                }
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            LOG.warnf("A native library cannot be loaded: %s", e);
        }
    }

    private static boolean mayRunFrom(Path folder) {
        try {
            var probe = Files.createTempFile(folder, "probe", "");
            try {
                return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            } finally {
                Files.delete(probe);
            }
        } catch (IOException e) {
            return false;
        }
    }
}
