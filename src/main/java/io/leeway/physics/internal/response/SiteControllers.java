package io.leeway.physics.internal.response;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The limiters and the curves of a batch, which take their turns after each sweep. */
public final class SiteControllers implements Response {
    public final ControlledSites controlled;
    public final SiteLanes sites;

    /** In the order of the controlled sites' limiters. */
    public final List<LimiterLoop> limiters;

    private final List<Loop> loops = new ArrayList<>();
    private final int[] buses;

    public SiteControllers(
            ControlledSites controlled,
            Feeder feeder,
            int lanes,
            Function<ControlledSites.Wired, LimiterLoop.Meter> meters) {
        this.controlled = controlled;
        var shared = new SiteLanes(controlled.sites.size(), lanes);
        sites = shared;
        buses = controlled.sites.stream()
                .mapToInt(site -> feeder.index(site.bus()))
                .toArray();
        limiters = controlled.limiters.stream()
                .map(wired -> new LimiterLoop(controlled, wired, shared, meters.apply(wired), lanes))
                .toList();
        loops.addAll(limiters);
        controlled.curved.forEach(curved -> loops.add(new CurveLoop(controlled, curved, shared, feeder, lanes)));
    }

    @Override
    public IntStream buses() {
        return Arrays.stream(buses);
    }

    @Override
    public void start() {
        sites.start();
        loops.forEach(Loop::start);
    }

    /** The buses' powers hold all that the sites have under their caps. */
    @Override
    public void draw(LaneFlows flows) {
        for (int site = 0; site < buses.length; site++) {
            double[] reactive = flows.reactive[buses[site]];
            Lanes.addWithScaled(flows.active[buses[site]], sites.offeredMw[site], -1, sites.deliveredMw[site]);
            if (sites.mvarPerMw[site] != 0) {
                Lanes.addTwoScaled(
                        reactive,
                        sites.mvarPerMw[site],
                        sites.offeredMw[site],
                        -sites.mvarPerMw[site],
                        sites.deliveredMw[site]);
            }
            Lanes.addScaled(reactive, -1, sites.mvar[site]);
            Arrays.fill(sites.movedMw[site], 0);
            Arrays.fill(sites.movedMvar[site], 0);
        }
    }

    @Override
    public void follow(LaneFlows flows, double[] change) {
        for (var loop : loops) {
            loop.follow(flows);
            Lanes.raiseTo(change, loop.lastMove);
        }
    }

    /** Lanes with the same number nearly always have the same controllers acting on the same sites. */
    public int regime(int lane) {
        int regime = 0;
        for (int loop = 0; loop < loops.size(); loop++) {
            regime = 1_000_003 * regime + loops.get(loop).regime(lane);
        }
        return regime;
    }

    public boolean moving(int lane, double toleranceMw) {
        return loops.stream().anyMatch(loop -> loop.lastMove[lane] > toleranceMw);
    }

    public void report(Loop.Tally tally) {
        loops.forEach(loop -> loop.report(tally));
    }
}
