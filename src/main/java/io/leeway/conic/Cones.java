package io.leeway.conic;

import java.util.Arrays;

/** Where each kind of cone lies among the rows, and the operations that need no scaling. */
final class Cones {
    final int zero;
    final int linearEnd;
    final int count;
    final int rows;

    /** First row of each second-order cone, and then the number of rows. */
    final int[] start;

    Cones(int zero, int nonNegative, int[] sizes) {
        this.zero = zero;
        linearEnd = zero + nonNegative;
        count = sizes.length;
        start = new int[count + 1];
        start[0] = linearEnd;
        for (int cone = 0; cone < count; cone++) {
            start[cone + 1] = start[cone] + sizes[cone];
        }
        rows = start[count];
    }

    boolean sameShape(Cones other) {
        return zero == other.zero && Arrays.equals(start, other.start);
    }

    int degree() {
        return linearEnd - zero + count;
    }

    /** Moves a vector along the cones' axes until it is well inside them. */
    void moveInside(double[] v) {
        double least = Double.POSITIVE_INFINITY;
        double positive = 0;
        for (int row = zero; row < linearEnd; row++) {
            least = Math.min(least, v[row]);
            positive += Math.max(v[row], 0);
        }
        for (int cone = 0; cone < count; cone++) {
            double margin = v[start[cone]] - Math.sqrt(tailDot(v, v, cone));
            least = Math.min(least, margin);
            positive += Math.max(margin, 0);
        }
        double shift = Math.max(0, Math.max(1, 0.1 * positive / Math.max(1, degree())) - least);
        for (int row = zero; row < linearEnd; row++) {
            v[row] += shift;
        }
        for (int cone = 0; cone < count; cone++) {
            v[start[cone]] += shift;
        }
    }

    /** The reciprocal of the longest step from v along d that stays in the cones; zero if there is no end to it. */
    double inverseStep(double[] v, double[] d) {
        double inverse = 0;
        for (int row = zero; row < linearEnd; row++) {
            if (-d[row] > inverse * v[row]) {
                inverse = -d[row] / v[row];
            }
        }
        for (int cone = 0; cone < count; cone++) {
            int head = start[cone];
            double size = determinant(v, cone);
            double cross = v[head] * d[head] - tailDot(v, d, cone);
            double curve = d[head] * d[head] - tailDot(d, d, cone);
            double root = (Math.sqrt(Math.max(cross * cross - curve * size, 0)) - cross) / size;
            if (root > inverse) {
                inverse = root;
            }
        }
        return inverse;
    }

    /** The square of the head less that of the tail. */
    double determinant(double[] v, int cone) {
        return v[start[cone]] * v[start[cone]] - tailDot(v, v, cone);
    }

    double tailDot(double[] u, double[] v, int cone) {
        double sum = 0;
        for (int row = start[cone] + 1, end = start[cone + 1]; row < end; row++) {
            sum += u[row] * v[row];
        }
        return sum;
    }
}
