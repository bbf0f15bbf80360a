package io.leeway.system;

import io.leeway.system.internal.Checks;
import io.leeway.system.internal.PowerFactors;
import lombok.With;

/**
 * A solar farm, with the forecast and the error that hold until messages and history replace them.
 *
 * @param sdShare the size of the forecast's error under broken cloud, as a share of the forecast
 */
public record SolarSite(
        String id,
        String bus,
        double ratedMw,
        @With boolean curtailable,
        double forecastMw,
        double sdShare,
        @With double minPowerFactor,
        @With double premiumPerMwh)
        implements Site {
    /** A day-ahead forecast for one farm usually errs by about a third of its value. */
    public static final double USUAL_SD_SHARE = 0.35;

    /** A farm that earns no premium. */
    public SolarSite(
            String id,
            String bus,
            double ratedMw,
            boolean curtailable,
            double forecastMw,
            double sdShare,
            double minPowerFactor) {
        this(id, bus, ratedMw, curtailable, forecastMw, sdShare, minPowerFactor, 0);
    }

    public SolarSite {
        new Checks("solar site " + id)
                .name("id", id)
                .notNegative("premiumPerMwh", premiumPerMwh)
                .notNegative("ratedMw", ratedMw)
                .notNegative("forecastMw", forecastMw)
                .atMost("forecastMw", forecastMw, "ratedMw", ratedMw)
                .between("sdShare", sdShare, 0, 1)
                .between("minPowerFactor", minPowerFactor, PowerFactors.LOWEST, 1)
                .orThrow();
    }

    public SolarSite withRatedMw(double ratedMw) {
        double forecast = this.ratedMw > 0 ? Math.min(ratedMw, forecastMw * ratedMw / this.ratedMw) : 0;
        return new SolarSite(id, bus, ratedMw, curtailable, forecast, sdShare, minPowerFactor, premiumPerMwh);
    }
}
