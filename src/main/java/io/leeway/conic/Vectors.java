package io.leeway.conic;

/** Dense vector arithmetic. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** The largest magnitude. */
    static double norm(double[] x) {
        double largest = 0;
        for (double value : x) {
            if (Math.abs(value) > largest) {
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    static void addScaled(double[] sum, double weight, double[] x) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * x[i];
        }
    }

    /** The result may be either argument. */
    static void combine(double[] result, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a * x[i] + b * y[i];
        }
    }

    static void scale(double[] result, double a, double[] x) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a * x[i];
        }
    }

    static double[] product(double[] x, double[] y) {
        var result = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] * y[i];
        }
        return result;
    }
}
