package io.leeway.system;

/** A wind farm, with the forecast and the error in speed that hold until messages and history replace them. */
public record WindSite(
        String id,
        String bus,
        double ratedMw,
        double cutInMs,
        double ratedMs,
        double cutOutMs,
        boolean curtailable,
        double forecastMs,
        ErrorDistribution error,
        double minPowerFactor)
        implements Site {

    /** A farm that takes no reactive setpoint. */
    public WindSite(
            String id,
            String bus,
            double ratedMw,
            double cutInMs,
            double ratedMs,
            double cutOutMs,
            boolean curtailable,
            double forecastMs,
            ErrorDistribution error) {
        this(id, bus, ratedMw, cutInMs, ratedMs, cutOutMs, curtailable, forecastMs, error, 1);
    }

    public WindSite {
        new Checks("wind site " + id)
                .name("id", id)
                .notNegative("ratedMw", ratedMw)
                .notNegative("cutInMs", cutInMs)
                .notNegative("forecastMs", forecastMs)
                .positive("ratedMs", ratedMs)
                .positive("cutOutMs", cutOutMs)
                .below("cutInMs", cutInMs, "ratedMs", ratedMs)
                .atMost("ratedMs", ratedMs, "cutOutMs", cutOutMs)
                .between("minPowerFactor", minPowerFactor, PowerFactors.LOWEST, 1)
                .orThrow();
    }

    /** The power curve. */
    public double powerMw(double speedMs) {
        if (speedMs <= cutInMs || speedMs > cutOutMs) {
            return 0;
        }
        return speedMs >= ratedMs ? ratedMw : ratedMw * (speedMs - cutInMs) / (ratedMs - cutInMs);
    }

    public WindSite withRatedMw(double ratedMw) {
        return new WindSite(
                id, bus, ratedMw, cutInMs, ratedMs, cutOutMs, curtailable, forecastMs, error, minPowerFactor);
    }

    public WindSite withMinPowerFactor(double minPowerFactor) {
        return new WindSite(
                id, bus, ratedMw, cutInMs, ratedMs, cutOutMs, curtailable, forecastMs, error, minPowerFactor);
    }
}
