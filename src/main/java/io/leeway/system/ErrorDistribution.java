package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Observed less forecast wind speed, in m/s. */
public sealed interface ErrorDistribution {
    record Normal(double mean, double sd) implements ErrorDistribution {
        public Normal {
            new Checks("normal error")
                    .finite("mean", mean)
                    .notNegative("sd", sd)
                    .orThrow();
        }
    }

    record Beta(double a, double b, double min, double max) implements ErrorDistribution {
        public Beta {
            new Checks("beta error")
                    .positive("a", a)
                    .positive("b", b)
                    .finite("min", min)
                    .finite("max", max)
                    .below("min", min, "max", max)
                    .orThrow();
        }
    }

    /** A Weibull variable plus {@code shift}. */
    record Weibull(double shape, double scale, double shift) implements ErrorDistribution {
        public Weibull {
            new Checks("Weibull error")
                    .positive("shape", shape)
                    .positive("scale", scale)
                    .finite("shift", shift)
                    .orThrow();
        }
    }

    /** A variable whose logarithm is normal, plus {@code shift}. */
    record LogNormal(double mu, double sigma, double shift) implements ErrorDistribution {
        public LogNormal {
            new Checks("log-normal error")
                    .between("mu", mu, -20, 20)
                    .positiveUpTo("sigma", sigma, 10)
                    .finite("shift", shift)
                    .orThrow();
        }
    }

    /** A Gaussian kernel density over past errors; the bandwidth follows from them when absent. */
    record Kernel(List<Double> samples, @Nullable Double bandwidth) implements ErrorDistribution {
        public Kernel {
            samples = List.copyOf(samples);
            var checks = new Checks("kernel error").count("samples", samples.size(), SizeLimits.KERNEL_SAMPLES);
            if (samples.isEmpty()) {
                checks.fault("samples", "samples must hold at least one past error");
            }
            samples.forEach(sample -> checks.finite("samples", sample));
            if (bandwidth != null) {
                checks.positive("bandwidth", bandwidth);
            }
            checks.orThrow();
        }
    }
}
