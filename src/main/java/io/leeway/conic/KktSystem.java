package io.leeway.conic;

import java.util.Arrays;

/** Solves {@code [0, A'; A, -W²] (x, z) = (p, q)}, where W is zero on equality rows, by eliminating the cone rows. */
final class KktSystem {
    private static final int MAX_REFINEMENTS = 4;

    private final SparseRows a;
    private final Scaling scaling;
    private final Factorisation factorisation;
    private final KktMatrix matrix;
    private final int equalities;
    private final double[] weighted;
    private final Solution correction;

    /** A solution, kept with the product Ax that the primal step needs. */
    static final class Solution {
        final double[] x;
        final double[] z;
        final double[] ax;

        Solution(SparseRows a) {
            x = new double[a.columns];
            z = new double[a.rows];
            ax = new double[a.rows];
        }

        void addScaled(double weight, Solution other) {
            Vectors.addScaled(x, weight, other.x);
            Vectors.addScaled(z, weight, other.z);
            Vectors.addScaled(ax, weight, other.ax);
        }
    }

    KktSystem(SparseRows a, Scaling scaling, Factorisation factorisation) {
        this.a = a;
        this.scaling = scaling;
        this.factorisation = factorisation;
        matrix = new KktMatrix(factorisation.pattern, a);
        equalities = factorisation.pattern.cones.zero;
        weighted = new double[a.rows];
        correction = new Solution(a);
    }

    boolean factor() {
        matrix.assemble(scaling);
        return factorisation.factor(matrix.values);
    }

    /** The right side (p, q) comes in the solution's x and z. */
    void solve(Solution solution) {
        scaling.timesInverseSquare(solution.z, weighted);
        a.addTransposedTimes(weighted, equalities, solution.x);
        factorisation.solve(solution.x, solution.z);
        a.times(solution.x, solution.ax);
        for (int row = equalities; row < a.rows; row++) {
            solution.z[row] = solution.ax[row] - solution.z[row];
        }
        scaling.timesInverseSquare(solution.z, solution.z);
    }

    /** Removes what regularisation and rounding left in {@code A'z = p} and in the equality rows of {@code Ax = q}. */
    void refine(Solution solution, double[] p, double[] q, double dualTolerance, double primalTolerance) {
        double before = Double.POSITIVE_INFINITY;
        for (int pass = 0; pass < MAX_REFINEMENTS; pass++) {
            Vectors.scale(correction.x, -1, p);
            a.addTransposedTimes(solution.z, 0, correction.x);
            Arrays.fill(correction.z, equalities, a.rows, 0);
            for (int row = 0; row < equalities; row++) {
                correction.z[row] = solution.ax[row] - q[row];
            }
            double error =
                    Math.max(Vectors.norm(correction.x) / dualTolerance, Vectors.norm(correction.z) / primalTolerance);
            if (error <= 1 || error > 0.5 * before) {
                return;
            }
            before = error;
            solve(correction);
            solution.addScaled(-1, correction);
        }
    }
}
