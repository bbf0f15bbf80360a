package io.leeway.uncertainty.internal.sampling;

import io.leeway.uncertainty.internal.math.LeastSquares;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A Gaussian copula, factored into principal components. The first moves all sites together and so decides the tails of
 * total wind; it gets the first Sobol dimension, which is the most even.
 */
public final class Copula {
    /** The seed that schedules are made with. */
    public static final long PLANNING_SEED = 0;
    /** A matrix typed to two decimals may be this far from a valid one without being wrong. */
    private static final double ROUNDING = 1e-3;

    /** What rounding leaves between series that are independent. */
    private static final double NO_LOADING = 1e-14;

    private final double[][] loadings;
    private final boolean repaired;

    /** A matrix that no joint distribution can have loses its negative eigenvalues, and is scaled back to a unit diagonal. */
    public Copula(double[][] correlation) {
        int sites = correlation.length;
        loadings = new double[sites][sites];
        if (sites == 0) {
            repaired = false;
            return;
        }
        var eigen = new EigenDecomposition(new Array2DRowRealMatrix(correlation));
        for (int component = 0; component < sites; component++) {
            double[] direction = eigen.getEigenvector(component).toArray();
            double size = Math.sqrt(Math.max(0, eigen.getRealEigenvalue(component)));
            double sign = StatUtils.sum(direction) < 0 ? -1 : 1;
            for (int site = 0; site < sites; site++) {
                loadings[site][component] = sign * size * direction[site];
            }
        }
        for (double[] row : loadings) {
            double length = Math.sqrt(StatUtils.sumSq(row));
            Arrays.setAll(row, component -> row[component] / length);
        }
        repaired = eigen.getRealEigenvalue(sites - 1) < -ROUNDING;
    }

    public static double[][] identity(int sites) {
        return matrix(sites, (row, column) -> 0);
    }

    /** A symmetric matrix with a unit diagonal, from its entries below the diagonal. */
    public static double[][] matrix(int sites, Entry entry) {
        double[][] matrix = new double[sites][sites];
        for (int row = 0; row < sites; row++) {
            matrix[row][row] = 1;
            for (int column = 0; column < row; column++) {
                matrix[row][column] = entry.at(row, column);
                matrix[column][row] = matrix[row][column];
            }
        }
        return matrix;
    }

    public interface Entry {
        double at(int row, int column);
    }

    /** Spearman's rank correlation under a Gaussian copula with this parameter. */
    public static double rankCorrelation(double correlation) {
        return Math.abs(correlation) == 1 ? correlation : 6 / Math.PI * Math.asin(correlation / 2);
    }

    public double loading(int site, int component) {
        return loadings[site][component];
    }

    public boolean repaired() {
        return repaired;
    }

    /** One row of correlated standard normal scores per site. */
    public double[][] scores(int count, long seed) {
        double[][] scores = new double[loadings.length][count];
        for (int site = 0; site < scores.length; site++) {
            double[][] independent = SobolScores.of(scores.length, count, seed);
            for (int component = 0; component < independent.length; component++) {
                if (Math.abs(loadings[site][component]) > NO_LOADING) {
                    addScaled(scores[site], loadings[site][component], independent[component]);
                }
            }
        }
        return scores;
    }

    /** Gives one weighted sum of the scores another distribution, and leaves all that is independent of it as it was. The new shape is made from the sum's present sample, in standard deviations. */
    public void reshape(double[][] scores, double[] weights, Function<double[], DoubleUnaryOperator> shapeOf) {
        double[] covariance = new double[scores.length];
        double variance = 0;
        for (int site = 0; site < scores.length; site++) {
            for (int other = 0; other < scores.length; other++) {
                covariance[site] += LeastSquares.dot(loadings[site], loadings[other]) * weights[other];
            }
            variance += weights[site] * covariance[site];
        }
        if (variance < 1e-12) {
            return;
        }
        double sd = Math.sqrt(variance);
        double[] shift = new double[scores[0].length];
        for (int site = 0; site < scores.length; site++) {
            addScaled(shift, weights[site] / sd, scores[site]);
        }
        var shape = shapeOf.apply(shift);
        for (int i = 0; i < shift.length; i++) {
            shift[i] = shape.applyAsDouble(shift[i]) - shift[i];
        }
        for (int site = 0; site < scores.length; site++) {
            addScaled(scores[site], covariance[site] / sd, shift);
        }
    }

    private static void addScaled(double[] sum, double factor, double[] terms) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * terms[i];
        }
    }
}
