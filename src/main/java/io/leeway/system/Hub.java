package io.leeway.system;

import org.jspecify.annotations.Nullable;

/**
 * A site that meets its heat and electricity demand from its converters, its stores and the two networks.
 *
 * @param gasNode absent when the hub uses no gas or the system has no gas network
 */
public record Hub(
        String id,
        String bus,
        @Nullable String gasNode,
        Load load,
        @Nullable Chp chp,
        @Nullable HeatPump heatPump,
        @Nullable Boiler boiler,
        @Nullable Store heatStore,
        @Nullable Store battery,
        @Nullable PowerToGas powerToGas) {

    public Hub withLoad(Load load) {
        return new Hub(id, bus, gasNode, load, chp, heatPump, boiler, heatStore, battery, powerToGas);
    }

    public Hub withConverters(@Nullable Chp chp, @Nullable HeatPump heatPump, @Nullable Boiler boiler) {
        return new Hub(id, bus, gasNode, load, chp, heatPump, boiler, heatStore, battery, powerToGas);
    }

    public Hub withStores(@Nullable Store heatStore, @Nullable Store battery) {
        return new Hub(id, bus, gasNode, load, chp, heatPump, boiler, heatStore, battery, powerToGas);
    }

    public Hub withPowerToGas(@Nullable PowerToGas powerToGas) {
        return new Hub(id, bus, gasNode, load, chp, heatPump, boiler, heatStore, battery, powerToGas);
    }

    public record Load(double electricityMw, double reactiveMvar, double heatMw) {}

    /**
     * Off, or between its least and its most gas.
     *
     * @param maxHeatRejectionMw how much of its heat may be thrown away
     */
    public record Chp(
            double maxGasMw,
            double electricEfficiency,
            double heatEfficiency,
            double minGasMw,
            double startCost,
            double maxHeatRejectionMw) {
        /** A unit that can run at any load and must use all of its heat. */
        public static Chp of(double maxGasMw, double electricEfficiency, double heatEfficiency) {
            return new Chp(maxGasMw, electricEfficiency, heatEfficiency, 0, 0, 0);
        }
    }

    public record HeatPump(double maxPowerMw, double cop) {}

    public record Boiler(double maxGasMw, double efficiency) {}

    public record PowerToGas(double maxPowerMw, double efficiency) {}
}
