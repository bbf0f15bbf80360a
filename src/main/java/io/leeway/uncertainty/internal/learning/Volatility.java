package io.leeway.uncertainty.internal.learning;

import io.leeway.uncertainty.internal.math.LeastSquares;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Large errors come in spells. The size of each site's score is regressed on its fading means over the last hours and
 * the last days, half its own and half the fleet's, as they stood {@code age} hours before.
 */
final class Volatility {
    /** A half-life of this many steps or less follows gusts and passing clouds; the others, weather and seasons. */
    private static final double SHORTEST_HALF_LIFE_STEPS = 6;

    private static final double[] HALF_LIVES_HOURS = {6, 120};
    private static final double LEAST = 0.5;
    private static final int DRIFT_HOURS = 72;
    private static final int LEAST_DRIFT_HOURS = 24;

    private final int age;

    private final double[][][] recent;
    private final double[] weights;

    /** One row of normal scores per site, with NaN in gaps. */
    Volatility(double[][] scores, int age, Window window) {
        this.age = age;
        double[] halfLives = DoubleStream.concat(
                        DoubleStream.of(SHORTEST_HALF_LIFE_STEPS),
                        Arrays.stream(HALF_LIVES_HOURS).map(window::stepsIn))
                .distinct()
                .toArray();
        double[][] surprise = Arrays.stream(scores).map(Volatility::surprise).toArray(double[][]::new);
        double[] fleetSurprise = meanOverSites(surprise);
        recent = new double[scores.length][halfLives.length][];
        var regression = new LeastSquares(halfLives.length);
        double[] features = new double[halfLives.length];
        for (int site = 0; site < scores.length; site++) {
            double[] own = surprise[site];
            double[] mixed = new double[own.length];
            Arrays.setAll(mixed, t -> Double.isNaN(own[t]) ? fleetSurprise[t] : (own[t] + fleetSurprise[t]) / 2);
            Arrays.setAll(recent[site], span -> ErrorRegression.fadingMean(mixed, halfLives[span]));
            for (int t = age; t < own.length; t++) {
                if (!Double.isNaN(own[t])) {
                    for (int span = 0; span < features.length; span++) {
                        features[span] = recent[site][span][t - age];
                    }
                    regression.add(features, own[t]);
                }
            }
        }
        double[] fitted = regression.solve();
        // A spell cannot outlast a few of its half-lives, whatever chance suggests in a short history.
        weights = IntStream.range(0, fitted.length)
                .mapToDouble(span -> Math.max(0, Math.min(fitted[span], Math.pow(0.5, age / (4 * halfLives[span])))))
                .toArray();
    }

    /** By what share each score's size is above the usual. */
    private static double[] surprise(double[] scores) {
        double sum = 0;
        int count = 0;
        for (double score : scores) {
            if (!Double.isNaN(score)) {
                sum += Math.abs(score);
                count++;
            }
        }
        double usual = sum / Math.max(1, count);
        double[] surprise = new double[scores.length];
        // A constant farm has no errors to be surprised by.
        Arrays.setAll(surprise, t -> usual < 0.1 ? Double.NaN : Math.abs(scores[t]) / usual - 1);
        return surprise;
    }

    private static double[] meanOverSites(double[][] rows) {
        double[] means = new double[rows[0].length];
        for (int t = 0; t < means.length; t++) {
            int count = 0;
            for (double[] row : rows) {
                if (!Double.isNaN(row[t])) {
                    means[t] += row[t];
                    count++;
                }
            }
            means[t] = count == 0 ? Double.NaN : means[t] / count;
        }
        return means;
    }

    /** How many times its usual size the site's error is expected to be in this step. */
    double factor(int site, int t) {
        double factor = 1;
        for (int span = 0; span < weights.length && t >= age; span++) {
            factor += weights[span] * recent[site][span][t - age];
        }
        return Math.max(LEAST, factor);
    }

    /** How far the last days' errors are from the window's, in doublings, from one row of errors per site. */
    static double drift(List<double[]> errors, Window window) {
        double[] fleetSurprise =
                meanOverSites(errors.stream().map(Volatility::surprise).toArray(double[][]::new));
        var lately = Arrays.stream(
                        fleetSurprise,
                        Math.max(0, fleetSurprise.length - window.stepsIn(DRIFT_HOURS)),
                        fleetSurprise.length)
                .filter(Double::isFinite)
                .summaryStatistics();
        return lately.getCount() < window.stepsIn(LEAST_DRIFT_HOURS)
                ? 0
                : Math.abs(Math.log(Math.max(1.0 / 16, 1 + lately.getAverage())) / Math.log(2));
    }
}
