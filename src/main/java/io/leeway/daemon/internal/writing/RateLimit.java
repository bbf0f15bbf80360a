package io.leeway.daemon.internal.writing;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** Lets each user make a burst of requests, and then one a second. Safe for any thread. */
public final class RateLimit {
    public static final int BURST = 30;
    private static final long NANOS_EACH = 1_000_000_000L;

    private final LongSupplier nanoTime;

    /** When each user's allowance will be whole again. Only those with a login get here, so it stays small. */
    private final Map<String, Long> wholeAt = new HashMap<>();

    public RateLimit(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Counts a request unless it is refused. */
    public synchronized boolean admits(String user) {
        long now = nanoTime.getAsLong();
        long owed = Math.max(0, wholeAt.getOrDefault(user, now) - now) + NANOS_EACH;
        if (owed > BURST * NANOS_EACH) {
            return false;
        }
        wholeAt.put(user, now + owed);
        return true;
    }
}
