package io.leeway.dispatch.internal.program;

import io.leeway.system.internal.unit.Running;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What a converter has been doing up to some moment.
 *
 * @param forHours how long it has run or rested; infinite for longer than any of its rules looks back, and
 *     negative if it was switched that far into the step that follows
 * @param inputMw in the step just ended; absent if it is not known, when no ramp applies
 */
public record RunState(
        boolean running, @With double forHours, @Nullable Double inputMw) {
    public static final RunState LONG_OFF = new RunState(false, Double.POSITIVE_INFINITY, 0.0);
    public static final RunState LONG_RUNNING = new RunState(true, Double.POSITIVE_INFINITY, null);

    /** At the end of a step in which it was told this input, after so many of the step's hours had passed. */
    public RunState after(double toldMw, double stepHours, double elapsedHours) {
        boolean runs = toldMw > 0;
        return new RunState(runs, runs == running ? forHours + stepHours : stepHours - elapsedHours, toldMw);
    }

    /** How much longer its run or rest time holds it as it is; not above zero if it is free. */
    public double heldHours(Running rules) {
        return (running ? rules.minRunHours() : rules.minOffHours()) - forHours;
    }
}
