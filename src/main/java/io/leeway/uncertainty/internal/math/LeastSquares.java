package io.leeway.uncertainty.internal.math;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/** Linear regression, a row at a time, with a slight ridge so that constant or twin features do no harm. */
public final class LeastSquares {
    /** Each coefficient but the first is pulled to zero as if by this many rows. */
    private static final double RIDGE_ROWS = 3;

    private final double[][] products;
    private final double[] moments;

    /** Rows are added four at a time, which reads and writes the products a quarter as often. */
    private final double[][] waiting;

    private int rows;

    public LeastSquares(int features) {
        products = new double[features][features];
        moments = new double[features];
        waiting = new double[4][features];
    }

    public void add(double[] features, double target) {
        double[] kept = waiting[rows++ % waiting.length];
        for (int i = 0; i < moments.length; i++) {
            kept[i] = features[i];
            moments[i] += features[i] * target;
        }
        if (rows % waiting.length == 0) {
            addWaiting();
        }
    }

    private void addWaiting() {
        double[] a = waiting[0];
        double[] b = waiting[1];
        double[] c = waiting[2];
        double[] d = waiting[3];
        for (int i = 0; i < moments.length; i++) {
            double[] row = products[i];
            double ai = a[i];
            double bi = b[i];
            double ci = c[i];
            double di = d[i];
            for (int j = 0; j <= i; j++) {
                row[j] = row[j] + ai * a[j] + bi * b[j] + ci * c[j] + di * d[j];
            }
        }
    }

    public int rows() {
        return rows;
    }

    public double[] solve() {
        int size = moments.length;
        double[][] normal = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                normal[i][j] = products[i][j];
                for (int row = 0; row < rows % waiting.length; row++) {
                    normal[i][j] += waiting[row][i] * waiting[row][j];
                }
                normal[j][i] = normal[i][j];
            }
            normal[i][i] += 1e-6 + (i == 0 ? 0 : RIDGE_ROWS * normal[i][i] / Math.max(1, rows));
        }
        return new LUDecomposition(new Array2DRowRealMatrix(normal, false))
                .getSolver()
                .solve(new ArrayRealVector(moments))
                .toArray();
    }

    public static double dot(double[] coefficients, double[] features) {
        double sum = 0;
        for (int i = 0; i < coefficients.length; i++) {
            sum += coefficients[i] * features[i];
        }
        return sum;
    }
}
