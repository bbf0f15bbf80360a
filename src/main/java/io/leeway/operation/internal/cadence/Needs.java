package io.leeway.operation.internal.cadence;

import io.leeway.operation.Hours;
import io.leeway.operation.internal.revision.Changes;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Which steps wait for a re-plan, since when, and whether the time of day lets the far ones have it. */
final class Needs {

    /** With no reading by then, the new step is planned without one while it may still be changed. */
    private static final Duration READING_WAIT = Duration.ofSeconds(40);

    private final TimeGrid grid;
    private Instant plannedStep = Instant.MIN;
    private Instant plannedHour = Instant.MIN;
    private @Nullable Instant nearSince;
    private @Nullable Instant farSince;
    private boolean pressing;

    Needs(TimeGrid grid) {
        this.grid = grid;
    }

    @Nullable
    Instant nearSince() {
        return nearSince;
    }

    @Nullable
    Instant farSince() {
        return farSince;
    }

    void near(Instant since) {
        nearSince = earlier(nearSince, since);
    }

    void far(Instant since) {
        farSince = earlier(farSince, since);
    }

    /** The far steps have no plan, or none that follows from the near ones, and do not wait for a first minute to pass. */
    void farAtOnce(Instant since) {
        far(since);
        pressing = true;
    }

    /** Whether the step under way has begun since the near steps were last planned. */
    boolean turned(Instant now) {
        return !grid.startOf(now).equals(plannedStep);
    }

    /** Notes a new step or a new hour, and returns whether that is news. */
    boolean notePassingTime(Instant now) {
        boolean newStep = nearSince == null && turned(now) && readingsAreLate(now);
        boolean newHour = farSince == null && !Hours.startOf(now).equals(plannedHour) && held(now);
        if (newStep) {
            near(now);
        }
        if (newHour) {
            far(now);
        }
        return newStep || newHour;
    }

    boolean farMayStart(Instant now) {
        return farSince != null && (pressing || held(now));
    }

    void nearStarted(Instant now) {
        nearSince = null;
        plannedStep = grid.startOf(now);
    }

    void farStarted(Instant now) {
        farSince = null;
        plannedHour = Hours.startOf(now);
    }

    void farFinished() {
        pressing &= farSince != null;
    }

    /** An hour's setpoints are held from its start, so there is nothing to wait for in it. */
    private boolean readingsAreLate(Instant now) {
        return grid.equals(TimeGrid.HOURLY) || !now.isBefore(grid.startOf(now).plus(READING_WAIT));
    }

    /** Until the step under way is held, the readings of the step just ended would only cancel a long solve. */
    private boolean held(Instant now) {
        var start = grid.startOf(now);
        return !now.isBefore(Changes.heldFrom(start, grid.after(start, 1)));
    }

    static Instant earlier(@Nullable Instant one, Instant other) {
        return one == null || other.isBefore(one) ? other : one;
    }
}
