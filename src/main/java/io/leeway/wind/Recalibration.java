package io.leeway.wind;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the tails of total wind true. It walks through the window as the hours came, moves each of the 1%, 5%, 95% and
 * 99% thresholds out after a miss and slightly in after a hit, and hands the last thresholds to the hour to come. Being
 * a replay, it needs no state of its own.
 */
final class Recalibration {
    private static final double INNER = 0.05;
    private static final double OUTER = 0.01;
    private static final double INNER_SCORE = -Gaussian.quantile(INNER);
    private static final double OUTER_SCORE = -Gaussian.quantile(OUTER);

    /** A miss moves a threshold by this much of a standard deviation, so a day of them moves it by half of one. */
    private static final double STEP = 0.02;

    private static final double LEAST_GAP = 0.3;
    private static final int COVERAGE_HOURS = 720;
    private static final int LEAST_JUDGED_HOURS = 24;

    private final Tail lower;
    private final Tail upper;
    private int judged;

    /**
     * Replays the window.
     *
     * @param totals the score of total wind in each hour, standard normal if the model is right; NaN in gaps
     * @param age how many hours pass before an outcome can change a decision
     * @param adapts false to only count the misses
     */
    Recalibration(double[] totals, int age, boolean adapts) {
        var known = new Percentile();
        known.setData(Arrays.stream(totals).filter(Double::isFinite).toArray());
        lower = new Tail(
                totals.length,
                adapts ? -known.evaluate(100 * INNER) : INNER_SCORE,
                adapts ? -known.evaluate(100 * OUTER) : OUTER_SCORE);
        upper = new Tail(
                totals.length,
                adapts ? known.evaluate(100 * (1 - INNER)) : INNER_SCORE,
                adapts ? known.evaluate(100 * (1 - OUTER)) : OUTER_SCORE);
        // Misses go on until the correction arrives, so with a long delay full steps would overshoot.
        double step = adapts ? STEP * Math.min(1, 24.0 / age) : 0;
        for (int t = 0; t < totals.length; t++) {
            boolean counted = t >= totals.length - COVERAGE_HOURS && !Double.isNaN(totals[t]);
            judged += counted ? 1 : 0;
            lower.judge(t, Math.max(0, t + 1 - age), -totals[t], step, counted);
            upper.judge(t, Math.max(0, t + 1 - age), totals[t], step, counted);
        }
    }

    /** The score of the total that each standard normal score should become, with this much trust in the replay. */
    ScoreTable shape(double trust) {
        var shape = new Polyline(
                new double[] {-OUTER_SCORE, -INNER_SCORE, INNER_SCORE, OUTER_SCORE},
                new double[] {-lower.lastOuter(), -lower.lastInner(), upper.lastInner(), upper.lastOuter()},
                1);
        return ScoreTable.of(z -> z + trust * (shape.at(z) - z));
    }

    @Nullable
    Calibration calibration(double drift) {
        if (judged < LEAST_JUDGED_HOURS) {
            return null;
        }
        double below = (double) lower.misses / judged;
        double above = (double) upper.misses / judged;
        return new Calibration(judged, 1 - below - above, below, above, drift);
    }

    /** One side's thresholds, positive outwards, after each number of hours. */
    private static final class Tail {
        private final double[] inner;
        private final double[] gap;
        private int misses;

        Tail(int hours, double firstInner, double firstOuter) {
            inner = new double[hours + 1];
            gap = new double[hours + 1];
            inner[0] = Math.max(LEAST_GAP, firstInner);
            gap[0] = Math.max(LEAST_GAP, firstOuter - inner[0]);
        }

        void judge(int t, int decidedAfter, double score, double step, boolean counted) {
            boolean pastInner = score > inner[decidedAfter];
            boolean pastOuter = score > inner[decidedAfter] + gap[decidedAfter];
            double move = Double.isNaN(score) ? 0 : step;
            inner[t + 1] = Math.max(LEAST_GAP, inner[t] + move * ((pastInner ? 1 : 0) - INNER));
            gap[t + 1] = Math.max(LEAST_GAP, gap[t] + move * ((pastOuter ? 1 : 0) - OUTER));
            misses += counted && pastInner ? 1 : 0;
        }

        double lastInner() {
            return inner[inner.length - 1];
        }

        double lastOuter() {
            return lastInner() + gap[gap.length - 1];
        }
    }
}
