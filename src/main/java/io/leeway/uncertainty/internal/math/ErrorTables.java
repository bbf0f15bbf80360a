package io.leeway.uncertainty.internal.math;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.leeway.system.ErrorDistribution;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.StatUtils;

/** Tabulates the five families of error distribution. */
public final class ErrorTables {
    private static final Cache<ErrorDistribution, ScoreTable> STATED =
            Caffeine.newBuilder().maximumSize(1024).executor(Runnable::run).build();
    private static final int POINTS = 1024;

    private ErrorTables() {}

    /** For a system file's distributions, which are asked for again and again. */
    public static ScoreTable stated(ErrorDistribution error) {
        return STATED.get(error, ErrorTables::tabulate);
    }

    private static ScoreTable tabulate(ErrorDistribution error) {
        return ScoreTable.of(valueAtScore(error, POINTS));
    }

    /** A family whose quantiles have no closed form is inverted from its probabilities at that many points. */
    public static DoubleUnaryOperator valueAtScore(ErrorDistribution error, int points) {
        if (error instanceof ErrorDistribution.Normal normal) {
            return z -> normal.mean() + normal.sd() * z;
        }
        if (error instanceof ErrorDistribution.LogNormal log) {
            return z -> log.shift() + Math.exp(log.mu() + log.sigma() * z);
        }
        if (error instanceof ErrorDistribution.Weibull weibull) {
            return z -> weibull.shift() + weibull.scale() * Math.pow(-Math.log(Gaussian.cdf(-z)), 1 / weibull.shape());
        }
        if (error instanceof ErrorDistribution.Beta beta) {
            double range = beta.max() - beta.min();
            // Dense at both ends, where the density may be infinite.
            return invert(
                    points,
                    at -> beta.min() + range * Math.pow(Math.sin(Math.PI / 2 * at), 2),
                    value -> Beta.regularizedBeta(Math.min(1, (value - beta.min()) / range), beta.a(), beta.b()));
        }
        var kernel = (ErrorDistribution.Kernel) error;
        double[] samples = kernel.samples().stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        double quartiles = samples[3 * samples.length / 4] - samples[samples.length / 4];
        double width = Math.max(
                1e-9,
                Objects.requireNonNullElse(
                        kernel.bandwidth(),
                        bandwidth(Math.sqrt(StatUtils.variance(samples)), quartiles, samples.length)));
        double low = samples[0] - ScoreTable.REACH * width;
        double high = samples[samples.length - 1] + ScoreTable.REACH * width;
        return invert(points, at -> low + at * (high - low), value -> kernelCdf(samples, width, value));
    }

    /** Silverman's rule. */
    public static double bandwidth(double sd, double interquartileRange, int count) {
        return 0.9 * (interquartileRange > 0 ? Math.min(sd, interquartileRange / 1.34) : sd) * Math.pow(count, -0.2);
    }

    private static double kernelCdf(double[] samples, double width, double value) {
        double below = 0;
        for (double sample : samples) {
            below += Gaussian.cdf((value - sample) / width);
        }
        return below / samples.length;
    }

    private static DoubleUnaryOperator invert(int points, DoubleUnaryOperator grid, DoubleUnaryOperator cdf) {
        double[] values = new double[points];
        Arrays.setAll(values, point -> grid.applyAsDouble(point / (points - 1.0)));
        double[] scores = Arrays.stream(values).map(cdf).map(Gaussian::quantile).toArray();
        return new Polyline(scores, values, 0)::at;
    }
}
