package io.leeway.format.system;

import io.leeway.format.internal.Places;
import io.leeway.format.internal.Section;
import java.util.HashMap;
import java.util.Map;

/** Gathers {@code location} and {@code panels} from a system file and its sites. */
final class PlaceKeys {
    private final Map<String, Places.Location> locations = new HashMap<>();
    private final Map<String, Places.Panels> panels = new HashMap<>();

    void ofSite(Section site) {
        var location = site.optional("location", PlaceKeys::location);
        if (location != null) {
            locations.put(site.text("id"), location);
        }
    }

    void ofSolarSite(Section site) {
        ofSite(site);
        if (site.has("panels")) {
            var keys = site.section("panels");
            double tilt = keys.number("tiltDegrees");
            double azimuth = keys.number("azimuthDegrees");
            keys.check(checks -> checks.between("tiltDegrees", tilt, 0, 90).between("azimuthDegrees", azimuth, 0, 360));
            panels.put(site.text("id"), new Places.Panels(tilt, azimuth));
        }
    }

    Places places(Section root) {
        return new Places(root.optional("location", PlaceKeys::location), locations, panels);
    }

    private static Places.Location location(Section keys) {
        double latitude = keys.number("latitude");
        double longitude = keys.number("longitude");
        keys.check(checks -> checks.between("latitude", latitude, -90, 90).between("longitude", longitude, -180, 180));
        return new Places.Location(latitude, longitude);
    }
}
