package io.leeway.system;

import io.leeway.system.internal.Checks;

/** The most that a branch may carry at either end, in either direction. Amperes are those of the {@code to} side. */
public record Rating(double limit, Unit unit) {
    public Rating {
        new Checks("rating").notNegative("limit", limit).orThrow();
    }

    public enum Unit {
        MW,
        MVA,
        A
    }
}
