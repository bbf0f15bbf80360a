package io.leeway.physics;

import io.leeway.system.internal.Limiter;

/** The kinds of limit that carry a chance constraint. */
public enum LimitKind {
    LINE("line"),
    VOLTAGE_HIGH("voltage-high"),
    VOLTAGE_LOW("voltage-low"),
    IMPORT("import"),
    EXPORT("export"),
    HEAT_SHORT("heat-short"),
    HEAT_SURPLUS("heat-surplus"),
    GAS_PRESSURE_LOW("gas-pressure-low"),
    GAS_PRESSURE_HIGH("gas-pressure-high");

    private final String label;

    LimitKind(String label) {
        this.label = label;
    }

    /** The name in messages. */
    public String label() {
        return label;
    }

    /** For Leeway's own use: whether a limiter measures the limit of this kind at a place. */
    public boolean measuredBy(Limiter limiter, String place) {
        return this == (limiter.flow() == Limiter.Flow.LINE ? LINE : EXPORT) && place.equals(limiter.place());
    }
}
