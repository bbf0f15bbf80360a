package io.leeway.conic;

import java.util.Arrays;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;

/**
 * ojAlgo's LDL factorisation of one KKT pattern, with its symbolic work done once. ojAlgo refuses a pivot that is
 * small beside the largest, so rows and columns are scaled by the previous pivots, which keeps the new ones near one.
 */
final class Factorisation {
    private static final double FIRST_REGULARISATION = 1e-5;

    private static final double RELATIVE_REGULARISATION = 1e-15;
    private static final int ATTEMPTS = 6;

    final KktPattern pattern;
    private final SparseQDLDL ldl = new SparseQDLDL();
    private final SparseQDLDL.EliminationTree tree;
    private final R064CSC scaled;
    private final double[] scale;
    private final double[] sign;
    private final double[] work;
    private boolean hasPivots;
    private double leastRegularisation;

    Factorisation(KktPattern pattern) {
        this.pattern = pattern;
        scaled = new R064CSC(
                pattern.size, pattern.size, new double[pattern.rowIndex.length], pattern.rowIndex, pattern.columnStart);
        tree = ldl.computeEliminationTree(scaled);
        scale = new double[pattern.size];
        sign = new double[pattern.size];
        work = new double[pattern.size];
        for (int node = 0; node < pattern.size; node++) {
            sign[pattern.position[node]] = node < pattern.matrix.columns ? 1 : -1;
        }
    }

    /** Forgets the last solve's pivots, so that no answer depends on what was solved before. */
    void reset(double regularisation) {
        leastRegularisation = regularisation;
        Arrays.fill(scale, 1);
        hasPivots = false;
    }

    /** Factorises with as little regularisation as gives pivots of the right signs; false if none does. */
    boolean factor(double[] values) {
        double regularisation = leastRegularisation;
        if (hasPivots) {
            var pivots = ldl.getD();
            for (int step = 0; step < scale.length; step++) {
                scale[step] /= Math.sqrt(Math.abs(pivots.doubleValue(step, step)));
            }
        } else {
            regularisation = FIRST_REGULARISATION;
        }
        double relative = RELATIVE_REGULARISATION;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++, regularisation *= 30, relative *= 30) {
            load(values, regularisation, relative);
            hasPivots = ldl.factor(scaled, tree) && pivotSignsHold();
            if (hasPivots) {
                return true;
            }
        }
        return false;
    }

    /** Solves in place for the variables in x and the equalities' multipliers at the start of z. */
    void solve(double[] x, double[] z) {
        int[] position = pattern.position;
        for (int node = 0; node < position.length; node++) {
            work[position[node]] = (node < x.length ? x[node] : z[node - x.length]) * scale[position[node]];
        }
        ldl.ftran(work);
        for (int node = 0; node < x.length; node++) {
            x[node] = work[position[node]] * scale[position[node]];
        }
        for (int node = x.length; node < position.length; node++) {
            z[node - x.length] = work[position[node]] * scale[position[node]];
        }
    }

    private void load(double[] values, double regularisation, double relative) {
        for (int step = 0; step < scale.length; step++) {
            int diagonal = pattern.diagonalSlot(step);
            for (int slot = pattern.columnStart[step]; slot < diagonal; slot++) {
                scaled.values[slot] = values[slot] * scale[step] * scale[pattern.rowIndex[slot]];
            }
            scaled.values[diagonal] =
                    (values[diagonal] * (1 + relative) + sign[step] * regularisation) * scale[step] * scale[step];
        }
    }

    private boolean pivotSignsHold() {
        var pivots = ldl.getD();
        for (int step = 0; step < sign.length; step++) {
            if (!(pivots.doubleValue(step, step) * sign[step] > 0)) {
                return false;
            }
        }
        return true;
    }
}
