package io.leeway.physics;

import io.leeway.system.Hub;

/**
 * One hub's setpoints. Store powers are positive when charging, and reactive powers when fed in; a unit that the hub
 * lacks has zero.
 */
public record HubSetpoint(
        String id,
        double chpGasMw,
        double heatPumpPowerMw,
        double boilerGasMw,
        double heatStoreMw,
        double batteryMw,
        double powerToGasMw,
        double heatRejectedMw,
        double chpMvar,
        double batteryMvar) {

    /** With no reactive power. */
    public HubSetpoint(
            String id,
            double chpGasMw,
            double heatPumpPowerMw,
            double boilerGasMw,
            double heatStoreMw,
            double batteryMw,
            double powerToGasMw,
            double heatRejectedMw) {
        this(id, chpGasMw, heatPumpPowerMw, boilerGasMw, heatStoreMw, batteryMw, powerToGasMw, heatRejectedMw, 0, 0);
    }

    public HubSetpoint withReactive(double chpMvar, double batteryMvar) {
        return new HubSetpoint(
                id,
                chpGasMw,
                heatPumpPowerMw,
                boilerGasMw,
                heatStoreMw,
                batteryMw,
                powerToGasMw,
                heatRejectedMw,
                chpMvar,
                batteryMvar);
    }

    /** Reactive power that the hub takes from the feeder, its own load included. */
    public double reactiveDrawMvar(Hub hub) {
        return hub.load().reactiveMvar() - chpMvar - batteryMvar;
    }

    /** Active power that the hub takes from the feeder, its own load included. */
    public double electricityDrawMw(Hub hub) {
        double made = hub.chp() == null ? 0 : chpGasMw * hub.chp().electricEfficiency();
        return hub.load().electricityMw() + heatPumpPowerMw + batteryMw + powerToGasMw - made;
    }

    /** Gas that the hub takes from its node; negative when it makes more than it burns. */
    public double gasDrawMw(Hub hub) {
        double made =
                hub.powerToGas() == null ? 0 : powerToGasMw * hub.powerToGas().efficiency();
        return chpGasMw + boilerGasMw - made;
    }

    /** What the stores' wear costs for each hour at these setpoints. */
    public double wearPerHour(Hub hub) {
        return (hub.battery() == null ? 0 : hub.battery().wearPerMwh() * Math.max(0, -batteryMw))
                + (hub.heatStore() == null ? 0 : hub.heatStore().wearPerMwh() * Math.max(0, -heatStoreMw));
    }

    public double chpHeatMw(Hub hub) {
        return hub.chp() == null ? 0 : chpGasMw * hub.chp().heatEfficiency() - heatRejectedMw;
    }

    public double heatPumpHeatMw(Hub hub) {
        return hub.heatPump() == null ? 0 : heatPumpPowerMw * hub.heatPump().cop();
    }

    public double boilerHeatMw(Hub hub) {
        return hub.boiler() == null ? 0 : boilerGasMw * hub.boiler().efficiency();
    }

    /** Heat that reaches the hub's demand. */
    public double heatDeliveredMw(Hub hub) {
        return chpHeatMw(hub) + heatPumpHeatMw(hub) + boilerHeatMw(hub) - heatStoreMw;
    }
}
