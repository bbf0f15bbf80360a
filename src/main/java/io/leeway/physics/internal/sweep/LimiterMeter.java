package io.leeway.physics.internal.sweep;

import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.response.LimiterLoop;
import io.leeway.system.Rating;
import java.util.Arrays;
import java.util.Objects;

/** What a limiter measures: the export at a grid connection, or the loading of a line at its more loaded end. */
final class LimiterMeter implements LimiterLoop.Meter {
    private final LaneFlows flows;
    private final CircuitFlow circuits;
    private final ControlledSites.Wired wired;
    private final boolean[] relievable;

    LimiterMeter(LaneFlows flows, CircuitFlow circuits, ControlledSites.Wired wired) {
        this.flows = flows;
        this.circuits = circuits;
        this.wired = wired;
        relievable = new boolean[flows.lanes];
        Arrays.fill(relievable, true);
    }

    @Override
    public void overMw(double[] result) {
        var circuit = wired.circuit();
        double holdShare = wired.limiter().holdShare();
        if (circuit == null) {
            Lanes.affine(
                    result,
                    -1,
                    flows.active[wired.end()],
                    -holdShare * flows.feeder.grids().get(wired.end()).exportMaxMw());
            return;
        }
        var unit = Objects.requireNonNull(circuit.branch().rating()).unit();
        double held = holdShare * flows.feeder.ratingPerUnit(circuit.branch());
        circuits.loading(circuit, unit, result);
        for (int lane = 0; lane < result.length; lane++) {
            double pushedMw = wired.towardsParent() ? -circuits.childActive[lane] : circuits.childActive[lane];
            if (unit == Rating.Unit.MW) {
                result[lane] = Math.copySign(result[lane], pushedMw) - held;
                relievable[lane] = pushedMw > 0;
            } else {
                double squaredMvar = circuits.childReactive[lane] * circuits.childReactive[lane];
                double squaredMvaPerLoading = result[lane] > 0 ? (pushedMw * pushedMw + squaredMvar) / result[lane] : 1;
                double squaredRoomMw = held * held * squaredMvaPerLoading - squaredMvar;
                result[lane] = pushedMw - Math.sqrt(Math.max(0, squaredRoomMw));
                relievable[lane] = pushedMw > 0 && squaredRoomMw > 0;
            }
        }
    }

    @Override
    public boolean relievable(int lane) {
        return relievable[lane];
    }
}
