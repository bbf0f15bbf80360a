package io.leeway.system.internal;

import java.util.List;
import java.util.Set;
import lombok.With;

/**
 * A controller in the field that trims its sites when the flow towards the grid would pass a share of its limit.
 *
 * @param place the id of a line or a transformer, or for export the bus of a grid connection
 */
public record Limiter(
        String id,
        Flow flow,
        String place,
        double holdShare,
        List<String> sites,
        Sharing sharing,
        @With boolean inService) {
    /** Above 1 it is a backstop that lets the limit itself be broken. */
    private static final double HIGHEST_HOLD_SHARE = 2;

    /** What it measures. */
    public enum Flow {
        LINE,
        EXPORT
    }

    public enum Sharing {
        /** All its sites are held to one share of their ratings. */
        PRO_RATA,
        /** The first of its sites is emptied before the next is trimmed. */
        IN_ORDER
    }

    public Limiter {
        sites = List.copyOf(sites);
        var checks =
                new Checks("limiter " + id).name("id", id).positiveUpTo("holdShare", holdShare, HIGHEST_HOLD_SHARE);
        if (sites.isEmpty()) {
            checks.fault("sites", "sites must name at least one site to trim");
        } else if (Set.copyOf(sites).size() < sites.size()) {
            checks.fault("sites", "sites names a site twice");
        }
        checks.orThrow();
    }
}
