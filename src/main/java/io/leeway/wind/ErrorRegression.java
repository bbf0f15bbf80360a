package io.leeway.wind;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The part of a site's error that could be foreseen from the forecasts, the time of day and the latest errors. It is
 * fitted for the very age that the latest observation has, so old errors get only the weight that they have earned.
 */
final class ErrorRegression {
    static final int FEATURES = 12;
    private static final int FROM_FORECASTS = 6;
    private static final int LATEST = 9;
    private static final int BEFORE_LATEST = 10;
    private static final int OLDEST_USEFUL_HOURS = 96;
    private static final double BIAS_HALF_LIFE_HOURS = 48;
    private static final double[] DAILY_WAVE = IntStream.range(0, 24)
            .mapToDouble(hour -> Math.sin(hour * Math.PI / 12))
            .toArray();

    private final SiteSeries series;
    private final Neighbours neighbours;
    private final int age;
    private final int neighbourAge;
    private final double[] bias;
    private final boolean usesLatest;
    private final double[] coefficients;
    private final double[] features = new double[FEATURES];
    private final double[] lowest = new double[FROM_FORECASTS];
    private final double[] highest = new double[FROM_FORECASTS];

    /** Each age is the number of hours from the latest observation to the hour that is forecast. */
    ErrorRegression(SiteSeries series, Neighbours neighbours, int age, int neighbourAge) {
        this.series = series;
        this.neighbours = neighbours;
        this.age = age;
        this.neighbourAge = neighbourAge;
        double[] errors = new double[series.length()];
        Arrays.setAll(errors, series::error);
        bias = fadingMean(errors, BIAS_HALF_LIFE_HOURS);
        usesLatest = age <= OLDEST_USEFUL_HOURS
                && 2 * PairedMoments.of(errors, errors, age).count()
                        >= PairedMoments.of(errors, errors, 0).count();
        var regression = new LeastSquares(FEATURES);
        for (int t = 0; t < errors.length; t++) {
            if (!Double.isNaN(errors[t]) && describe(t)) {
                regression.add(features, errors[t]);
                for (int i = 0; i < FROM_FORECASTS; i++) {
                    lowest[i] = Math.min(lowest[i], features[i]);
                    highest[i] = Math.max(highest[i], features[i]);
                }
            }
        }
        coefficients = regression.solve();
    }

    /** The exponentially weighted mean up to each hour, with gaps counted as zero. */
    static double[] fadingMean(double[] values, double halfLifeHours) {
        double keep = Math.pow(0.5, 1 / halfLifeHours);
        double[] means = new double[values.length];
        double mean = 0;
        for (int t = 0; t < values.length; t++) {
            mean = keep * mean + (1 - keep) * CappedHours.orZero(values[t]);
            means[t] = mean;
        }
        return means;
    }

    private boolean describe(int t) {
        double forecast = series.forecast(t);
        double latest = usesLatest ? series.error(t - age) : 0;
        if (Double.isNaN(forecast + latest)) {
            return false;
        }
        features[0] = 1;
        features[1] = forecast;
        // Forecasts are often right but early or late.
        features[2] = CappedHours.orZero((series.forecast(t - 1) + series.forecast(t - 2)) / 2 - forecast);
        features[3] = CappedHours.orZero(series.forecast(t + 1) - forecast);
        features[4] = neighbours.forecastAbove(series, t);
        features[5] = usesLatest ? series.forecast(t - age) - forecast : 0;
        features[6] = DAILY_WAVE[t % 24];
        features[7] = DAILY_WAVE[(t + 6) % 24];
        features[8] = neighbourAge <= OLDEST_USEFUL_HOURS ? neighbours.error(series, t - neighbourAge) : 0;
        features[LATEST] = latest;
        features[BEFORE_LATEST] = usesLatest ? CappedHours.orZero(series.error(t - age - 1) - latest) : 0;

        features[11] = usesLatest ? bias[t - age] : 0;
        return true;
    }

    /** What would have been expected of a past hour; NaN where its inputs are missing. */
    double expected(int t) {
        return describe(t) ? series.forecast(t) + LeastSquares.dot(coefficients, features) : Double.NaN;
    }

    /** For the hour to come. If a cap hid the latest error, the variance is the doubt that this adds. */
    CappedHours.Estimate expected(int t, CappedHours capped) {
        describe(t);
        // A storm beyond all history must not be met by extending a straight line.
        for (int i = 0; i < FROM_FORECASTS; i++) {
            features[i] = Math.max(lowest[i], Math.min(highest[i], features[i]));
        }
        double doubt = 0;
        if (usesLatest && series.lowerBound(t - age)) {
            var latest = capped.errorAt(t - age);
            features[LATEST] = latest.mean();
            features[BEFORE_LATEST] =
                    CappedHours.orZero(capped.errorAt(t - age - 1).mean() - latest.mean());
            doubt = coefficients[LATEST] * coefficients[LATEST] * latest.variance();
        }
        return new CappedHours.Estimate(series.forecast(t) + LeastSquares.dot(coefficients, features), doubt);
    }
}
