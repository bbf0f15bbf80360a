package io.leeway.wind;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A distribution as its value at each normal score, tabulated so that a sample costs one look-up. */
final class ScoreTable {
    static final double REACH = 5;
    private static final int STEPS_PER_UNIT = 32;
    private static final int LAST = (int) (2 * REACH) * STEPS_PER_UNIT;

    private final double[] values;

    private ScoreTable(double[] values) {
        this.values = values;
    }

    /** The function must not fall as the score rises. */
    static ScoreTable of(DoubleUnaryOperator valueAtScore) {
        double[] values = new double[LAST + 2];
        for (int step = 0; step <= LAST; step++) {
            values[step] = valueAtScore.applyAsDouble((double) step / STEPS_PER_UNIT - REACH);
        }
        values[LAST + 1] = values[LAST];
        return new ScoreTable(values);
    }

    /** Joins points whose scores rise, and goes on beyond them with the given slopes. */
    static ScoreTable through(double[] scores, double[] values, double slopeBelow, double slopeAbove) {
        int last = scores.length - 1;
        return of(score -> {
            if (score <= scores[0]) {
                return values[0] + slopeBelow * (score - scores[0]);
            }
            if (score >= scores[last]) {
                return values[last] + slopeAbove * (score - scores[last]);
            }
            int found = Arrays.binarySearch(scores, score);
            if (found >= 0) {
                return values[found];
            }
            int above = -found - 1;
            double share = (score - scores[above - 1]) / (scores[above] - scores[above - 1]);
            return values[above - 1] + share * (values[above] - values[above - 1]);
        });
    }

    double at(double score) {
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
    double scoreOf(double value) {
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
