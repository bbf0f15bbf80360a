package io.leeway.system;

import io.leeway.system.internal.Checks;
import io.leeway.system.internal.PowerFactors;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A wind farm, with the forecast and the error in speed that hold until messages and history replace them.
 *
 * @param curve from cut-in to rated speed; absent for a straight line
 */
public record WindSite(
        String id,
        String bus,
        @With double ratedMw,
        double cutInMs,
        double ratedMs,
        double cutOutMs,
        @With boolean curtailable,
        @With double forecastMs,
        ErrorDistribution error,
        @With double minPowerFactor,
        @Nullable PowerCurve curve,
        WindHeights heights,
        @With double premiumPerMwh)
        implements Site {
    /** A farm that earns no premium. */
    public WindSite(
            String id,
            String bus,
            double ratedMw,
            double cutInMs,
            double ratedMs,
            double cutOutMs,
            boolean curtailable,
            double forecastMs,
            ErrorDistribution error,
            double minPowerFactor,
            @Nullable PowerCurve curve,
            WindHeights heights) {
        this(
                id,
                bus,
                ratedMw,
                cutInMs,
                ratedMs,
                cutOutMs,
                curtailable,
                forecastMs,
                error,
                minPowerFactor,
                curve,
                heights,
                0);
    }

    /** A farm with a straight power curve, whose forecasts are for the height of its hubs. */
    public WindSite(
            String id,
            String bus,
            double ratedMw,
            double cutInMs,
            double ratedMs,
            double cutOutMs,
            boolean curtailable,
            double forecastMs,
            ErrorDistribution error,
            double minPowerFactor) {
        this(
                id,
                bus,
                ratedMw,
                cutInMs,
                ratedMs,
                cutOutMs,
                curtailable,
                forecastMs,
                error,
                minPowerFactor,
                null,
                WindHeights.UNKNOWN);
    }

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
                .notNegative("premiumPerMwh", premiumPerMwh)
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
        if (speedMs >= ratedMs) {
            return ratedMw;
        }
        return curve == null ? ratedMw * (speedMs - cutInMs) / (ratedMs - cutInMs) : ratedMw * curve.shareAt(speedMs);
    }

    /** The share of rated power at a speed, carried on in a straight line below 0 and above 1. */
    public double levelAt(double speedMs) {
        return curve != null && speedMs > cutInMs && speedMs < ratedMs
                ? curve.shareAt(speedMs)
                : (speedMs - cutInMs) / (ratedMs - cutInMs);
    }

    /** The inverse of {@link #levelAt}. */
    public double speedAt(double level) {
        return curve != null && level > 0 && level < 1 ? curve.speedAt(level) : cutInMs + level * (ratedMs - cutInMs);
    }
}
