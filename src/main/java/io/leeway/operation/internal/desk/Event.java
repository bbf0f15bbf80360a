package io.leeway.operation.internal.desk;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A line of a system's event log.
 *
 * @param number counts from 1
 * @param from with {@code until}, the interval of an order, an outage or a limit
 * @param by the user who did it through the API
 */
public record Event(
        long number,
        Instant at,
        Kind kind,
        String subject,
        String text,
        @Nullable Instant from,
        @Nullable Instant until,
        @Nullable String by) {

    public enum Kind {
        ORDER,
        OUTAGE,
        LIMIT,
        ALARM,
        ACKNOWLEDGED,
        CLEARED,
        SET_ASIDE,
        STATUS;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
