package io.leeway.system;

import java.util.Locale;

/**
 * A demand that may err, and may be metered.
 *
 * @param id a feeder is named by the bus of its grid connection
 * @param reactive the reactive part alone; without a point of its own, it moves with the active part
 */
public record DemandPoint(Place place, String id, boolean reactive) {
    public enum Place {
        FEEDER,
        BUS,
        HUB,
        /** A hub's heat demand. */
        HEAT
    }

    public static DemandPoint active(Place place, String id) {
        return new DemandPoint(place, id, false);
    }

    public static DemandPoint heatOf(String hub) {
        return active(Place.HEAT, hub);
    }

    public DemandPoint reactivePart() {
        return new DemandPoint(place, id, true);
    }

    /** Its name in the history, which no site can have, since names hold no control characters. It is stored. */
    public String historyKey() {
        return place + (reactive ? "\tQ\t" : "\tP\t") + id;
    }

    /** Its name for a reader, such as "feeder B1" or "hub dairy (reactive)". */
    public String label() {
        if (place == Place.HEAT) {
            return "hub " + id + " (heat)";
        }
        return place.name().toLowerCase(Locale.ROOT) + " " + id + (reactive ? " (reactive)" : "");
    }

    public boolean heat() {
        return place == Place.HEAT;
    }
}
