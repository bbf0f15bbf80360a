package io.leeway.link.internal.base;

import io.leeway.daemon.KafkaLogs;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** A link says in one line what its libraries would repeat every second. */
public final class LibraryLogs {
    /** Held here, since a logger that nothing refers to forgets its level. */
    private static final List<Logger> LOGGERS = Stream.of("com.digitalpetri", "com.hivemq", "io.netty")
            .map(Logger::getLogger)
            .toList();

    private LibraryLogs() {}

    public static void silence() {
        KafkaLogs.silence();
        LOGGERS.forEach(logger -> logger.setLevel(Level.OFF));
    }
}
