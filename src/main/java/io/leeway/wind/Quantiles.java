package io.leeway.wind;

import io.leeway.uncertainty.internal.math.Ranking;
import java.util.function.DoubleUnaryOperator;

/** The 1%, 5%, 50%, 95% and 99% quantiles of a power, in MW. */
public record Quantiles(double q01, double q05, double q50, double q95, double q99) {
    /** Of the total over all sites. */
    public static Quantiles ofTotal(WindSamples samples) {
        return of(new Ranking(samples.totalMw(), samples.count())::hazen);
    }

    static Quantiles of(DoubleUnaryOperator quantile) {
        return new Quantiles(
                quantile.applyAsDouble(0.01),
                quantile.applyAsDouble(0.05),
                quantile.applyAsDouble(0.5),
                quantile.applyAsDouble(0.95),
                quantile.applyAsDouble(0.99));
    }
}
