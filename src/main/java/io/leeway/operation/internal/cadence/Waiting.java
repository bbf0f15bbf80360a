package io.leeway.operation.internal.cadence;

import java.time.Instant;

/**
 * The steps whose setpoints do not allow yet for all that is known.
 *
 * @param since when the first of them began to wait
 */
public record Waiting(Instant from, Instant until, Instant since) {
    public boolean holds(Instant start, Instant end) {
        return start.isBefore(until) && end.isAfter(from);
    }
}
