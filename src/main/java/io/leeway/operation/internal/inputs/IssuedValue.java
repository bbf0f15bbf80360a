package io.leeway.operation.internal.inputs;

import java.time.Instant;

/** A value as a feed gave it, for an interval of so many minutes. */
public record IssuedValue(Instant issuedAt, int minutes, double value) {
    /** Between equal issue times the finer value wins, and then the larger, so that the order of arrival never matters. */
    boolean supersedes(IssuedValue other) {
        int order = issuedAt.compareTo(other.issuedAt);
        if (order == 0) {
            order = Integer.compare(other.minutes, minutes);
        }
        return order > 0 || (order == 0 && value > other.value);
    }
}
