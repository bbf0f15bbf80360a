package io.leeway.physics.internal;

import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.Branch;
import io.leeway.system.EnergySystem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lombok.With;

/**
 * All that one step's setpoints do to the feeder, by hub, site and grid connection.
 *
 * @param capMw infinite where there is none
 * @param tapSteps the setting of each branch that has a tap changer, by its place in the network
 * @param following of the hubs whose heat demand errs
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record FeederSetting(
        double[] drawMw,
        double[] hubMvar,
        double[] capMw,
        double[] mvarPerMw,
        double[] gridVoltagePu,
        Map<Integer, Double> tapSteps,
        @With Following following) {
    /** With heat taken as exact. */
    public static FeederSetting of(EnergySystem system, Setpoints setpoints) {
        var hubs = setpoints.hubs();
        var sites = setpoints.sites();
        return new FeederSetting(
                IntStream.range(0, hubs.size())
                        .mapToDouble(hub ->
                                hubs.get(hub).electricityDrawMw(system.hubs().get(hub)))
                        .toArray(),
                hubs.stream().mapToDouble(HubSetpoint::mvar).toArray(),
                sites.stream().mapToDouble(Setpoints.WindCap::limitMw).toArray(),
                sites.stream().mapToDouble(Setpoints.WindCap::mvarPerMw).toArray(),
                system.electricity().grids().stream()
                        .mapToDouble(setpoints::voltagePuOf)
                        .toArray(),
                tapSteps(system.electricity().branches(), setpoints),
                Following.NONE);
    }

    private static Map<Integer, Double> tapSteps(List<Branch> branches, Setpoints setpoints) {
        var steps = new HashMap<Integer, Double>();
        for (int index = 0; index < branches.size(); index++) {
            var taps = branches.get(index).taps();
            if (taps != null) {
                steps.put(index, setpoints.settingOf(branches.get(index).id(), taps));
            }
        }
        return steps;
    }

    /** With no reactive power, and every tap where it stands. */
    public static FeederSetting ofActivePower(EnergySystem system, double[] drawMw, double[] capMw) {
        var untold = of(system, new Setpoints(List.of(), List.of(), List.of()));
        return new FeederSetting(
                drawMw,
                new double[drawMw.length],
                capMw,
                new double[capMw.length],
                untold.gridVoltagePu,
                untold.tapSteps,
                Following.NONE);
    }

    /** A site's power is given by its cap. */
    public double valueOf(Lever lever) {
        return switch (lever.kind()) {
            case HUB_DRAW -> drawMw[lever.index()];
            case SITE_POWER -> capMw[lever.index()];
            case HUB_REACTIVE -> hubMvar[lever.index()];
            case SITE_REACTIVE -> mvarPerMw[lever.index()];
            case GRID_VOLTAGE -> gridVoltagePu[lever.index()];
            case TRANSFORMER_TAP -> tapSteps.getOrDefault(lever.index(), 0.0);
            case HUB_GAS -> following.hubs().get(lever.index()).plannedGasMw();
            case HEAT_DEMAND -> following.hubs().get(lever.index()).followers().lackMw();
            case HEAT_ROOM -> following.moves().get(lever.index()).roomMw();
        };
    }

    public FeederSetting uncapped() {
        var none = new double[capMw.length];
        Arrays.fill(none, Double.POSITIVE_INFINITY);
        return new FeederSetting(drawMw, hubMvar, none, mvarPerMw, gridVoltagePu, tapSteps, following);
    }
}
