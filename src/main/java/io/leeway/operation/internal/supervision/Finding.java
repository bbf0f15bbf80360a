package io.leeway.operation.internal.supervision;

import java.time.Instant;
import java.util.Locale;

/**
 * Something that the readings show to be wrong with the plant or with a meter.
 *
 * @param subject the unit, site, tap or meter, in words
 * @param since when it was found, or for readings that are set aside, the start of the latest
 */
public record Finding(Kind kind, String subject, Instant since, String reason) {
    public enum Kind {
        /** A unit, a site or a tap that is planned as it behaves. */
        NOT_FOLLOWING,
        /** A unit that stopped once against its setpoint, and has not been tried since. */
        TRIPPED,
        STORE_LEVEL,
        IMPORT_GAP,
        SET_ASIDE;

        /** The name in routes and metrics. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
