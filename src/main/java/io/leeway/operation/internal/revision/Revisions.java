package io.leeway.operation.internal.revision;

import io.leeway.operation.HourSchedule;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Copies of a schedule that differ in their bookkeeping. */
public final class Revisions {
    private Revisions() {}

    public static HourSchedule issued(HourSchedule schedule, Instant at, int number) {
        return copy(schedule, at, number, schedule.failure(), schedule.basis());
    }

    public static HourSchedule judgedOn(HourSchedule schedule, HourSchedule.Basis latest) {
        return copy(schedule, schedule.issuedAt(), schedule.revision(), schedule.failure(), latest);
    }

    public static HourSchedule failed(HourSchedule schedule, String cause) {
        return copy(schedule, schedule.issuedAt(), schedule.revision(), cause, schedule.basis());
    }

    private static HourSchedule copy(
            HourSchedule of, Instant issuedAt, int revision, @Nullable String failure, HourSchedule.Basis basis) {
        return new HourSchedule(
                of.system(),
                of.start(),
                issuedAt,
                revision,
                of.method(),
                of.prices(),
                of.hubs(),
                of.plan(),
                of.wind(),
                of.fallbacks(),
                failure,
                basis);
    }
}
