package io.leeway.link.internal.point;

import io.leeway.format.document.Decimals;

/**
 * The values that may be written.
 *
 * @param leastOn a unit with a minimum load takes nothing between zero and this
 */
public record Bounds(double least, double leastOn, double most) {
    /** Ratings are decimal fractions, which scaling moves by a rounding error. */
    private static final double SLACK = 1e-9;

    public static Bounds between(double least, double most) {
        return new Bounds(least, 0, most);
    }

    public Bounds times(double factor) {
        return new Bounds(factor * least, factor * leastOn, factor * most);
    }

    public Bounds within(double lowest, double highest) {
        return new Bounds(Math.max(least, lowest), leastOn, Math.min(most, highest));
    }

    public double nearest(double value) {
        double within = Math.max(least, Math.min(most, value));
        if (within <= 0 || within >= leastOn) {
            return within;
        }
        return leastOn > most || (within < leastOn / 2 && least <= 0) ? 0 : leastOn;
    }

    public boolean contains(double value) {
        return Math.abs(nearest(value) - value) <= SLACK * Math.max(1, Math.abs(value));
    }

    @Override
    public String toString() {
        return (leastOn > least && leastOn > 0 ? (least > 0 ? "" : "0, or ") + print(leastOn) : print(least)) + " to "
                + print(most);
    }

    public static String print(double value) {
        return Decimals.print(Decimals.significant(value, 9));
    }
}
