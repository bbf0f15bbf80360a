package io.leeway.dispatch.internal.firm.local;

import io.leeway.physics.internal.HeatFollowers;
import io.leeway.physics.internal.Lever;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some outcomes, summed up for taking slopes.
 *
 * @param state the mean of what each site offers, of each electric demand's error, and of what each hub draws to follow its heat
 * @param cappedShare how often each site is at its cap
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
record OutcomeGroup(Controls controls, int count, double[] state, double[] cappedShare, List<MarginalMoves> heat) {
    /** Each costs a flow. The leading outcomes hold the common ones, and the rest count as one. */
    private static final int MOST_REGIMES = 8;

    /** Apart by which controllers act in them, since the slopes at their mean would be those of one regime alone. */
    static List<OutcomeGroup> byRegime(OperatingPoint point, int[] outcomes) {
        int[] regimes = point.outcomes.controllers().regimes();
        if (regimes.length == 0) {
            return List.of(of(point, outcomes));
        }
        var seen = new int[MOST_REGIMES];
        var members = new ArrayList<IntStream.Builder>();
        for (int outcome : outcomes) {
            int place = 0;
            while (place < Math.min(members.size(), MOST_REGIMES - 1) && seen[place] != regimes[outcome]) {
                place++;
            }
            if (place == members.size()) {
                seen[place] = regimes[outcome];
                members.add(IntStream.builder());
            }
            members.get(place).add(outcome);
        }
        return members.stream().map(alike -> of(point, alike.build().toArray())).toList();
    }

    static OutcomeGroup of(OperatingPoint point, int[] outcomes) {
        var samples = point.step.samples;
        int sites = samples.sites();
        var demands = samples.electricDemands();
        var heat = point.setting.following().hubs().stream()
                .map(hub -> new MarginalMoves(hub, outcomes))
                .toList();
        var state = new double[sites + demands.size() + heat.size()];
        var capped = new double[sites];
        for (int site = 0; site < sites; site++) {
            double cap = point.capOrPeakMw(site);
            double[] available = samples.site(site);
            var delivery = point.outcomes.delivery(site);
            double delivered = 0;
            int atCap = 0;
            for (int outcome : outcomes) {
                delivered += delivery.offeredMw(outcome);
                atCap += 1 - above(cap, available[outcome]);
            }
            state[site] = delivered / outcomes.length;
            capped[site] = (double) atCap / outcomes.length;
        }
        for (int demand = 0; demand < demands.size(); demand++) {
            double[] above = demands.get(demand).above();
            double sum = 0;
            for (int outcome : outcomes) {
                sum += above[outcome];
            }
            state[sites + demand] = sum / outcomes.length;
        }
        for (int hub = 0; hub < heat.size(); hub++) {
            state[sites + demands.size() + hub] = heat.get(hub).meanDrawMw;
        }
        return new OutcomeGroup(point.step.controls, outcomes.length, state, capped, heat);
    }

    /** One if the first is the larger, and otherwise zero. By the sign bit, since a branch on outcomes is often mispredicted. */
    static int above(double first, double second) {
        return (int) (Double.doubleToRawLongBits(second - first + 0.0) >>> 63);
    }

    /** Adds slopes in the levers to a sum of slopes in the controls: a cap acts only while it is reached. */
    void addSlopes(double[] sum, double weight, double[] slopes) {
        for (int index = 0; index < Math.min(slopes.length, controls.firstRoom()); index++) {
            var control = controls.get(index);
            double acts = control.kind() == Lever.Kind.SITE_POWER
                    ? cappedShare[control.lever().index()]
                    : 1;
            sum[index] += weight * slopes[index] * acts / control.mwPerUnit();
        }
        boolean withPlant = slopes.length > controls.firstGas();
        int room = controls.firstRoom();
        for (int hub = 0; hub < heat.size(); hub++) {
            double perDraw = slopes[heat.get(hub).hub.index()];
            double perGas = withPlant ? slopes[controls.firstGas() + hub] : 0;
            room = addRoomSlopes(
                    sum,
                    room,
                    weight,
                    heat.get(hub)
                            .slopes(
                                    perMw -> perDraw * perMw.drawMw() + perGas * perMw.gasMw(),
                                    withPlant ? slopes[controls.firstRoom() + hub] : 0));
        }
    }

    /** Adds the slopes of what following the heat costs beside electricity. */
    void addFollowingCost(double[] sum, double weight) {
        int room = controls.firstRoom();
        for (var hub : heat) {
            room = addRoomSlopes(sum, room, weight, hub.slopes(HeatFollowers.PerMw::cost, 0));
        }
    }

    /** Returns the place after the last. */
    private int addRoomSlopes(double[] sum, int first, double weight, double[] slopes) {
        for (int move = 0; move < slopes.length; move++) {
            sum[first + move] +=
                    weight * slopes[move] / controls.get(first + move).mwPerUnit();
        }
        return first + slopes.length;
    }
}
