package io.leeway.format.internal;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a system and its sites lie. No plan depends on it: it says where to ask for the weather.
 *
 * @param system where the outdoor temperature is taken, and any site that has no location of its own
 */
public record Places(@Nullable Location system, Map<String, Location> sites, Map<String, Panels> panels) {
    public static final Places UNKNOWN = new Places(null, Map.of(), Map.of());

    public record Location(double latitude, double longitude) {}

    /** The azimuth is the compass bearing that they face, so 180 is south */
    public record Panels(double tiltDegrees, double azimuthDegrees) {}

    public Places {
        sites = Map.copyOf(sites);
        panels = Map.copyOf(panels);
    }

    public Optional<Location> of(String site) {
        return Optional.ofNullable(sites.getOrDefault(site, system));
    }
}
