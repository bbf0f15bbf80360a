package io.leeway.physics.internal.lanes;

import java.util.Arrays;

/** Element-wise arithmetic, each loop small enough for the JIT to vectorise. */
public final class Lanes {
    private Lanes() {}

    public static void addScaled(double[] sum, double a, double[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i];
        }
    }

    public static void addWithScaled(double[] sum, double[] x, double b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += x[i] + b * y[i];
        }
    }

    public static void addTwoScaled(double[] sum, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }

    /** Adds {@code factor} times {@code a * x + shift}, held from 0 to {@code most}. Math.min and Math.max take slow care of zeros. */
    public static void addClamped(double[] sum, double factor, double a, double[] x, double shift, double most) {
        double half = factor / 2;
        for (int i = 0; i < sum.length; i++) {
            double value = a * x[i] + shift;
            sum[i] += half * (Math.abs(value) - Math.abs(value - most) + most);
        }
    }

    public static void combine(double[] result, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a * x[i] + b * y[i];
        }
    }

    public static void affine(double[] result, double a, double[] x, double constant) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a * x[i] + constant;
        }
    }

    public static void sumOfSquares(double[] result, double[] x, double[] y) {
        for (int i = 0; i < result.length; i++) {
            result[i] = x[i] * x[i] + y[i] * y[i];
        }
    }

    static void sumOfProducts(double[] result, double[] a, double[] x, double[] b, double[] y) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a[i] * x[i] + b[i] * y[i];
        }
    }

    static void differenceOfProducts(double[] result, double[] a, double[] x, double[] b, double[] y) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a[i] * x[i] - b[i] * y[i];
        }
    }

    public static boolean allEqual(double[] x) {
        return x[0] == x[x.length - 1] && Arrays.equals(x, 0, x.length - 1, x, 1, x.length);
    }

    public static void raiseTo(double[] largest, double[] x) {
        for (int i = 0; i < largest.length; i++) {
            largest[i] = Math.max(largest[i], x[i]);
        }
    }

    public static void lowerTo(double[] least, double[] x) {
        for (int i = 0; i < least.length; i++) {
            least[i] = Math.min(least[i], x[i]);
        }
    }

    public static void multiply(double[] result, double[] factor) {
        for (int i = 0; i < result.length; i++) {
            result[i] *= factor[i];
        }
    }

    public static void quotient(double[] result, double dividend, double[] divisor) {
        for (int i = 0; i < result.length; i++) {
            result[i] = dividend / divisor[i];
        }
    }

    public static void sumOfSquaresOver(double[] result, double[] x, double[] y, double[] divisor) {
        for (int i = 0; i < result.length; i++) {
            result[i] = (x[i] * x[i] + y[i] * y[i]) / divisor[i];
        }
    }

    public static void divide(double[] result, double[] divisor, double leastDivisor) {
        for (int i = 0; i < result.length; i++) {
            result[i] /= Math.max(divisor[i], leastDivisor);
        }
    }

    public static void largerMagnitude(double[] result, double[] x, double[] y) {
        for (int i = 0; i < result.length; i++) {
            result[i] = Math.max(Math.abs(x[i]), Math.abs(y[i]));
        }
    }

    /** False also if any is not a number. */
    public static boolean allBelow(double[] x, double bound) {
        for (double value : x) {
            if (!(value < bound)) {
                return false;
            }
        }
        return true;
    }

    public static boolean allAbove(double[] x, double bound) {
        for (double value : x) {
            if (!(value > bound)) {
                return false;
            }
        }
        return true;
    }

    public static void raiseToDifference(double[] largest, double[] x, double[] y) {
        for (int i = 0; i < largest.length; i++) {
            largest[i] = Math.max(largest[i], Math.abs(x[i] - y[i]));
        }
    }

    /** Infinite if any is not a number. */
    public static double largest(double[] x) {
        double largest = 0;
        for (double value : x) {
            if (!(value <= largest)) {
                largest = Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
            }
        }
        return largest;
    }

    /** Returns the result. */
    public static double[] negated(double[] result, double[] x) {
        affine(result, -1, x, 0);
        return result;
    }
}
