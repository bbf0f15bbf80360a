package io.leeway.wind;

import io.leeway.system.ErrorDistribution;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** Tabulates the five families of error distribution. */
final class ErrorTables {
    private static final Memo<ErrorDistribution, ScoreTable> STATED = new Memo<>(1024);
    private static final int KERNEL_POINTS = 512;

    private ErrorTables() {}

    /** For a system file's distributions, which are asked for again and again. */
    static ScoreTable stated(ErrorDistribution error) {
        return STATED.get(error, ErrorTables::of);
    }

    static ScoreTable of(ErrorDistribution error) {
        if (error instanceof ErrorDistribution.Normal normal) {
            return ScoreTable.of(z -> normal.mean() + normal.sd() * z);
        }
        if (error instanceof ErrorDistribution.LogNormal log) {
            return ScoreTable.of(z -> log.shift() + Math.exp(log.mu() + log.sigma() * z));
        }
        if (error instanceof ErrorDistribution.Weibull weibull) {
            return ScoreTable.of(z ->
                    weibull.shift() + weibull.scale() * Math.pow(-Math.log(Gaussian.cdf(-z)), 1 / weibull.shape()));
        }
        if (error instanceof ErrorDistribution.Beta beta) {
            var unit = new BetaDistribution(null, beta.a(), beta.b(), 1e-7);
            return ScoreTable.of(
                    z -> beta.min() + (beta.max() - beta.min()) * unit.inverseCumulativeProbability(Gaussian.cdf(z)));
        }
        var kernel = (ErrorDistribution.Kernel) error;
        double[] samples = kernel.samples().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        Double bandwidth = kernel.bandwidth();
        return kernel(samples, bandwidth == null ? silverman(samples) : bandwidth);
    }

    private static double silverman(double[] sorted) {
        double sd = Math.sqrt(StatUtils.variance(sorted));
        double quartiles = (sorted[3 * sorted.length / 4] - sorted[sorted.length / 4]) / 1.34;
        return 0.9 * (quartiles > 0 ? Math.min(sd, quartiles) : sd) * Math.pow(sorted.length, -0.2);
    }

    private static ScoreTable kernel(double[] sorted, double bandwidth) {
        double width = Math.max(bandwidth, 1e-9);
        double low = sorted[0] - ScoreTable.REACH * width;
        double step = (sorted[sorted.length - 1] + ScoreTable.REACH * width - low) / (KERNEL_POINTS - 1);
        double[] values = new double[KERNEL_POINTS];
        double[] scores = new double[KERNEL_POINTS];
        for (int point = 0; point < KERNEL_POINTS; point++) {
            values[point] = low + point * step;
            double below = 0;
            for (double sample : sorted) {
                below += Gaussian.cdf((values[point] - sample) / width);
            }
            scores[point] = Gaussian.quantile(below / sorted.length);
        }
        return ScoreTable.through(scores, values, 0, 0);
    }
}
