package io.leeway.uncertainty.internal.learning;

import io.leeway.uncertainty.internal.math.LeastSquares;
import io.leeway.uncertainty.internal.math.PairedMoments;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The part of an error that could be foreseen from the forecasts, the time of day and the latest errors. It is fitted for
 * the very age that the latest observation has, so old errors get only the weight that they have earned.
 */
final class ErrorRegression {
    static final int FEATURES = 12;

    /** Sun and demand also repeat their errors from day to day, and demand from week to week. */
    private static final int DAILY_FEATURES = 3;

    private static final int FROM_FORECASTS = 6;
    private static final int LATEST = 9;
    private static final int BEFORE_LATEST = 10;
    private static final int OLDEST_USEFUL_HOURS = 96;
    private static final double BIAS_HALF_LIFE_HOURS = 48;

    /** Each earlier day counts this much of the one after it in the usual error at a time of day. */
    private static final double KEPT_PER_DAY = 0.85;

    private final ErrorSeries series;
    private final Neighbours neighbours;
    private final int stepsPerHour;
    private final int day;
    private final double[] dailyWave;
    private final double[] bias;
    private final double[] usualAtTimeOfDay;
    private final boolean usesLatest;
    private final double[] coefficients;
    private final double[] lowest = new double[FROM_FORECASTS];
    private final double[] highest = new double[FROM_FORECASTS];
    private final double[] expected;

    /** Each age is the number of steps from the latest observation to the step that is forecast. */
    ErrorRegression(ErrorSeries series, Neighbours neighbours, Window window, int age, int neighbourAge) {
        this.series = series;
        this.neighbours = neighbours;
        stepsPerHour = window.stepsIn(1);
        day = 24 * stepsPerHour;
        dailyWave = IntStream.range(0, day)
                .mapToDouble(step -> Math.sin(step * Math.PI / (12 * stepsPerHour)))
                .toArray();
        double[] errors = new double[series.length()];
        Arrays.setAll(errors, series::error);
        bias = fadingMean(errors, BIAS_HALF_LIFE_HOURS * stepsPerHour);
        usualAtTimeOfDay = series.kind() == ErrorSeries.Kind.WIND ? new double[0] : fadingOverDays(errors);
        usesLatest = age <= OLDEST_USEFUL_HOURS * stepsPerHour
                && 2 * PairedMoments.of(errors, errors, age).count()
                        >= PairedMoments.of(errors, errors, 0).count();

        double[] features = newFeatures();
        var regression = new LeastSquares(features.length);
        for (int t = 0; t < errors.length; t++) {
            if (!Double.isNaN(errors[t]) && !series.repeated(t) && describe(t, age, neighbourAge, features)) {
                regression.add(features, errors[t]);
                for (int i = 0; i < FROM_FORECASTS; i++) {
                    lowest[i] = Math.min(lowest[i], features[i]);
                    highest[i] = Math.max(highest[i], features[i]);
                }
            }
        }
        coefficients = regression.solve();
        expected = new double[errors.length];
        Arrays.setAll(
                expected,
                t -> describe(t, age, neighbourAge, features)
                        ? series.forecast(t) + LeastSquares.dot(coefficients, features)
                        : Double.NaN);
    }

    private double[] newFeatures() {
        return new double[FEATURES + (usualAtTimeOfDay.length == 0 ? 0 : DAILY_FEATURES)];
    }

    /** The exponentially weighted mean up to each step, with gaps counted as zero. */
    static double[] fadingMean(double[] values, double halfLifeSteps) {
        double keep = Math.pow(0.5, 1 / halfLifeSteps);
        double[] means = new double[values.length];
        double mean = 0;
        for (int t = 0; t < values.length; t++) {
            mean = keep * mean + (1 - keep) * orZero(values[t]);
            means[t] = mean;
        }
        return means;
    }

    private double[] fadingOverDays(double[] errors) {
        double[] means = new double[errors.length];
        Arrays.setAll(
                means, t -> (t < day ? 0 : KEPT_PER_DAY * means[t - day]) + (1 - KEPT_PER_DAY) * orZero(errors[t]));
        return means;
    }

    private boolean describe(int t, int age, int neighbourAge, double[] features) {
        double forecast = series.forecast(t);
        double latest = usesLatest ? series.error(t - age) : 0;
        if (Double.isNaN(forecast + latest)) {
            return false;
        }
        features[0] = 1;
        features[1] = forecast;
        // Forecasts are often right but early or late.
        features[2] =
                orZero((series.forecast(t - stepsPerHour) + series.forecast(t - 2 * stepsPerHour)) / 2 - forecast);
        features[3] = orZero(series.forecast(t + stepsPerHour) - forecast);
        features[4] = neighbours.forecastAbove(series, t);
        features[5] = usesLatest ? series.forecast(t - age) - forecast : 0;
        features[6] = dailyWave[t % day];
        features[7] = dailyWave[(t + day / 4) % day];
        features[8] =
                neighbourAge <= OLDEST_USEFUL_HOURS * stepsPerHour ? neighbours.error(series, t - neighbourAge) : 0;
        features[LATEST] = latest;
        features[BEFORE_LATEST] = usesLatest ? orZero(series.error(t - age - 1) - latest) : 0;
        features[11] = usesLatest ? bias[t - age] : 0;
        if (features.length > FEATURES) {
            int knownDay = (age + day - 1) / day * day;
            features[12] = usualAt(t - knownDay);
            features[13] = usesLatest ? usualAt(t - age - day) : 0;
            features[14] = age > 7 * day
                    ? 0
                    : orZero(series.error(t - 7 * day) - (usesLatest ? series.error(t - 7 * day - age) : 0));
        }
        return true;
    }

    private double usualAt(int t) {
        return t < 0 || t >= usualAtTimeOfDay.length ? 0 : usualAtTimeOfDay[t];
    }

    private static double orZero(double value) {
        return CappedSteps.orZero(value);
    }

    /** What would have been expected of each past step; NaN where its inputs are missing. */
    double[] expected() {
        return expected;
    }

    /** For a step to come, at its real ages. If a cap hid the latest error, the variance is the doubt that this adds. */
    CappedSteps.Estimate expected(int t, int age, int neighbourAge, CappedSteps capped) {
        double[] features = newFeatures();
        describe(t, age, neighbourAge, features);
        // A storm beyond all history must not be met by extending a straight line.
        for (int i = 0; i < FROM_FORECASTS; i++) {
            features[i] = Math.max(lowest[i], Math.min(highest[i], features[i]));
        }
        double doubt = 0;
        if (usesLatest && series.lowerBound(t - age)) {
            var latest = capped.errorAt(t - age);
            features[LATEST] = latest.mean();
            features[BEFORE_LATEST] = orZero(capped.errorAt(t - age - 1).mean() - latest.mean());
            doubt = coefficients[LATEST] * coefficients[LATEST] * latest.variance();
        }
        return new CappedSteps.Estimate(series.forecast(t) + LeastSquares.dot(coefficients, features), doubt);
    }
}
