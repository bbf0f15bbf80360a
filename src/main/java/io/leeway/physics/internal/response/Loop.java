package io.leeway.physics.internal.response;

import io.leeway.physics.internal.ControllerAction;
import io.leeway.physics.internal.lanes.LaneFlows;
import java.util.function.IntToDoubleFunction;

/** One limiter, or one site's curves, in every lane of a batch. */
public abstract sealed class Loop permits LimiterLoop, CurveLoop {
    /** By lane, how far it last moved its sites. */
    public final double[] lastMove;

    final SiteLanes sites;

    /** Told what one controller does in a lane. */
    public interface Tally {
        void add(
                ControllerAction.Kind kind,
                String id,
                Loop loop,
                IntToDoubleFunction trimmedMw,
                IntToDoubleFunction mvar);
    }

    Loop(SiteLanes sites, int lanes) {
        this.sites = sites;
        lastMove = new double[lanes];
    }

    void start() {}

    /** Goes to where it would rest if the feeder were linear. */
    abstract void follow(LaneFlows flows);

    /** The same in lanes in which it answers a small change in the same way. */
    abstract int regime(int lane);

    abstract void report(Tally tally);
}
