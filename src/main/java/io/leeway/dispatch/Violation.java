package io.leeway.dispatch;

import java.util.Objects;

/** What cannot be met, where and by how much; {@code reason} says all three in plain words. */
public record Violation(String place, double amount, String unit, String reason, Kind kind) {
    public enum Kind {
        /** Heat or gas that is lacking, or has nowhere to go. */
        DEMAND,
        /** A unit that is asked for more than it can do. */
        RATING,
        GAS_PRESSURE,
        STORE,
        /** An electrical limit that is broken more often than allowed. */
        LIMIT,
        /** The power flow has no solution. */
        COLLAPSE,
        /** Made, or stored, without a kind. */
        UNSTATED
    }

    public Violation {
        kind = Objects.requireNonNullElse(kind, Kind.UNSTATED);
    }

    public Violation(String place, double amount, String unit, String reason) {
        this(place, amount, unit, reason, Kind.UNSTATED);
    }
}
