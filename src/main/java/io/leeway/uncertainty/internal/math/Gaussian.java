package io.leeway.uncertainty.internal.math;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, fast enough for inner loops. */
public final class Gaussian {
    private static final double REACH = 8;
    private static final int STEPS_PER_UNIT = 32;
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);
    private static final double[] LOWER_TAIL = tabulate(z -> Erf.erfc(z / ROOT_TWO) / 2);
    private static final double[] DENSITY = tabulate(Gaussian::density);

    private Gaussian() {}

    private static double[] tabulate(DoubleUnaryOperator function) {
        return IntStream.rangeClosed(0, (int) (REACH * STEPS_PER_UNIT))
                .mapToDouble(step -> function.applyAsDouble((double) step / STEPS_PER_UNIT))
                .toArray();
    }

    public static double density(double z) {
        return PEAK * Math.exp(-z * z / 2);
    }

    /** A third-order expansion about the nearest tabulated point, good to 1e-8. */
    public static double cdf(double z) {
        double distance = Math.min(Math.abs(z), REACH);
        int step = (int) (distance * STEPS_PER_UNIT + 0.5);
        double at = (double) step / STEPS_PER_UNIT;
        double h = distance - at;
        double tail = LOWER_TAIL[step] - DENSITY[step] * h * (1 - at * h / 2 + (at * at - 1) * h * h / 6);
        return z < 0 ? tail : 1 - tail;
    }

    /** Finite even at 0 and 1. */
    public static double quantile(double probability) {
        return ROOT_TWO * Erf.erfInv(Math.max(-1 + 1e-15, Math.min(1 - 1e-15, 2 * probability - 1)));
    }
}
