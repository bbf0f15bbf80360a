package io.leeway.physics.internal.response;

import io.leeway.operation.internal.live.Tally;
import io.leeway.physics.internal.ControllerAction;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.internal.Limiter;
import java.util.Arrays;

/** A limiter: it lowers its sites' ceilings by what its flow is over, and raises them by what it is under. */
public final class LimiterLoop extends Loop {
    private final ControlledSites.Wired wired;
    private final Meter meter;
    private final double[][] ceilingMw;
    private final double[][][] othersMw;
    private final double[] ratedMw;
    private final double[] freeMw;
    private final double[] overMw;
    private final boolean[] acting;

    /** Reads a limiter's flow from the last sweep. */
    public interface Meter {
        /** The active power by which each lane is above what is held. */
        void overMw(double[] result);

        /** Whether less power from the sites could bring a lane that is over down to it. Ask right after {@link #overMw}. */
        boolean relievable(int lane);
    }

    LimiterLoop(ControlledSites controlled, ControlledSites.Wired wired, SiteLanes sites, Meter meter, int lanes) {
        super(sites, lanes);
        this.wired = wired;
        this.meter = meter;
        ceilingMw = Arrays.stream(wired.members()).mapToObj(sites::newCeiling).toArray(double[][]::new);
        ratedMw = Arrays.stream(wired.members())
                .mapToDouble(site -> controlled.sites.get(site).ratedMw())
                .toArray();
        freeMw = new double[ratedMw.length];
        othersMw = new double[ratedMw.length][][];
        overMw = new double[lanes];
        acting = new boolean[lanes];
    }

    @Override
    void start() {
        Arrays.setAll(
                othersMw,
                member -> othersMw[member] != null
                        ? othersMw[member]
                        : sites.othersThan(ceilingMw[member], wired.members()[member]));
        Arrays.fill(acting, false);
    }

    @Override
    void follow(LaneFlows flows) {
        meter.overMw(overMw);
        for (int member = 0; member < ratedMw.length; member++) {
            Lanes.addScaled(overMw, wired.relief()[member], sites.movedMw[wired.members()[member]]);
        }
        for (int lane = 0; lane < overMw.length; lane++) {
            lastMove[lane] = acting[lane] || overMw[lane] > 0 ? hold(lane) : 0;
        }
    }

    private double hold(int lane) {
        int[] members = wired.members();
        double allowedMw = -overMw[lane];
        double wantedMw = 0;
        for (int member = 0; member < members.length; member++) {
            freeMw[member] = SiteLanes.lowest(othersMw[member], lane);
            allowedMw += wired.relief()[member] * sites.deliveredMw[members[member]][lane];
            wantedMw += wired.relief()[member] * freeMw[member];
        }
        acting[lane] = wantedMw > allowedMw;
        boolean proRata = acting[lane] && wired.limiter().sharing() == Limiter.Sharing.PRO_RATA;
        double share = proRata ? commonShare(allowedMw) : 0;
        double toTrimMw = wantedMw - allowedMw;
        double moved = 0;
        for (int member = 0; member < members.length; member++) {
            double relief = wired.relief()[member];
            double ceiling = Double.POSITIVE_INFINITY;
            if (proRata) {
                ceiling = share * ratedMw[member];
            } else if (toTrimMw > 0) {
                ceiling = Math.max(0, freeMw[member] - toTrimMw / relief);
                toTrimMw -= relief * freeMw[member];
            }
            ceilingMw[member][lane] = ceiling;
            moved += sites.deliver(members[member], lane, ceiling < freeMw[member] ? ceiling : freeMw[member]);
        }
        return moved;
    }

    /** The flow is concave in the share, so each Newton step from below either ends there or passes a site's own power. */
    private double commonShare(double allowedMw) {
        double share = 0;
        for (int step = 0; step < ratedMw.length; step++) {
            double flowMw = 0;
            double rising = 0;
            for (int member = 0; member < ratedMw.length; member++) {
                boolean held = freeMw[member] > share * ratedMw[member];
                flowMw += wired.relief()[member] * (held ? share * ratedMw[member] : freeMw[member]);
                rising += held ? wired.relief()[member] * ratedMw[member] : 0;
            }
            if (!(flowMw < allowedMw) || rising == 0) {
                break;
            }
            share += (allowedMw - flowMw) / rising;
        }
        return share;
    }

    /** In each lane of a solved batch, by how much more it could lower its flow. The array is its own. */
    public double[] spareMw() {
        meter.overMw(overMw);
        Arrays.fill(overMw, 0);
        for (int member = 0; member < ratedMw.length; member++) {
            Lanes.addScaled(overMw, wired.relief()[member], sites.deliveredMw[wired.members()[member]]);
        }
        for (int lane = 0; lane < overMw.length; lane++) {
            overMw[lane] = meter.relievable(lane) ? overMw[lane] : 0;
        }
        return overMw;
    }

    @Override
    int regime(int lane) {
        int regime = 0;
        for (int member = 0; acting[lane] && member < ratedMw.length; member++) {
            double ceiling = ceilingMw[member][lane];
            regime = 3 * regime
                    + (ceiling == 0 ? 2 : ceiling <= sites.deliveredMw[wired.members()[member]][lane] ? 1 : 0);
        }
        return regime;
    }

    @Override
    void report(Tally tally) {
        tally.add(ControllerAction.Kind.LIMITER, wired.limiter().id(), this, this::trimmedMw, lane -> 0);
    }

    private double trimmedMw(int lane) {
        double sum = 0;
        for (int member = 0; acting[lane] && member < ratedMw.length; member++) {
            sum += sites.trimmedBy(ceilingMw[member], wired.members()[member], lane);
        }
        return sum;
    }
}
