package io.leeway.operation;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Arithmetic on whole hours. */
public final class Hours {
    private Hours() {}

    /** The start of the hour that holds this time. */
    public static Instant startOf(Instant time) {
        return time.truncatedTo(ChronoUnit.HOURS);
    }

    public static Instant after(Instant time, long hours) {
        return time.plus(hours, ChronoUnit.HOURS);
    }
}
