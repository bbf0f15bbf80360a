package io.leeway.conic;

/**
 * A point of the homogeneous self-dual embedding, with its residuals. At the end either tau is positive and
 * {@code (x, s, z) / tau} is optimal, or kappa is and the point certifies that there is no optimum.
 */
final class Iterate {
    final double[] x;
    final double[] s;
    final double[] z;
    double tau = 1;
    double kappa = 1;

    /** {@code A'z + c tau} and {@code Ax + s - b tau}. */
    final double[] dualResidual;

    final double[] primalResidual;
    double dualNorm;
    double primalNorm;
    double cx;
    double bz;
    double sz;

    private final StandardForm form;
    private final double costSize;
    private final double rightSideSize;

    Iterate(StandardForm form) {
        this.form = form;
        x = new double[form.c.length];
        s = new double[form.b.length];
        z = new double[form.b.length];
        dualResidual = new double[x.length];
        primalResidual = new double[s.length];
        costSize = Math.max(1, Vectors.norm(form.c));
        rightSideSize = Math.max(1, Vectors.norm(form.b));
    }

    void measure() {
        Vectors.scale(dualResidual, tau, form.c);
        form.a.addTransposedTimes(z, 0, dualResidual);
        form.a.times(x, primalResidual);
        for (int row = 0; row < s.length; row++) {
            primalResidual[row] += s[row] - form.b[row] * tau;
        }
        dualNorm = Vectors.norm(dualResidual);
        primalNorm = Vectors.norm(primalResidual);
        cx = Vectors.dot(form.c, x);
        bz = Vectors.dot(form.b, z);
        sz = Vectors.dot(s, z);
    }

    double mu() {
        return (sz + tau * kappa) / (form.cones.degree() + 1);
    }

    /** The largest of the relative primal residual, dual residual and duality gap. */
    double optimalityError() {
        double gap = Math.max(Math.abs(cx + bz), sz / tau) / Math.max(tau, Math.min(Math.abs(cx), Math.abs(bz)));
        return Math.max(gap, Math.max(primalNorm / rightSideSize, dualNorm / costSize) / tau);
    }

    double primalError() {
        return primalNorm / rightSideSize / tau;
    }

    /** How far z is from proving that no point is feasible: {@code A'z = 0} with {@code b'z < 0}. */
    double infeasibilityError() {
        return bz < 0 && tau < kappa ? (dualNorm + tau * costSize) * rightSideSize / -bz : Double.POSITIVE_INFINITY;
    }

    /** How far x is from a ray along which the cost falls for ever. */
    double unboundednessError() {
        return cx < 0 && tau < kappa ? (primalNorm + tau * rightSideSize) * costSize / -cx : Double.POSITIVE_INFINITY;
    }
}
