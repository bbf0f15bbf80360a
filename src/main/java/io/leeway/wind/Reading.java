package io.leeway.wind;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One forecast or observation of one site and step: a speed, a power or both.
 *
 * @param curtailed the observed power is only a lower bound of what the wind could have given
 */
public record Reading(
        Instant issuedAt,
        @Nullable Double speedMs,
        @Nullable Double powerMw,
        boolean curtailed) {
    public Reading {
        if (speedMs == null && powerMw == null) {
            throw new IllegalArgumentException("A wind reading needs a speed or a power");
        }
    }

    public static Reading speed(Instant issuedAt, double speedMs) {
        return new Reading(issuedAt, speedMs, null, false);
    }

    public static Reading power(Instant issuedAt, double powerMw) {
        return new Reading(issuedAt, null, powerMw, false);
    }
}
