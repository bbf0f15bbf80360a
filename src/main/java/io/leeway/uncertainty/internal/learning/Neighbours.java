package io.leeway.uncertainty.internal.learning;

import java.util.List;

/** The mean forecast and the mean error of the other sites, as seen from one site. */
final class Neighbours {
    private final List<ErrorSeries> sites;
    private final double[] forecasts;
    private final int[] forecastCounts;
    private final double[] errors;
    private final int[] errorCounts;

    /** Takes the errors as they stand now. */
    Neighbours(List<ErrorSeries> sites, int hours) {
        this.sites = sites;
        forecasts = new double[hours];
        forecastCounts = new int[hours];
        errors = new double[hours];
        errorCounts = new int[hours];
        for (var site : sites) {
            for (int t = 0; t < hours; t++) {
                if (!Double.isNaN(site.forecast(t))) {
                    forecasts[t] += site.forecast(t);
                    forecastCounts[t]++;
                }
                if (!Double.isNaN(site.error(t))) {
                    errors[t] += site.error(t);
                    errorCounts[t]++;
                }
            }
        }
    }

    /** By how much their forecasts exceed the site's own, which must exist. */
    double forecastAbove(ErrorSeries own, int t) {
        if (t >= forecasts.length) {
            var all = sites.stream()
                    .mapToDouble(site -> site.forecast(t))
                    .filter(Double::isFinite)
                    .summaryStatistics();
            return above(own.forecast(t), all.getSum(), all.getCount());
        }
        return above(own.forecast(t), forecasts[t], forecastCounts[t]);
    }

    private static double above(double own, double sum, long count) {
        return count < 2 ? 0 : (sum - own) / (double) (count - 1) - own;
    }

    /** Zero where none of them has an observation. */
    double error(ErrorSeries own, int t) {
        if (t < 0 || t >= errors.length) {
            return 0;
        }
        double ownError = own.error(t);
        int others = errorCounts[t] - (Double.isNaN(ownError) ? 0 : 1);
        return others == 0 ? 0 : (errors[t] - (Double.isNaN(ownError) ? 0 : ownError)) / others;
    }
}
