package io.leeway.physics.internal.sweep;

import io.leeway.physics.internal.Following;
import io.leeway.physics.internal.gas.GasPressures;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each erring hub's heat demand, and the gas that its units burn to follow it, by lane. Hubs are numbered among those that err. */
public final class HeatLanes {
    private final int lanes;
    private Following following = Following.NONE;
    private double[][] errorMw = new double[0][];
    private double[][] moreGasMw = new double[0][];

    HeatLanes(int lanes) {
        this.lanes = lanes;
    }

    /** Lanes beyond the outcomes get no error. */
    void fill(Following next, int first, int count) {
        following = next;
        if (errorMw.length != next.hubs().size()) {
            errorMw = new double[next.hubs().size()][lanes];
            moreGasMw = new double[next.hubs().size()][lanes];
        }
        for (int at = 0; at < errorMw.length; at++) {
            var hub = next.hubs().get(at);
            System.arraycopy(hub.errors().mw(), first, errorMw[at], 0, count);
            Arrays.fill(errorMw[at], count, lanes, 0);
            if (next.gas() != null) {
                Arrays.fill(moreGasMw[at], 0);
                hub.addTo(moreGasMw[at], errorMw[at], move -> move.perMw().gasMw());
            }
        }
    }

    /** How far a hub's demand is above the planned one. */
    public double[] errorMw(int hub) {
        return errorMw[hub];
    }

    public Following.AtHub hub(int hub) {
        return following.hubs().get(hub);
    }

    /** Filled only while there are {@link #pressures}. */
    public double[] moreGasMw(int hub) {
        return moreGasMw[hub];
    }

    public @Nullable GasPressures pressures() {
        return following.gas();
    }
}
