package io.leeway.daemon.status;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** Something that keeps the daemon from serving one system in full, and leaves the others alone. */
public record Fault(Kind kind, String reason) {
    public enum Kind {
        /** A record does not fit Kafka's limit. */
        OVERSIZED,
        /** A stored record has been set aside. */
        UNREADABLE,
        /** A fault in Leeway itself. */
        INTERNAL;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A system's faults on the status topic. */
    public record Listing(int schema, List<Fault> faults) {}
}
