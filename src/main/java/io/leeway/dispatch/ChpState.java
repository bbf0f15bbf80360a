package io.leeway.dispatch;

import io.leeway.dispatch.internal.program.RunState;
import org.jspecify.annotations.Nullable;

/**
 * What a CHP has been doing up to some moment.
 *
 * @param forHours how long it has run or rested; infinite for longer than any of its rules looks back, and
 *     negative if it was switched that far into the step that follows
 * @param gasMw in the step just ended; absent if it is not known, when no ramp applies
 */
public record ChpState(
        boolean running, double forHours, @Nullable Double gasMw) {
    public static final ChpState LONG_OFF = new ChpState(false, Double.POSITIVE_INFINITY, 0.0);
    public static final ChpState LONG_RUNNING = new ChpState(true, Double.POSITIVE_INFINITY, null);

    /** After so many more hours at this gas. */
    public ChpState after(double nextGasMw, double hours) {
        return of(asRun().after(nextGasMw, hours, 0));
    }

    static ChpState of(RunState state) {
        return new ChpState(state.running(), state.forHours(), state.inputMw());
    }

    RunState asRun() {
        return new RunState(running, forHours, gasMw);
    }
}
