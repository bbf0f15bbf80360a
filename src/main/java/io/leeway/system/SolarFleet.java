package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.List;
import lombok.With;

/**
 * The solar sites of a system.
 *
 * @param correlation of the errors of each pair of them, until history takes over
 */
public record SolarFleet(@With List<SolarSite> sites, double correlation) {
    /** Farms on one feeder lie under much the same clouds. */
    public static final double USUAL_CORRELATION = 0.8;

    public static final SolarFleet NONE = new SolarFleet(List.of(), USUAL_CORRELATION);

    public SolarFleet {
        sites = List.copyOf(sites);
        var checks = new Checks("solar")
                .count("sites", sites.size(), SizeLimits.SOLAR_SITES)
                .between("correlation", correlation, 0, 1);
        checks.distinct("solar site", "id", sites, SolarSite::id);
        checks.orThrow();
    }
}
