package io.leeway.wind;

import io.leeway.system.WindSite;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The forecast that one site and hour is planned on, if there is one. */
record SiteForecast(WindSite site, SiteHour hour, @Nullable Reading reading) {
    boolean missing() {
        return reading == null;
    }

    /** For the part of the farm that is in service. */
    @Nullable
    Double powerMw() {
        if (reading == null) {
            return null;
        }
        Double mw = reading.powerMw();
        return hour.available()
                * (mw == null
                        ? site.powerMw(Objects.requireNonNull(reading.speedMs()))
                        : Math.max(0, Math.min(mw, site.ratedMw())));
    }

    /** Under the system file's model. A forecast of power stands for the speed that gives it. */
    PowerDistribution stated() {
        if (reading == null) {
            return PowerDistribution.wide(site, hour.available());
        }
        Double speed = reading.speedMs();
        double level = speed == null
                ? Math.min(1, Objects.requireNonNull(reading.powerMw()) / site.ratedMw())
                : PowerDistribution.levelOfSpeed(site, speed);
        return PowerDistribution.stated(site, level, hour.available());
    }
}
