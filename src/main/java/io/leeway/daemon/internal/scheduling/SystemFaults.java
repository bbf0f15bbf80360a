package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.daemon.status.Fault;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jboss.logging.Logger;

/** What is wrong with one system on the instance that owns it. */
final class SystemFaults {
    private static final Logger LOG = Logger.getLogger(SystemFaults.class);
    private static final int MOST_LISTED = 5;

    /** Feeds send the day ahead every day, so by then most of what was lost has been replaced or has passed. */
    private static final Duration UNREADABLE_COUNTS = Duration.ofHours(24);

    /** Longer than the longest wait before a failed step is tried again, so that a lasting fault does not blink. */
    private static final Duration OVERSIZED_COUNTS = Duration.ofMinutes(15);

    private final String system;
    private final Clock clock;
    private List<SystemStore.SetAside> unreadable = List.of();
    private String oversized = "";
    private Instant oversizedAt = Instant.MIN;

    SystemFaults(String system, Clock clock) {
        this.system = system;
        this.clock = clock;
    }

    void unreadable(List<SystemStore.SetAside> records) {
        unreadable = records;
    }

    void oversized(String reason) {
        var now = clock.instant();
        if (!now.isBefore(oversizedAt.plus(OVERSIZED_COUNTS))) {
            LOG.errorf("%s: %s", system, reason);
        }
        oversized = reason;
        oversizedAt = now;
    }

    List<Fault> at(Instant now) {
        var faults = new ArrayList<Fault>();
        lostState(now).forEach(reason -> faults.add(new Fault(Fault.Kind.UNREADABLE, reason)));
        if (now.isBefore(oversizedAt.plus(OVERSIZED_COUNTS))) {
            faults.add(new Fault(Fault.Kind.OVERSIZED, oversized));
        }
        return faults;
    }

    /** The reasons for which every step is degraded. */
    List<String> lostState(Instant now) {
        return unreadable.stream()
                .filter(aside -> now.isBefore(aside.since().plus(UNREADABLE_COUNTS)))
                .limit(MOST_LISTED)
                .map(aside ->
                        "the stored " + FailureText.oneLine(aside.key()) + " could not be read, and was set aside")
                .toList();
    }
}
