package io.leeway.operation.internal.desk;

import com.fasterxml.jackson.annotation.JsonValue;
import io.leeway.operation.internal.inputs.SetAside;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * An order, an outage or a grid operator's limit, over an interval.
 *
 * @param value in MW, or for an outage the share that is in service; absent where the kind says it all
 * @param by the user who sent it through the API; absent if it came straight from Kafka
 */
public record Restriction(
        Part part,
        Kind kind,
        @Nullable Double value,
        Instant from,
        @With Instant until,
        Instant issuedAt,
        @With @Nullable String by) {

    public enum Kind {
        RUN,
        STOP,
        FIXED,
        CAP,
        OUTAGE,
        IMPORT_LIMIT,
        EXPORT_LIMIT,
        /** These only end others, and are never in force. */
        LIFTED,
        IN_SERVICE,
        USUAL_LIMIT;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public boolean isOrder() {
            return topic() == Event.Kind.ORDER;
        }

        Event.Kind topic() {
            return switch (this) {
                case RUN, STOP, FIXED, CAP, LIFTED -> Event.Kind.ORDER;
                case OUTAGE, IN_SERVICE -> Event.Kind.OUTAGE;
                case IMPORT_LIMIT, EXPORT_LIMIT, USUAL_LIMIT -> Event.Kind.LIMIT;
            };
        }

        boolean restricts() {
            return compareTo(LIFTED) < 0;
        }
    }

    public boolean overlaps(Instant start, Instant end) {
        return from.isBefore(end) && until.isAfter(start);
    }

    /** Whether nothing of its part is in service. */
    public boolean takesOut() {
        return kind == Kind.OUTAGE && value != null && value == 0;
    }

    boolean says(Restriction other) {
        return part.equals(other.part) && kind == other.kind && Objects.equals(value, other.value);
    }

    /** What follows its part's name and "is". */
    public String words() {
        var mw = value == null ? "" : SetAside.figure(value) + " MW";
        return switch (kind) {
            case RUN -> "ordered to run";
            case STOP -> "ordered off";
            case FIXED -> "ordered to " + mw;
            case CAP -> "capped at " + mw + " by order";
            case OUTAGE ->
                value == null || value == 0 ? "out of service" : "derated to " + SetAside.figure(100 * value) + "%";
            case IMPORT_LIMIT -> "limited to " + mw + " of import";
            case EXPORT_LIMIT -> "limited to " + mw + " of export";
            case LIFTED -> "free of orders";
            case IN_SERVICE -> "in service";
            case USUAL_LIMIT -> "back at its usual limit";
        };
    }
}
