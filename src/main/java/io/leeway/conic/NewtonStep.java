package io.leeway.conic;

import java.util.Arrays;

/** Mehrotra's predictor-corrector step on the self-dual embedding: one factorisation and three solves. */
final class NewtonStep {
    private static final double SHARE_OF_LONGEST = 0.99;

    /** A step may leave this share of the present residual as its own error. */
    private static final double STEP_ACCURACY = 1e-3;

    private static final double LEAST_RESIDUAL = 1e-11;

    private final StandardForm form;
    private final Iterate point;
    private final Scaling scaling;
    private final KktSystem kkt;
    private final KktSystem.Solution perTau;
    private final KktSystem.Solution direction;
    private final double[] ds;
    private final double[] g;
    private final double[] dualTarget;
    private double tauDenominator;
    private double dTau;
    private double dKappa;

    NewtonStep(StandardForm form, Iterate point, Factorisation factorisation) {
        this.form = form;
        this.point = point;
        scaling = new Scaling(form.cones);
        kkt = new KktSystem(form.a, scaling, factorisation);
        perTau = new KktSystem.Solution(form.a);
        direction = new KktSystem.Solution(form.a);
        ds = new double[form.b.length];
        g = new double[form.b.length];
        dualTarget = new double[form.c.length];
    }

    /** Puts the point at the least-squares primal and dual solutions, moved inside the cones. */
    boolean start() {
        if (!kkt.factor()) {
            return false;
        }
        System.arraycopy(form.b, 0, direction.z, 0, ds.length);
        kkt.solve(direction);
        System.arraycopy(direction.x, 0, point.x, 0, point.x.length);
        Vectors.scale(point.s, -1, direction.z);
        Arrays.fill(point.s, 0, form.cones.zero, 0);
        form.cones.moveInside(point.s);

        Vectors.scale(perTau.x, -1, form.c);
        kkt.solve(perTau);
        System.arraycopy(perTau.z, 0, point.z, 0, ds.length);
        form.cones.moveInside(point.z);
        return true;
    }

    /** Moves the point, whose residuals must be current, and returns the step's length: zero if there is none. */
    double take() {
        if (!scaling.update(point.s, point.z) || !kkt.factor()) {
            return 0;
        }
        solvePerTau();

        findDirection(1, point.s, point.tau * point.kappa, false);
        double centring = Math.pow(1 - Math.min(1, longestStep()), 3);
        double target = centring * point.mu();

        scaling.corrector(point.s, point.z, ds, direction.z, target, g);
        findDirection(1 - centring, g, point.tau * point.kappa + dTau * dKappa - target, true);
        double length = Math.min(1, SHARE_OF_LONGEST * longestStep());
        if (!Double.isFinite(length * dTau)) {
            return 0;
        }
        Vectors.addScaled(point.x, length, direction.x);
        Vectors.addScaled(point.s, length, ds);
        Vectors.addScaled(point.z, length, direction.z);
        point.tau += length * dTau;
        point.kappa += length * dKappa;
        return length;
    }

    private void solvePerTau() {
        if (point.tau > point.kappa) {
            solvePerTauNearOptimum();
        } else {
            Vectors.scale(perTau.x, -1, form.c);
            Vectors.scale(perTau.z, 1, form.b);
            kkt.solve(perTau);
        }
        tauDenominator = Vectors.dot(form.c, perTau.x) + Vectors.dot(form.b, perTau.z) - point.kappa / point.tau;
    }

    /** The answer for the right side (-c, b) tends to the point over tau, so only the small difference is solved for. */
    private void solvePerTauNearOptimum() {
        double inverseTau = 1 / point.tau;
        Vectors.scale(perTau.x, -inverseTau, point.dualResidual);
        Vectors.combine(perTau.z, 2 * inverseTau, point.s, -inverseTau, point.primalResidual);
        kkt.solve(perTau);
        Vectors.addScaled(perTau.x, inverseTau, point.x);
        Vectors.addScaled(perTau.z, inverseTau, point.z);
        for (int row = 0; row < ds.length; row++) {
            perTau.ax[row] += form.b[row] + inverseTau * (point.primalResidual[row] - point.s[row]);
        }
    }

    /** The direction that removes this share of the residuals, under the given complementarity terms. */
    private void findDirection(double share, double[] coneTerm, double tauTerm, boolean accurate) {
        Vectors.scale(direction.x, -share, point.dualResidual);
        Vectors.combine(direction.z, 1, coneTerm, -share, point.primalResidual);
        kkt.solve(direction);
        double gapResidual = point.kappa + point.cx + point.bz;
        dTau = (tauTerm / point.tau
                        - share * gapResidual
                        - Vectors.dot(form.c, direction.x)
                        - Vectors.dot(form.b, direction.z))
                / tauDenominator;
        dKappa = -(tauTerm + point.kappa * dTau) / point.tau;
        direction.addScaled(dTau, perTau);
        Vectors.combine(ds, dTau, form.b, -share, point.primalResidual);
        if (accurate) {
            Vectors.combine(dualTarget, -dTau, form.c, -share, point.dualResidual);
            kkt.refine(direction, dualTarget, ds, tolerance(point.dualNorm), tolerance(point.primalNorm));
        }
        Vectors.addScaled(ds, -1, direction.ax);
        Arrays.fill(ds, 0, form.cones.zero, 0);
    }

    private double tolerance(double residual) {
        return Math.max(STEP_ACCURACY * residual, LEAST_RESIDUAL * point.tau);
    }

    private double longestStep() {
        double cones = Math.max(form.cones.inverseStep(point.s, ds), form.cones.inverseStep(point.z, direction.z));
        return 1 / Math.max(cones, Math.max(-dTau / point.tau, -dKappa / point.kappa));
    }
}
