package io.leeway.physics.internal;

import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that one step's setpoints do to the feeder, by hub, site and grid connection.
 *
 * @param capMw infinite where there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record FeederSetting(
        double[] drawMw, double[] hubMvar, double[] capMw, double[] mvarPerMw, double[] gridVoltagePu) {
    public static FeederSetting of(EnergySystem system, Setpoints setpoints) {
        var hubs = setpoints.hubs();
        var sites = setpoints.sites();
        return new FeederSetting(
                IntStream.range(0, hubs.size())
                        .mapToDouble(hub ->
                                hubs.get(hub).electricityDrawMw(system.hubs().get(hub)))
                        .toArray(),
                hubs.stream()
                        .mapToDouble(hub -> hub.chpMvar() + hub.batteryMvar())
                        .toArray(),
                sites.stream().mapToDouble(Setpoints.WindCap::limitMw).toArray(),
                sites.stream().mapToDouble(Setpoints.WindCap::mvarPerMw).toArray(),
                system.electricity().grids().stream()
                        .mapToDouble(setpoints::voltagePuOf)
                        .toArray());
    }

    /** With no reactive power, and every tap where it stands. */
    public static FeederSetting ofActivePower(EnergySystem system, double[] drawMw, double[] capMw) {
        var untold = of(system, new Setpoints(List.of(), List.of(), List.of()));
        return new FeederSetting(
                drawMw, new double[drawMw.length], capMw, new double[capMw.length], untold.gridVoltagePu);
    }

    /** A site's power is given by its cap. */
    public double valueOf(Lever lever) {
        return switch (lever.kind()) {
            case HUB_DRAW -> drawMw[lever.index()];
            case SITE_POWER -> capMw[lever.index()];
            case HUB_REACTIVE -> hubMvar[lever.index()];
            case SITE_REACTIVE -> mvarPerMw[lever.index()];
            case GRID_VOLTAGE -> gridVoltagePu[lever.index()];
        };
    }

    public FeederSetting uncapped() {
        var none = new double[capMw.length];
        Arrays.fill(none, Double.POSITIVE_INFINITY);
        return new FeederSetting(drawMw, hubMvar, none, mvarPerMw, gridVoltagePu);
    }
}
