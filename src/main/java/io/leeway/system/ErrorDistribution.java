package io.leeway.system;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Observed less forecast wind speed, in m/s. */
public sealed interface ErrorDistribution {
    record Normal(double mean, double sd) implements ErrorDistribution {}

    record Beta(double a, double b, double min, double max) implements ErrorDistribution {}

    /** A Weibull variable plus {@code shift}. */
    record Weibull(double shape, double scale, double shift) implements ErrorDistribution {}

    /** A variable whose logarithm is normal, plus {@code shift}. */
    record LogNormal(double mu, double sigma, double shift) implements ErrorDistribution {}

    /** A Gaussian kernel density over past errors; the bandwidth follows from them when absent. */
    record Kernel(List<Double> samples, @Nullable Double bandwidth) implements ErrorDistribution {
        public Kernel {
            samples = List.copyOf(samples);
        }
    }
}
