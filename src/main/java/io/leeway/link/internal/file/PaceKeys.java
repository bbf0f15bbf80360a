package io.leeway.link.internal.file;

import io.leeway.format.internal.Section;
import io.leeway.link.internal.drive.Pace;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Reads the times of a device or a broker. */
final class PaceKeys {
    private static final int ROUNDS_HELD = 3;

    private PaceKeys() {}

    /** Unless the file says, a reading counts for at least {@code leastHold}. */
    static Pace read(Section keys, Duration leastHold) {
        var every = keys.duration("every", Duration.ofSeconds(1), Duration.ofMillis(50), Duration.ofMinutes(1));
        var timeout = keys.duration("timeout", Duration.ofSeconds(2), Duration.ofMillis(50), Duration.ofMinutes(1));
        var holds = Collections.max(
                List.of(leastHold, every.multipliedBy(ROUNDS_HELD).plus(timeout)));
        return new Pace(
                every,
                timeout,
                keys.duration("readingsHold", holds, every, Duration.ofDays(1)),
                keys.duration("reportAfter", Duration.ofSeconds(30), Duration.ofMillis(50), Duration.ofHours(1)));
    }
}
