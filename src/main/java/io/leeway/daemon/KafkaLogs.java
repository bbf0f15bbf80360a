package io.leeway.daemon;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * Kafka's clients and broker log a great deal that a command's user has no use for.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class KafkaLogs {
    /** Held here, since a logger that nothing refers to forgets its level. */
    private static final List<Logger> LOGGERS = Stream.of("org.apache.kafka", "kafka", "state.change.logger")
            .map(Logger::getLogger)
            .toList();

    private KafkaLogs() {}

    public static void silence() {
        LOGGERS.forEach(logger -> logger.setLevel(Level.OFF));
    }
}
