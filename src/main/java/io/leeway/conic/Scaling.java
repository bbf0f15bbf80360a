package io.leeway.conic;

import java.util.Arrays;

/** The Nesterov-Todd scaling W of a primal-dual pair: the symmetric map for which {@code W z = W⁻¹ s = lambda}. */
final class Scaling {
    private final Cones cones;

    /** For a non-negative row z / s; for a second-order cone its unit scaling point. */
    final double[] w;

    /** The squared size of each second-order cone's scaling, inverted. */
    final double[] inverseEtaSquared;

    private final double[] eta;
    private final double[] lambda;
    private final double[] scaledS;
    private final double[] scaledZ;

    /** Starts as the identity. */
    Scaling(Cones cones) {
        this.cones = cones;
        w = new double[cones.rows];
        eta = new double[cones.count];
        inverseEtaSquared = new double[cones.count];
        lambda = new double[cones.rows];
        scaledS = new double[cones.rows];
        scaledZ = new double[cones.rows];
        Arrays.fill(w, cones.zero, cones.linearEnd, 1);
        Arrays.fill(inverseEtaSquared, 1);
        for (int cone = 0; cone < cones.count; cone++) {
            w[cones.start[cone]] = 1;
        }
    }

    /** Returns false if rounding has put either point on the edge of a cone. */
    boolean update(double[] s, double[] z) {
        for (int row = cones.zero; row < cones.linearEnd; row++) {
            w[row] = z[row] / s[row];
        }
        for (int cone = 0; cone < cones.count; cone++) {
            int head = cones.start[cone];
            double sSize = Math.sqrt(cones.determinant(s, cone));
            double zSize = Math.sqrt(cones.determinant(z, cone));
            if (!(sSize > 0 && zSize > 0)) {
                return false;
            }
            double twoGamma = Math.sqrt(2 + 2 * (s[head] * z[head] + cones.tailDot(s, z, cone)) / (sSize * zSize));
            double sWeight = 1 / (sSize * twoGamma);
            double zWeight = 1 / (zSize * twoGamma);
            for (int row = head + 1; row < cones.start[cone + 1]; row++) {
                w[row] = s[row] * sWeight - z[row] * zWeight;
            }
            w[head] = Math.sqrt(1 + cones.tailDot(w, w, cone));
            inverseEtaSquared[cone] = zSize / sSize;
            eta[cone] = Math.sqrt(sSize / zSize);
            scale(z, lambda, cone, 1, eta[cone]);
        }
        return true;
    }

    /** Multiplies the cone rows by W⁻². The result may be the argument. */
    void timesInverseSquare(double[] v, double[] result) {
        for (int row = cones.zero; row < cones.linearEnd; row++) {
            result[row] = w[row] * v[row];
        }
        for (int cone = 0; cone < cones.count; cone++) {
            int head = cones.start[cone];
            double twice = 2 * (w[head] * v[head] - cones.tailDot(w, v, cone));
            result[head] = inverseEtaSquared[cone] * (twice * w[head] - v[head]);
            for (int row = head + 1; row < cones.start[cone + 1]; row++) {
                result[row] = inverseEtaSquared[cone] * (v[row] - twice * w[row]);
            }
        }
    }

    /**
     * The g of the corrector's condition {@code ds + W² dz = -g}: it aims at the central point {@code target} and
     * cancels the second-order term of the predictor's step (ds, dz).
     */
    void corrector(double[] s, double[] z, double[] ds, double[] dz, double target, double[] g) {
        for (int row = cones.zero; row < cones.linearEnd; row++) {
            g[row] = s[row] + (ds[row] * dz[row] - target) / z[row];
        }
        for (int cone = 0; cone < cones.count; cone++) {
            int head = cones.start[cone];
            int end = cones.start[cone + 1];
            scale(ds, scaledS, cone, -1, 1 / eta[cone]);
            scale(dz, scaledZ, cone, 1, eta[cone]);
            double productHead = scaledS[head] * scaledZ[head] + cones.tailDot(scaledS, scaledZ, cone) - target;
            for (int row = head + 1; row < end; row++) {
                g[row] = scaledS[head] * scaledZ[row] + scaledZ[head] * scaledS[row];
            }
            // Divides by lambda in the cone's Jordan algebra.
            g[head] = (lambda[head] * productHead - cones.tailDot(lambda, g, cone)) / cones.determinant(lambda, cone);
            for (int row = head + 1; row < end; row++) {
                g[row] = (g[row] - g[head] * lambda[row]) / lambda[head];
            }
            scale(g, g, cone, 1, eta[cone]);
            for (int row = head; row < end; row++) {
                g[row] += s[row];
            }
        }
    }

    /** Applies the cone's hyperbolic rotation, or for a sign of -1 its inverse, and then the size. */
    private void scale(double[] v, double[] result, int cone, int sign, double size) {
        int head = cones.start[cone];
        double along = sign * cones.tailDot(w, v, cone);
        double weight = sign * (v[head] + along / (1 + w[head]));
        result[head] = size * (w[head] * v[head] + along);
        for (int row = head + 1; row < cones.start[cone + 1]; row++) {
            result[row] = size * (v[row] + weight * w[row]);
        }
    }
}
