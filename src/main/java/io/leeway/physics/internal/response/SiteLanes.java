package io.leeway.physics.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the controlled sites have, may deliver and do deliver, by site and lane. A site obeys the lowest of its ceilings. */
public final class SiteLanes {
    /** Input: the power that each site has under its cap, and the reactive power that it is told for each MW. */
    public final double[][] offeredMw;

    public final double[] mvarPerMw;
    public final double[][] deliveredMw;

    /** By its curve. */
    final double[][] mvar;

    /** Since the last sweep. Each controller allows for what those before it have done, or they would all answer one overload. */
    final double[][] movedMw;

    final double[][] movedMvar;
    private final List<List<double[]>> ceilingsMw = new ArrayList<>();

    SiteLanes(int sites, int lanes) {
        offeredMw = new double[sites][lanes];
        mvarPerMw = new double[sites];
        deliveredMw = new double[sites][lanes];
        mvar = new double[sites][lanes];
        movedMw = new double[sites][lanes];
        movedMvar = new double[sites][lanes];
        IntStream.range(0, sites).forEach(site -> ceilingsMw.add(new ArrayList<>()));
    }

    /** One controller's own, which is infinite while it does not act. */
    double[] newCeiling(int site) {
        var ceiling = new double[offeredMw[site].length];
        ceilingsMw.get(site).add(ceiling);
        return ceiling;
    }

    void start() {
        for (int site = 0; site < offeredMw.length; site++) {
            ceilingsMw.get(site).forEach(ceiling -> Arrays.fill(ceiling, Double.POSITIVE_INFINITY));
            System.arraycopy(offeredMw[site], 0, deliveredMw[site], 0, deliveredMw[site].length);
            Arrays.fill(mvar[site], 0);
        }
    }

    /** All else that holds a site down beside one of its ceilings, beginning with what it has. Ask once all have been made. */
    @SuppressWarnings("ReferenceEquality")
    double[][] othersThan(double[] ceiling, int site) {
        return Stream.concat(
                        Stream.<double[]>of(offeredMw[site]),
                        ceilingsMw.get(site).stream().filter(other -> other != ceiling))
                .toArray(double[][]::new);
    }

    static double lowest(double[][] limitsMw, int lane) {
        double lowest = limitsMw[0][lane];
        for (int at = 1; at < limitsMw.length; at++) {
            lowest = Math.min(lowest, limitsMw[at][lane]);
        }
        return lowest;
    }

    /** Returns how far that moves it. */
    double deliver(int site, int lane, double powerMw) {
        double moved = powerMw - deliveredMw[site][lane];
        deliveredMw[site][lane] = powerMw;
        movedMw[site][lane] += moved;
        return Math.abs(moved);
    }

    public double trimmedMw(int site, int lane) {
        return offeredMw[site][lane] - deliveredMw[site][lane];
    }

    /** What is trimmed, if this is the first of the ceilings that hold the site where it is. */
    @SuppressWarnings("ReferenceEquality")
    double trimmedBy(double[] ceiling, int site, int lane) {
        if (ceiling[lane] > deliveredMw[site][lane]) {
            return 0;
        }
        for (double[] other : ceilingsMw.get(site)) {
            if (other[lane] <= deliveredMw[site][lane]) {
                return other == ceiling ? trimmedMw(site, lane) : 0;
            }
        }
        return 0;
    }
}
