package io.leeway.uncertainty.internal.learning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One series' learned distribution at one age, and how it scores each past step. */
final class SeriesFit {
    /** Outcomes at zero or rated are spread over this much beyond, which breaks their ties and keeps them atoms. */
    private static final double ATOM_DEPTH = 0.1;

    private static final double GOLDEN_RATIO = 0.6180339887498949;

    /** A swing is measured near the quantiles at which limits bind. */
    private static final double SWING_SCORE = 1.5;

    /** So that a farm in a dead calm still has a weight. */
    private static final double LEAST_SWING = 0.01;

    /** The normal score of each past step's outcome; NaN in gaps. */
    final double[] scores;

    /** How far its power could move in each past step: its weight in the error of a sum. */
    final double[] swingsMw;

    /** Each past error in units of the spread expected of it. Unlike a score, it doubles when the error does. */
    final double[] misses;

    private final CleanHistory history;
    private final int index;
    private final ErrorSeries series;
    private final @Nullable ErrorRegression regression;
    private final ErrorsByLevel errors;

    SeriesFit(CleanHistory history, int index, int age, int kindAge) {
        this.history = history;
        this.index = index;
        series = history.series.get(index);
        var window = history.window;
        regression = window.conditional()
                ? new ErrorRegression(series, history.neighbours(index), window, age, kindAge)
                : null;
        double[] expected = regression != null
                ? regression.expected()
                : IntStream.range(0, series.length())
                        .mapToDouble(series::forecast)
                        .toArray();
        double[] outcomes = new double[series.length()];
        Arrays.setAll(outcomes, this::outcome);
        errors = new ErrorsByLevel(expected, outcomes, window.learning(), series.scale() == Scale.EVENED);

        scores = new double[series.length()];
        swingsMw = new double[series.length()];
        Arrays.fill(scores, Double.NaN);
        misses = scores.clone();
        for (int t = 0; t < scores.length; t++) {
            if (!Double.isNaN(expected[t] + outcomes[t])) {
                var then = errors.given(expected[t]);
                scores[t] = then.scoreOf(outcomes[t]);
                swingsMw[t] = swingMw(then, t);
                misses[t] = (outcomes[t] - then.at(0)) / spread(then);
            }
        }
    }

    /** Sites that are calm together get the same depth, so their ties do not look like independence. */
    private double outcome(int t) {
        double observed = series.repeated(t) ? Double.NaN : series.observed(t);
        if (series.scale() == Scale.PLAIN || !(observed <= 0 || observed >= 1)) {
            return observed;
        }
        double turns = (history.window.skipped() + t + 1) * GOLDEN_RATIO;
        double depth = ATOM_DEPTH * (turns - Math.floor(turns));
        return observed <= 0 ? -depth : 1 + depth;
    }

    private double swingMw(ErrorsByLevel.Given given, int t) {
        return LEAST_SWING * series.mwPerLevel(t)
                + series.mwOf(given.at(SWING_SCORE), t)
                - series.mwOf(given.at(-SWING_SCORE), t);
    }

    private static double spread(ErrorsByLevel.Given given) {
        return Math.max(1e-6, (given.at(1) - given.at(-1)) / 2);
    }

    /** The distribution of a step to come, with its scores widened by a factor. */
    LearnedLevel coming(int target, double widening) {
        var estimate = regression == null
                ? new CappedSteps.Estimate(series.forecast(target), 0)
                : regression.expected(
                        target, history.age(index, target), history.kindAge(index, target), history.capped(index));
        var coming = errors.given(estimate.mean());
        double sd = spread(coming);
        double factor = Math.sqrt(widening * widening + estimate.variance() / (sd * sd));
        return new LearnedLevel(
                z -> series.scale().toLevel(coming.at(factor * z)), history.trust(index), swingMw(coming, target));
    }
}
