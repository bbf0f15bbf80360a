package io.leeway.uncertainty.internal.math;

import java.util.Arrays;

/** Straight lines between points whose x never falls, continued beyond both ends with a given slope. */
public final class Polyline {
    private final double[] x;
    private final double[] y;
    private final double outerSlope;

    public Polyline(double[] x, double[] y, double outerSlope) {
        this.x = x;
        this.y = y;
        this.outerSlope = outerSlope;
    }

    public double at(double position) {
        int found = Arrays.binarySearch(x, position);
        if (found >= 0) {
            return y[found];
        }
        int above = -found - 1;
        if (above == 0 || above == x.length) {
            int end = Math.max(0, above - 1);
            return y[end] + outerSlope * (position - x[end]);
        }
        return y[above - 1] + (y[above] - y[above - 1]) * (position - x[above - 1]) / (x[above] - x[above - 1]);
    }
}
