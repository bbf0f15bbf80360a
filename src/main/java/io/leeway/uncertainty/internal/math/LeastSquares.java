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
    private int rows;

    public LeastSquares(int features) {
        products = new double[features][features];
        moments = new double[features];
    }

    public void add(double[] features, double target) {
        for (int i = 0; i < moments.length; i++) {
            double[] row = products[i];
            double feature = features[i];
            for (int j = 0; j <= i; j++) {
                row[j] += feature * features[j];
            }
            moments[i] += feature * target;
        }
        rows++;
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
                normal[j][i] = products[i][j];
            }
            normal[i][i] += 1e-6 + (i == 0 ? 0 : RIDGE_ROWS * products[i][i] / Math.max(1, rows));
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
