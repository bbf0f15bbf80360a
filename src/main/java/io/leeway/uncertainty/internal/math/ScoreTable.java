package io.leeway.uncertainty.internal.math;

import java.util.function.DoubleUnaryOperator;

/** A distribution as its value at each normal score, tabulated so that a sample costs one look-up. */
public final class ScoreTable {
    public static final double REACH = 5;
    private static final int STEPS_PER_UNIT = 32;
    private static final int LAST = (int) (2 * REACH * STEPS_PER_UNIT);

    private final double[] values;

    private ScoreTable(double[] values) {
        this.values = values;
    }

    /** The function must not fall as the score rises. */
    public static ScoreTable of(DoubleUnaryOperator valueAtScore) {
        double[] values = new double[LAST + 2];
        for (int step = 0; step <= LAST; step++) {
            values[step] = valueAtScore.applyAsDouble((double) step / STEPS_PER_UNIT - REACH);
        }
        values[LAST + 1] = values[LAST];
        return new ScoreTable(values);
    }

    public double at(double score) {
        double position = (score + REACH) * STEPS_PER_UNIT;
        if (position <= 0) {
            return values[0];
        }
        if (position >= LAST) {
            return values[LAST];
        }
        int step = (int) position;
        return values[step] + (position - step) * (values[step + 1] - values[step]);
    }

    /** The score at which the table passes this value; infinite when it never does. */
    public double scoreOf(double value) {
        if (value < values[0]) {
            return Double.NEGATIVE_INFINITY;
        }
        if (value >= values[LAST]) {
            return Double.POSITIVE_INFINITY;
        }
        int low = 0;
        int high = LAST;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (values[middle] <= value) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + (value - values[low]) / (values[high] - values[low])) / STEPS_PER_UNIT - REACH;
    }
}
