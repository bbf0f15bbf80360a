package io.leeway.uncertainty.internal.learning;

import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.uncertainty.internal.math.LeastSquares;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Fills in what the wind could have given in the steps when a cap held the meter down, so that the rest of the model
 * can learn from complete data. The error is taken as a first-order autoregression that also follows the other sites.
 * Fitting it and drawing each capped step above its cap, given the steps on both sides, alternate (stochastic EM).
 */
final class CappedSteps {
    private static final int FEATURES = 6;
    private static final int PERSISTENCE = 1;
    private static final int SWEEPS = 4;
    private static final int MOST_ROUNDS = 8;
    private static final double ROUNDS_PER_SHARE = 60;
    private static final double MOST_PERSISTENCE = 0.97;

    /** Real errors have heavier tails than this model, and what no meter saw is safer guessed too high than too low. */
    private static final double MARGIN = 1.3;

    private final ErrorSeries series;
    private final int[] steps;
    private final double[] bounds;
    private final SplittableRandom random;

    /** The part of each step's error that does not come from the step before. */
    private final double[] driven;

    /** Only steps that follow one at least this windy are learned from: a calm says little about a gale. */
    private final double windy;

    private double persistence;
    private double noise;

    /** What is known of a value that was not seen. */
    record Estimate(double mean, double variance) {}

    CappedSteps(ErrorSeries series, int seed) {
        this.series = series;
        steps = IntStream.range(0, series.length()).filter(series::lowerBound).toArray();
        bounds = Arrays.stream(steps).mapToDouble(series::error).toArray();
        random = new SplittableRandom(seed);
        driven = new double[steps.length == 0 ? 0 : series.length()];
        windy = Math.min(
                0.35,
                0.7
                        * Arrays.stream(steps)
                                .mapToDouble(series::observed)
                                .average()
                                .orElse(0));
        // A cap of zero says nothing, so the forecast is a better start than the meter.
        Arrays.stream(steps).forEach(t -> series.replace(t, Math.max(series.observed(t), series.forecast(t))));
    }

    /** The more that is hidden, the longer the alternation takes to settle. */
    int roundsNeeded() {
        double share = (double) steps.length / Math.max(1, steps.length + series.usableSteps());
        return (int) Math.min(MOST_ROUNDS, Math.ceil(ROUNDS_PER_SHARE * share));
    }

    void fit(Neighbours neighbours) {
        var regression = new LeastSquares(FEATURES);
        double[] features = new double[FEATURES];
        for (int t = 0; t < series.length(); t++) {
            if (series.observed(t - 1) >= windy && describe(t, neighbours, features)) {
                regression.add(features, series.error(t));
            }
        }
        double[] coefficients = regression.solve();
        persistence = Math.max(0, Math.min(MOST_PERSISTENCE, coefficients[PERSISTENCE]));
        coefficients[PERSISTENCE] = 0;
        double squares = 0;
        for (int t = 0; t < series.length(); t++) {
            if (describe(t, neighbours, features)) {
                driven[t] = LeastSquares.dot(coefficients, features);
                double residual = series.error(t) - driven[t] - persistence * features[PERSISTENCE];
                squares += series.observed(t - 1) >= windy ? residual * residual : 0;
            }
        }
        noise = Math.max(1e-3, Math.sqrt(squares / Math.max(1, regression.rows())));
    }

    private boolean describe(int t, Neighbours neighbours, double[] features) {
        if (Double.isNaN(series.error(t))) {
            return false;
        }
        features[0] = 1;
        features[PERSISTENCE] = orZero(series.error(t - 1));
        features[2] = series.forecast(t);
        features[3] = orZero(series.forecast(t - 1) - series.forecast(t));
        features[4] = neighbours.error(series, t);
        features[5] = neighbours.error(series, t - 1);
        return true;
    }

    void draw() {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < steps.length; i++) {
                int t = steps[i];
                double mean = driven[t] + persistence * orZero(series.error(t - 1));
                double precision = 1;
                if (!Double.isNaN(series.error(t + 1))) {
                    precision += persistence * persistence;
                    mean = (mean + persistence * (series.error(t + 1) - driven[t + 1])) / precision;
                }
                double sd = noise / Math.sqrt(precision);
                double above = Gaussian.cdf((mean - bounds[i]) / sd);
                double error = mean - sd * Gaussian.quantile(above * random.nextDouble());
                series.replace(t, series.forecast(t) + Math.max(bounds[i], error));
            }
        }
    }

    /** Draws may pass rated power while they settle, as the wind does; a meter never would. */
    void finish() {
        for (int i = 0; i < steps.length; i++) {
            series.replace(steps[i], series.forecast(steps[i]) + withMargin(i, series.error(steps[i])));
        }
    }

    private double withMargin(int index, double error) {
        return Math.min(bounds[index] + MARGIN * (error - bounds[index]), 1 - series.forecast(steps[index]));
    }

    /** The error of a step given the steps up to it. A forecast must start from this, and not from one draw. */
    Estimate errorAt(int step) {
        if (!series.lowerBound(step)) {
            return new Estimate(series.error(step), 0);
        }
        int first = step;
        while (series.lowerBound(first - 1)) {
            first--;
        }
        double mean = orZero(series.error(first - 1));
        double variance = 0;
        for (int t = first, i = Arrays.binarySearch(steps, first); t <= step; t++, i++) {
            mean = driven[t] + persistence * mean;
            double sd = Math.sqrt(persistence * persistence * variance + noise * noise);
            double bound = Math.min(5, (bounds[i] - mean) / sd);
            double hazard = Gaussian.density(bound) / Gaussian.cdf(-bound);
            mean = Math.max(bounds[i], mean + sd * hazard);
            variance = sd * sd * Math.max(0, 1 - hazard * (hazard - bound));
        }
        return new Estimate(withMargin(Arrays.binarySearch(steps, step), mean), MARGIN * MARGIN * variance);
    }

    static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
