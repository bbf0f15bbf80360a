package io.leeway.dispatch;

import io.leeway.physics.HubSetpoint;

/**
 * An operator's order that holds one unit's setpoint within a range for one step.
 *
 * @param step counted from the first that is planned
 */
public record UnitOrder(int step, String hub, Unit unit, double leastMw, double mostMw) {
    public enum Unit {
        CHP("CHP"),
        HEAT_PUMP("heat pump"),
        BOILER("boiler"),
        HEAT_STORE("heat store"),
        BATTERY("battery"),
        POWER_TO_GAS("power-to-gas unit");

        private final String words;

        Unit(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }

        public double powerMw(HubSetpoint setpoint) {
            return switch (this) {
                case CHP -> setpoint.chpGasMw();
                case HEAT_PUMP -> setpoint.heatPumpPowerMw();
                case BOILER -> setpoint.boilerGasMw();
                case HEAT_STORE -> setpoint.heatStoreMw();
                case BATTERY -> setpoint.batteryMw();
                case POWER_TO_GAS -> setpoint.powerToGasMw();
            };
        }
    }

    public UnitOrder inStep(int other) {
        return new UnitOrder(other, hub, unit, leastMw, mostMw);
    }
}
