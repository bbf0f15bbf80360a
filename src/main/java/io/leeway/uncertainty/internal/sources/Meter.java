package io.leeway.uncertainty.internal.sources;

import io.leeway.system.TimeGrid;
import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.learning.ErrorSeries;

/** Rules for reading a step of history that are the same for wind, sun and demand. */
final class Meter {

    /** With less of a farm in service, its power says too little about the weather. */
    static final double LEAST_AVAILABLE = 0.2;

    private Meter() {}

    /**
     * The forecast nearest in lead, by ratio; negative if there is none. One issued after its step began knew too much,
     * and serves only when there is no other.
     */
    static int nearestIssue(KnownStep step, double leadHours) {
        int nearest = step.forecastCount() - 1;
        for (int issue = nearest - 1; issue >= 0 && step.leadHours(issue) >= 0; issue--) {
            if ((1 + step.leadHours(issue)) * (1 + step.leadHours(nearest)) >= (1 + leadHours) * (1 + leadHours)) {
                nearest = issue;
            }
        }
        return nearest;
    }

    /** Call it once the observed levels are filled in. */
    static void markRepeats(ErrorSeries.Levels levels, KnownStep[] steps, TimeGrid grid) {
        for (int t = 1; t < steps.length; t++) {
            levels.repeated()[t] = steps[t].observationHeld(grid) && levels.observed()[t] == levels.observed()[t - 1];
        }
    }
}
