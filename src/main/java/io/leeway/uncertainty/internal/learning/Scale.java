package io.leeway.uncertainty.internal.learning;

/** The scale on which a site's errors are learned. On each, 0 is cut-in and 1 is rated power. */
public enum Scale {
    /** The level itself. */
    PLAIN,

    /** For power: widened near zero and rated, where errors are squeezed, so that they are of one size throughout. */
    EVENED;

    public double fromLevel(double level) {
        return this == PLAIN ? level : (1 + Math.sqrt(level) - Math.sqrt(1 - level)) / 2;
    }

    public double toLevel(double value) {
        if (this == PLAIN || value <= 0 || value >= 1) {
            return value;
        }
        double difference = 2 * value - 1;
        return (1 + difference * Math.sqrt(2 - difference * difference)) / 2;
    }
}
