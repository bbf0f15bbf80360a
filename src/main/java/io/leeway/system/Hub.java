package io.leeway.system;

import lombok.With;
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
        @With Load load,
        @Nullable Chp chp,
        @Nullable HeatPump heatPump,
        @Nullable Boiler boiler,
        @Nullable Store heatStore,
        @Nullable Store battery,
        @With @Nullable PowerToGas powerToGas) {
    /** A condensing unit can pass 100% of the net calorific value. */
    private static final double CONDENSING = 1.11;

    private static final double LEAST_RUNNING_SHARE = 1e-3;

    public Hub {
        new Checks("hub " + id).name("id", id).orThrow();
    }

    /** Whether it takes gas or feeds it in. */
    public boolean usesGas() {
        return chp != null || boiler != null || powerToGas != null;
    }

    public Hub withConverters(@Nullable Chp chp, @Nullable HeatPump heatPump, @Nullable Boiler boiler) {
        return new Hub(id, bus, gasNode, load, chp, heatPump, boiler, heatStore, battery, powerToGas);
    }

    public Hub withStores(@Nullable Store heatStore, @Nullable Store battery) {
        return new Hub(id, bus, gasNode, load, chp, heatPump, boiler, heatStore, battery, powerToGas);
    }

    public record Load(double electricityMw, double reactiveMvar, double heatMw) {
        public Load {
            new Checks("hub load")
                    .finite("electricityMw", electricityMw)
                    .finite("reactiveMvar", reactiveMvar)
                    .notNegative("heatMw", heatMw)
                    .orThrow();
        }
    }

    /**
     * Off, or between its least and its most gas.
     *
     * @param maxHeatRejectionMw how much of its heat may be thrown away
     * @param minPowerFactor absent if it takes no reactive setpoint
     */
    public record Chp(
            double maxGasMw,
            double electricEfficiency,
            double heatEfficiency,
            double minGasMw,
            @With double startCost,
            double maxHeatRejectionMw,
            @With @Nullable Double minPowerFactor,
            @With Timing timing) {
        public Chp(
                double maxGasMw,
                double electricEfficiency,
                double heatEfficiency,
                double minGasMw,
                double startCost,
                double maxHeatRejectionMw) {
            this(
                    maxGasMw,
                    electricEfficiency,
                    heatEfficiency,
                    minGasMw,
                    startCost,
                    maxHeatRejectionMw,
                    null,
                    Timing.FREE);
        }

        public Chp {
            // Units that were stored without it have no rules of timing.
            timing = timing == null ? Timing.FREE : timing;
            // The least gas may exceed the most: a unit derated that far can only be off.
            var checks = new Checks("CHP")
                    .notNegative("maxGasMw", maxGasMw)
                    .notNegative("minGasMw", minGasMw)
                    .notNegative("startCost", startCost)
                    .limit("maxHeatRejectionMw", maxHeatRejectionMw)
                    .between("minPowerFactor", minPowerFactor == null ? 1 : minPowerFactor, PowerFactors.LOWEST, 1)
                    .between("electricEfficiency", electricEfficiency, 0, 1)
                    .between("heatEfficiency", heatEfficiency, 0, CONDENSING);
            if (electricEfficiency <= 1
                    && heatEfficiency <= CONDENSING
                    && electricEfficiency + heatEfficiency > CONDENSING) {
                checks.fault(
                        "heatEfficiency", "electricEfficiency and heatEfficiency add up to more than " + CONDENSING);
            }
            checks.orThrow();
        }

        /** The most reactive power for each MW of electricity that it makes. */
        public double mostMvarPerMw() {
            return minPowerFactor == null ? 0 : PowerFactors.mvarPerMw(minPowerFactor);
        }

        public Chp withGasRange(double minGasMw, double maxGasMw) {
            return new Chp(
                    maxGasMw,
                    electricEfficiency,
                    heatEfficiency,
                    minGasMw,
                    startCost,
                    maxHeatRejectionMw,
                    minPowerFactor,
                    timing);
        }

        /** Whether it matters in which steps it runs, and not only how much it burns. */
        public boolean startsMatter() {
            return startCost > 0 || timing.minRunHours() > 0 || timing.minOffHours() > 0;
        }

        /** Whether what it does in one step bears on the next. */
        public boolean couplesSteps() {
            return startCost > 0 || timing.binds();
        }

        /** The least gas at which it counts as running. Where starts matter that is never nothing, or it could idle for free. */
        public double leastRunningMw() {
            return Math.max(minGasMw, startsMatter() ? LEAST_RUNNING_SHARE * maxGasMw : 0);
        }

        /** The most gas in the step after a start, and in the step before a stop. */
        public double leapMw(double stepHours) {
            return Math.max(leastRunningMw(), timing.rampMw(stepHours));
        }

        /** A unit that can run at any load and must use all of its heat. */
        public static Chp of(double maxGasMw, double electricEfficiency, double heatEfficiency) {
            return new Chp(maxGasMw, electricEfficiency, heatEfficiency, 0, 0, 0);
        }
    }

    /**
     * How quickly a CHP may be switched and moved.
     *
     * @param rampMwPerHour of gas; absent for no limit
     */
    public record Timing(
            double minRunHours,
            double minOffHours,
            @Nullable Double rampMwPerHour) {
        /** As far back as the setpoints that show how long a unit has run are kept. */
        private static final double MOST_HOURS = 48;

        public static final Timing FREE = new Timing(0, 0, null);

        public Timing {
            new Checks("CHP")
                    .between("minRunHours", minRunHours, 0, MOST_HOURS)
                    .between("minOffHours", minOffHours, 0, MOST_HOURS)
                    .positive("rampMwPerHour", rampMwPerHour == null ? 1 : rampMwPerHour)
                    .orThrow();
        }

        public boolean binds() {
            return !equals(FREE);
        }

        /** Infinite where there is no limit. */
        public double rampMw(double stepHours) {
            return rampMwPerHour == null ? Double.POSITIVE_INFINITY : rampMwPerHour * stepHours;
        }
    }

    /** Off, or between its least and its most power. */
    public record HeatPump(double maxPowerMw, double cop, double minPowerMw) {
        public HeatPump(double maxPowerMw, double cop) {
            this(maxPowerMw, cop, 0);
        }

        public HeatPump {
            new Checks("heat pump")
                    .notNegative("minPowerMw", minPowerMw)
                    .notNegative("maxPowerMw", maxPowerMw)
                    .positiveUpTo("cop", cop, 20)
                    .orThrow();
        }
    }

    public record Boiler(double maxGasMw, double efficiency) {
        public Boiler {
            new Checks("boiler")
                    .notNegative("maxGasMw", maxGasMw)
                    .positiveUpTo("efficiency", efficiency, CONDENSING)
                    .orThrow();
        }
    }

    public record PowerToGas(double maxPowerMw, double efficiency) {
        public PowerToGas {
            new Checks("power-to-gas")
                    .notNegative("maxPowerMw", maxPowerMw)
                    .positiveUpTo("efficiency", efficiency, 1)
                    .orThrow();
        }
    }
}
