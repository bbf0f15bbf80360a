package io.leeway.daemon.internal.view;

import io.leeway.daemon.status.PublishedHour;
import io.leeway.operation.internal.desk.Present;
import java.time.Instant;
import java.util.Collection;

/**
 * A system's step under way, for the list of systems.
 *
 * @param status {@code unscheduled} if that step has no setpoints
 */
public record UnderWay(String status, long alarms, long unacknowledged) {
    public static final UnderWay UNKNOWN = new UnderWay("unscheduled", 0, 0);

    /** The steps are those from the one under way on. */
    public static UnderWay of(Collection<PublishedHour> steps, Present present, Instant now) {
        return new UnderWay(
                steps.stream()
                        .limit(1)
                        .filter(step -> !step.setpoints().start().isAfter(now))
                        .map(step -> step.setpoints().status())
                        .findFirst()
                        .orElse(UNKNOWN.status),
                present.alarms().size(),
                present.alarms().stream()
                        .filter(alarm -> alarm.acknowledgedAt() == null)
                        .count());
    }
}
