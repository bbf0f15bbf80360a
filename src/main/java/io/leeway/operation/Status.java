package io.leeway.operation;

import java.util.Locale;

/** How far a step's schedule can be trusted. */
public enum Status {
    OK,
    /** An input or the model fell back. */
    DEGRADED,
    /** No setpoints meet every demand and limit. */
    INFEASIBLE;

    /** The name in messages. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
