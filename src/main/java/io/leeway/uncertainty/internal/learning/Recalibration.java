package io.leeway.uncertainty.internal.learning;

import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.uncertainty.internal.math.Polyline;
import io.leeway.uncertainty.internal.math.Ranking;
import io.leeway.uncertainty.internal.math.ScoreTable;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Keeps the tails of one sum true. It walks through the window as the steps came, moves each of the 1%, 5%, 95% and
 * 99% thresholds out after a miss and slightly in after a hit, and hands the last thresholds to the step to come. Being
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
    private static final double[] NORMAL_KNOTS = {-OUTER_SCORE, -INNER_SCORE, INNER_SCORE, OUTER_SCORE};

    /** Sobol points place a 1% quantile well with this many. */
    static final int OUTCOMES_MEASURED = 8192;

    private static final int COVERAGE_HOURS = 720;
    private static final int LEAST_JUDGED_HOURS = 24;

    private final Tail lower;
    private final Tail upper;
    private final Window window;
    private int judged;

    /**
     * Replays the window.
     *
     * @param totals the score of the sum in each step, standard normal if the model is right; NaN in gaps
     * @param age how many steps pass before an outcome can change a decision
     */
    Recalibration(double[] totals, int age, Window window) {
        this.window = window;
        // The publication's model only has its misses counted.
        boolean adapts = window.conditional();
        var known = new Ranking(totals, totals.length);
        lower = new Tail(
                totals.length,
                adapts ? -known.weibull(INNER) : INNER_SCORE,
                adapts ? -known.weibull(OUTER) : OUTER_SCORE);
        upper = new Tail(
                totals.length,
                adapts ? known.weibull(1 - INNER) : INNER_SCORE,
                adapts ? known.weibull(1 - OUTER) : OUTER_SCORE);
        // Misses go on until the correction arrives, so with a long delay full steps would overshoot.
        double step = adapts ? STEP * Math.min(1, 24.0 / age) : 0;
        int firstCounted = totals.length - window.stepsIn(COVERAGE_HOURS);
        for (int t = 0; t < totals.length; t++) {
            boolean counted = t >= firstCounted && !Double.isNaN(totals[t]);
            judged += counted ? 1 : 0;
            lower.judge(t, Math.max(0, t + 1 - age), -totals[t], step, counted);
            upper.judge(t, Math.max(0, t + 1 - age), totals[t], step, counted);
        }
    }

    /** The score of the total that each standard normal score should become, with this much trust in the replay. */
    DoubleUnaryOperator shape(double trust) {
        var shape = new Polyline(NORMAL_KNOTS, knots(), 1);
        return ScoreTable.of(z -> z + trust * (shape.at(z) - z))::at;
    }

    /** The same for a sample that the shapes of other sums have moved, and that is no longer normal. */
    DoubleUnaryOperator shapeFrom(double[] sampled, double trust) {
        var sample = new Ranking(sampled, Math.min(sampled.length, OUTCOMES_MEASURED));
        double[] from = DoubleStream.of(OUTER, INNER, 1 - INNER, 1 - OUTER)
                .map(sample::weibull)
                .toArray();
        var shape = new Polyline(from, knots(), 1);
        var shift = ScoreTable.of(z -> trust * (shape.at(z) - z));
        return z -> z + shift.at(z);
    }

    private double[] knots() {
        return new double[] {-lower.lastOuter(), -lower.lastInner(), upper.lastInner(), upper.lastOuter()};
    }

    Optional<TailRecord> coverage(double drift) {
        int hours = window.hoursOf(judged);
        return hours < LEAST_JUDGED_HOURS
                ? Optional.empty()
                : Optional.of(
                        new TailRecord(hours, (double) lower.misses / judged, (double) upper.misses / judged, drift));
    }

    /** One side's thresholds, positive outwards, after each number of steps. */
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
