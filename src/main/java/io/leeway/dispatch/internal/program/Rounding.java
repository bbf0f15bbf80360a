package io.leeway.dispatch.internal.program;

import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;

/** Setpoints are rounded before they are replayed, so that the published risk is that of the published figures. */
public final class Rounding {
    /** An interior-point method stops a little inside its bounds; less than this is a unit that is off. */
    private static final double OFF_MW = 1e-5;

    private Rounding() {}

    public static Setpoints of(Setpoints exact) {
        var hubs = exact.hubs().stream()
                .map(hub -> new HubSetpoint(
                        hub.id(),
                        hub.units().stream()
                                .map(told -> told.map(Rounding::toWatt))
                                .toList()));
        var sites = exact.sites().stream()
                .map(site -> new Setpoints.WindCap(
                        site.id(),
                        site.capMw() == null ? null : Math.max(0, toWatt(site.limitMw())),
                        toWatt(site.mvarPerMw())));
        var supplies = exact.gasSources().stream()
                .map(source -> new Setpoints.GasSupply(source.id(), toWatt(source.supplyMw())));
        var grids = exact.grids().stream()
                .map(grid -> new Setpoints.GridVoltage(grid.bus(), grid.position(), toWatt(grid.voltagePu())));
        return exact.withHubs(hubs.toList())
                .withSites(sites.toList())
                .withGasSources(supplies.toList())
                .withGrids(grids.toList());
    }

    public static double toWatt(double megawatts) {
        return Math.abs(megawatts) < OFF_MW ? 0 : Math.rint(megawatts * 1e6) / 1e6;
    }
}
