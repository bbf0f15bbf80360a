package io.leeway.dispatch.internal.plant;

import io.leeway.system.Hub;
import java.util.Objects;

/** A hub's figures as its equations need them. A unit that it lacks has a rating of zero. */
public record HubRatings(
        double heatPumpMw,
        double leastHeatPumpMw,
        double cop,
        double boilerMw,
        double boilerEfficiency,
        double powerToGasMw,
        double powerToGasEfficiency,
        double heatStoreMw,
        Hub.Load load) {
    public static HubRatings of(Hub hub) {
        var pump = Objects.requireNonNullElseGet(hub.heatPump(), () -> new Hub.HeatPump(0, 1));
        var boiler = Objects.requireNonNullElseGet(hub.boiler(), () -> new Hub.Boiler(0, 1));
        var toGas = Objects.requireNonNullElseGet(hub.powerToGas(), () -> new Hub.PowerToGas(0, 1));
        return new HubRatings(
                pump.maxPowerMw(),
                pump.minPowerMw(),
                pump.cop(),
                boiler.maxGasMw(),
                boiler.efficiency(),
                toGas.maxPowerMw(),
                toGas.efficiency(),
                hub.heatStore() == null ? 0 : hub.heatStore().maxPowerMw(),
                hub.load());
    }

    /** No more can be thrown away than the CHP makes at this gas. */
    public static double mostRejectedMw(Hub hub, double gasMw) {
        return hub.chp() == null
                ? 0
                : Math.min(hub.chp().maxHeatRejectionMw(), gasMw * hub.chp().heatEfficiency());
    }

    public static double mostChpMvar(Hub hub, double gasMw) {
        return hub.chp() == null
                ? 0
                : hub.chp().mostMvarPerMw() * gasMw * hub.chp().electricEfficiency();
    }

    public static double mostBatteryMvar(Hub hub, double powerMw) {
        Double inverterMva = hub.battery() == null ? null : hub.battery().inverterMva();
        return inverterMva == null ? 0 : Math.sqrt(Math.max(0, inverterMva * inverterMva - powerMw * powerMw));
    }

    /** The heat that only the CHP can make. */
    double leastChpHeatMw() {
        return load.heatMw() - cop * heatPumpMw - boilerEfficiency * boilerMw - heatStoreMw;
    }

    /** The heat that the rest of the hub can take from the CHP. */
    double mostChpHeatMw() {
        return load.heatMw() + heatStoreMw;
    }
}
