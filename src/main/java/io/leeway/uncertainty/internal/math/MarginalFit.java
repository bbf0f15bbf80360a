package io.leeway.uncertainty.internal.math;

import io.leeway.system.ErrorDistribution;
import io.leeway.system.WindLearning;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;

/** Fits a family of distributions to errors, and gives the error at each normal score. */
public final class MarginalFit {
    private static final double LEAST_SD = 1e-4;
    private static final int CELLS = 256;
    private static final int BETA_POINTS = 96;

    /** A kernel density is believed as far out as this many errors still lie beyond. */
    private static final double TAIL_ERRORS = 3;

    private MarginalFit() {}

    public static DoubleUnaryOperator of(WindLearning.Marginal family, double[] errors) {
        double mean = StatUtils.mean(errors);
        double sd = Math.sqrt(StatUtils.variance(errors, mean));
        if (sd < LEAST_SD) {
            return z -> mean + LEAST_SD * z;
        }
        double min = StatUtils.min(errors);
        double max = StatUtils.max(errors);
        return switch (family) {
            case KERNEL -> kernel(errors, sd, min - sd, max + sd);
            case NORMAL -> quantiles(new ErrorDistribution.Normal(mean, sd));
            case BETA -> quantiles(beta(mean, sd, min - sd, max + sd));
            case WEIBULL -> quantiles(weibull(mean, sd, min - sd / 10));
            case LOG_NORMAL -> quantiles(logNormal(mean, sd, new Skewness().evaluate(errors)));
        };
    }

    private static DoubleUnaryOperator quantiles(ErrorDistribution fitted) {
        return ErrorTables.valueAtScore(fitted, BETA_POINTS);
    }

    private static ErrorDistribution beta(double mean, double sd, double min, double max) {
        double share = (mean - min) / (max - min);
        double size = (mean - min) * (max - mean) / (sd * sd) - 1;
        return new ErrorDistribution.Beta(share * size, (1 - share) * size, min, max);
    }

    /** The shape is Justus's approximation from the coefficient of variation. */
    private static ErrorDistribution weibull(double mean, double sd, double shift) {
        double shape = Math.pow(sd / (mean - shift), -1.086);
        return new ErrorDistribution.Weibull(shape, (mean - shift) / Gamma.gamma(1 + 1 / shape), shift);
    }

    /** Matches three moments. The family cannot lean left, so such errors get a nearly normal member. */
    private static ErrorDistribution logNormal(double mean, double sd, double skewness) {
        double half = (skewness > 0.01 ? skewness : 0.01) / 2;
        double root = Math.sqrt(half * half + 1);
        double variation = Math.cbrt(half + root) + Math.cbrt(half - root);
        double variance = Math.log1p(variation * variation);
        return new ErrorDistribution.LogNormal(
                Math.log(sd / variation) - variance / 2, Math.sqrt(variance), mean - sd / variation);
    }

    /** On a histogram, so that the cost hardly grows with the history. The far tails go on as the near ones slope. */
    private static DoubleUnaryOperator kernel(double[] errors, double sd, double low, double high) {
        double width = (high - low) / CELLS;
        double[] counts = new double[CELLS];
        for (double error : errors) {
            counts[(int) ((error - low) / width)]++;
        }
        var raw = inverseCdf(counts, low, width);
        double bandwidth = ErrorTables.bandwidth(sd, raw.at(0.75) - raw.at(0.25), errors.length);
        var smooth = inverseCdf(blur(counts, bandwidth / width), low, width);
        double edge = Math.max(1, Math.min(2.5, -Gaussian.quantile(TAIL_ERRORS / errors.length)));
        return z -> {
            if (Math.abs(z) <= edge) {
                return smooth.at(Gaussian.cdf(z));
            }
            double outer = Math.copySign(edge, z);
            double inner = 0.4 * outer;
            double atEdge = smooth.at(Gaussian.cdf(outer));
            return atEdge + (z - outer) * (atEdge - smooth.at(Gaussian.cdf(inner))) / (outer - inner);
        };
    }

    private static double[] blur(double[] counts, double sdCells) {
        int reach = (int) Math.min(4 * sdCells, counts.length);
        double[] weights = new double[2 * reach + 1];
        weights[reach] = 1;
        for (int offset = 1; offset <= reach; offset++) {
            weights[reach + offset] = Math.exp(-offset * offset / (2 * sdCells * sdCells));
            weights[reach - offset] = weights[reach + offset];
        }
        double[] blurred = new double[counts.length];
        for (int from = 0; from < counts.length; from++) {
            double count = counts[from];
            int end = count == 0 ? 0 : Math.min(counts.length, from + reach + 1);
            for (int cell = Math.max(0, from - reach); cell < end; cell++) {
                blurred[cell] += count * weights[cell - from + reach];
            }
        }
        return blurred;
    }

    private static Polyline inverseCdf(double[] counts, double low, double width) {
        double total = StatUtils.sum(counts);
        double[] below = new double[counts.length + 1];
        double[] edges = new double[counts.length + 1];
        Arrays.setAll(below, edge -> edge == 0 ? 0 : below[edge - 1] + counts[edge - 1] / total);
        Arrays.setAll(edges, edge -> low + edge * width);
        return new Polyline(below, edges, 0);
    }
}
