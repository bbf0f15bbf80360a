package io.leeway.operation.internal.supervision;

import io.leeway.operation.internal.steps.ToldRange;
import java.time.Instant;

/**
 * One reading beside what the plant was told for its time.
 *
 * @param end the moment of a position, or the end of a mean
 * @param minutes for how long it speaks
 * @param tolerance by which it may miss what was told
 */
record Sample(Instant end, long minutes, double measured, ToldRange told, double tolerance) {
    /** Negative if it falls short, and zero if it follows. */
    double excess() {
        return told.excess(measured, tolerance);
    }
}
