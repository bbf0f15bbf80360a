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
        ErrorDistribution error) {

    /** The power curve. */
    public double powerMw(double speedMs) {
        if (speedMs <= cutInMs || speedMs > cutOutMs) {
            return 0;
        }
        return speedMs >= ratedMs ? ratedMw : ratedMw * (speedMs - cutInMs) / (ratedMs - cutInMs);
    }
}
