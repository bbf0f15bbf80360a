package io.leeway.format.system;

import io.leeway.format.internal.Section;
import io.leeway.system.SizeLimits;
import io.leeway.system.SolarFleet;
import io.leeway.system.SolarSite;
import io.leeway.system.internal.VoltageCurve;
import java.util.List;
import java.util.Set;

/** Reads {@code solar}. */
final class SolarSection {
    private SolarSection() {}

    static SolarFleet read(Section solar, Set<String> buses, List<VoltageCurve> curves, PlaceKeys places) {
        var sites = solar.sections("sites", SizeLimits.SOLAR_SITES).stream()
                .map(item -> site(item, buses, curves, places))
                .toList();
        return solar.build(
                () -> new SolarFleet(sites, solar.number("correlation", SolarFleet.USUAL_CORRELATION)),
                () -> SolarFleet.NONE);
    }

    private static SolarSite site(Section site, Set<String> buses, List<VoltageCurve> curves, PlaceKeys places) {
        ControllerSection.curves(site, curves);
        places.ofSolarSite(site);
        var id = site.text("id");
        var bus = site.reference("bus", "bus", buses);
        return site.build(
                () -> new SolarSite(
                        id,
                        bus,
                        site.number("ratedMw"),
                        site.flag("curtailable", true),
                        site.number("forecastMw", 0),
                        site.section("error").number("sdShare", SolarSite.USUAL_SD_SHARE),
                        site.number("minPowerFactor", 1),
                        site.number("premiumPerMwh", 0)),
                () -> new SolarSite(Names.valid(id), bus, 0, true, 0, 0, 1));
    }
}
