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
                        toWatt(hub.chpGasMw()),
                        toWatt(hub.heatPumpPowerMw()),
                        toWatt(hub.boilerGasMw()),
                        toWatt(hub.heatStoreMw()),
                        toWatt(hub.batteryMw()),
                        toWatt(hub.powerToGasMw()),
                        toWatt(hub.heatRejectedMw())));
        var caps = exact.wind().stream()
                .map(cap -> cap.capMw() == null
                        ? cap
                        : new Setpoints.WindCap(cap.id(), Math.max(0, toWatt(cap.limitMw()))));
        var supplies = exact.gasSources().stream()
                .map(source -> new Setpoints.GasSupply(source.id(), toWatt(source.supplyMw())));
        return new Setpoints(hubs.toList(), caps.toList(), supplies.toList());
    }

    public static double toWatt(double megawatts) {
        return Math.abs(megawatts) < OFF_MW ? 0 : Math.rint(megawatts * 1e6) / 1e6;
    }
}
