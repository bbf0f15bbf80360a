package io.leeway.daemon.internal.kafka;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.streams.errors.DefaultProductionExceptionHandler;
import org.apache.kafka.streams.errors.ErrorHandlerContext;
import org.apache.kafka.streams.errors.ProductionExceptionHandler.ProductionExceptionHandlerResponse;
import org.jspecify.annotations.Nullable;

/**
 * The largest value that this instance may write. A record that Kafka refuses aborts the transaction of every system, and
 * would again at each restart, so nothing larger is ever sent.
 */
public final class RecordLimit {
    /** Of a producer's request, and so of a record, unless it is configured. */
    public static final int KAFKA_DEFAULT = 1 << 20;

    /** For the key and the headers, which hold names of up to 200 characters, and for the batch around them. */
    private static final int OVERHEAD = 4096;

    private final AtomicInteger recordBytes = new AtomicInteger(KAFKA_DEFAULT);
    private volatile int refusedBytes = Integer.MAX_VALUE;

    /** A value does not fit. */
    public static final class ExceededException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ExceededException(String what, int limit) {
            super(what + " does not fit the " + limit + " bytes that Kafka takes in one record");
        }
    }

    /**
     * Learns the limit of a topic whose settings Leeway may not read from its first refusal. As in Kafka's own
     * handler, a send that may yet succeed is tried again. Public for Kafka's sake.
     */
    public static final class Learner extends DefaultProductionExceptionHandler {
        public static final String LIMIT_KEY = "leeway.record.limit";

        private @Nullable RecordLimit limit;

        @Override
        public void configure(Map<String, ?> config) {
            limit = (RecordLimit) config.get(LIMIT_KEY);
        }

        @Override
        public ProductionExceptionHandlerResponse handle(
                ErrorHandlerContext context, ProducerRecord<byte[], byte[]> record, Exception failure) {
            if (limit != null && failure instanceof RecordTooLargeException && record.value() != null) {
                // Halving finds any limit in a few restarts.
                limit.refusedBytes = Math.min(limit.refusedBytes, record.value().length / 2 + OVERHEAD);
            }
            return super.handle(context, record, failure);
        }
    }

    /** Takes the least of the producer's and the topics' stated limits. */
    public void stated(int bytes) {
        recordBytes.set(bytes);
    }

    public int valueBytes() {
        return Math.min(recordBytes.get(), refusedBytes) - OVERHEAD;
    }

    /** The value, if it fits with so many bytes to spare. */
    public byte[] require(String what, byte[] value, int spare) {
        if (value.length + spare > valueBytes()) {
            throw new ExceededException(what, valueBytes() + OVERHEAD);
        }
        return value;
    }

    /** For Leeway's own topics: the value as it is if it fits, and otherwise compressed. */
    public byte[] pack(String what, byte[] value, int spare) {
        return value.length + spare <= valueBytes() ? value : compress(what, value, spare);
    }

    /** As {@link #pack}, for a value that is better compressed whether or not it fits. */
    public byte[] compress(String what, byte[] value, int spare) {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return require(what, packed.toByteArray(), spare);
    }

    /** Undoes {@link #pack}. No plain value starts as gzip does: each starts with a brace or a small version number. */
    public static byte[] unpack(byte[] value) {
        if (value.length < 2 || ((value[0] & 0xFF) | (value[1] & 0xFF) << 8) != GZIPInputStream.GZIP_MAGIC) {
            return value;
        }
        try (var in = new GZIPInputStream(new ByteArrayInputStream(value))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
