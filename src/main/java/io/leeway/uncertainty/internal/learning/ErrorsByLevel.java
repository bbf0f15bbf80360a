package io.leeway.uncertainty.internal.learning;

import io.leeway.system.WindLearning;
import io.leeway.uncertainty.internal.math.MarginalFit;
import io.leeway.uncertainty.internal.math.Ranking;
import io.leeway.uncertainty.internal.math.ScoreTable;
import java.util.Arrays;

/**
 * The distribution of the outcome given the expected value. Past steps are sorted by what was expected into groups of
 * equal size; each group has its own marginal, and between groups the quantiles are interpolated.
 */
final class ErrorsByLevel {
    private static final int MOST_GROUPS = 8;
    private static final int HOURS_PER_GROUP = 300;
    private static final double REACH = 4;
    private static final int KNOTS_PER_UNIT = 8;
    private static final int KNOTS = (int) (2 * REACH * KNOTS_PER_UNIT) + 1;

    private final double[] centres;
    private final double[][] residuals;

    /**
     * An outcome outside 0 to 1 stands for an atom of a bounded scale: it keeps its place, where any other moves with
     * the expected value.
     */
    ErrorsByLevel(double[] expected, double[] outcome, WindLearning learning, boolean bounded) {
        double[] keys = keys(expected, outcome);
        var ranking = new Ranking(keys, keys.length);
        int groups = learning.model() == WindLearning.Model.CONDITIONAL
                ? Math.max(1, Math.min(MOST_GROUPS, ranking.size() / HOURS_PER_GROUP))
                : 1;
        int[] order = byGroup(keys, ranking, groups);
        centres = new double[groups];
        residuals = new double[groups][KNOTS];
        for (int group = 0; group < groups; group++) {
            int first = group * order.length / groups;
            double[] errors = new double[(group + 1) * order.length / groups - first];
            double sum = 0;
            for (int i = 0; i < errors.length; i++) {
                sum += expected[order[first + i]];
            }
            centres[group] = sum / Math.max(1, errors.length);
            for (int i = 0; i < errors.length; i++) {
                int t = order[first + i];
                boolean atom = bounded && (outcome[t] < 0 || outcome[t] > 1);
                errors[i] = outcome[t] - (atom ? centres[group] : expected[t]);
            }
            var marginal = MarginalFit.of(learning.marginal(), errors);
            Arrays.setAll(residuals[group], knot -> marginal.applyAsDouble((double) knot / KNOTS_PER_UNIT - REACH));
        }
    }

    /** What was expected, in millionths, with ties going by time. NaN in gaps. */
    private static double[] keys(double[] expected, double[] outcome) {
        double[] keys = new double[expected.length];
        for (int t = 0; t < keys.length; t++) {
            keys[t] = Double.isNaN(outcome[t])
                    ? Double.NaN
                    : Math.floor(expected[t] * 1e6 + 0.5) + (double) t / keys.length;
        }
        return keys;
    }

    /** The steps with the lowest keys first, and within a group in order of time. */
    private static int[] byGroup(double[] keys, Ranking ranking, int groups) {
        int[] next = new int[groups];
        Arrays.setAll(next, group -> group * ranking.size() / groups);
        double[] firstKeys =
                Arrays.stream(next).skip(1).mapToDouble(ranking::at).toArray();
        int[] order = new int[ranking.size()];
        for (int t = 0; t < keys.length; t++) {
            if (Double.isFinite(keys[t])) {
                int group = 0;
                for (double first : firstKeys) {
                    group += keys[t] >= first ? 1 : 0;
                }
                order[next[group]++] = t;
            }
        }
        return order;
    }

    Given given(double expected) {
        int upper = 0;
        while (upper < centres.length - 1 && centres[upper] < expected) {
            upper++;
        }
        int lower = Math.max(0, upper - 1);
        double share = expected >= centres[upper] || upper == lower
                ? 1
                : (expected - centres[lower]) / (centres[upper] - centres[lower]);
        return new Given(expected, residuals[lower], residuals[upper], share);
    }

    /** The outcome of one step, as a function of its normal score that is linear between and beyond the knots. */
    static final class Given {
        private final double expected;
        private final double[] lower;
        private final double[] upper;
        private final double share;

        private Given(double expected, double[] lower, double[] upper, double share) {
            this.expected = expected;
            this.lower = lower;
            this.upper = upper;
            this.share = share;
        }

        private double knot(int index) {
            return expected + lower[index] + share * (upper[index] - lower[index]);
        }

        double at(double score) {
            double position = (score + REACH) * KNOTS_PER_UNIT;
            int index = Math.max(0, Math.min(KNOTS - 2, (int) position));
            return knot(index) + (position - index) * (knot(index + 1) - knot(index));
        }

        double scoreOf(double outcome) {
            int low = 0;
            // By the sign bit, since a branch would be mispredicted half of the time.
            for (int stride = (KNOTS - 1) / 2; stride > 0; stride /= 2) {
                low += stride & (int) ~(Double.doubleToRawLongBits(outcome - knot(low + stride)) >> 63);
            }
            int high = low + 1;
            double position = low + (outcome - knot(low)) / Math.max(1e-12, knot(high) - knot(low));
            return Math.max(-ScoreTable.REACH, Math.min(ScoreTable.REACH, position / KNOTS_PER_UNIT - REACH));
        }
    }
}
