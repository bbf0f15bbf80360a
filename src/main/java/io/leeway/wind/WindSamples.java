package io.leeway.wind;

import java.util.Arrays;

/**
 * Equally likely outcomes of the power available at each site, before caps. Every leading run whose length is a power
 * of two is a balanced sample by itself.
 */
public final class WindSamples {
    private final double[][] availableMw;
    private final int count;

    /** Takes over one row per site, in the system's order. With no sites there is one outcome. */
    public WindSamples(double[][] availableMw) {
        this.availableMw = availableMw;
        this.count = availableMw.length == 0 ? 1 : availableMw[0].length;
    }

    /** A wind that is known. */
    public static WindSamples certain(double... availableMw) {
        return new WindSamples(
                Arrays.stream(availableMw).mapToObj(mw -> new double[] {mw}).toArray(double[][]::new));
    }

    public int sites() {
        return availableMw.length;
    }

    public int count() {
        return count;
    }

    /** One site's outcomes. The array is shared, for speed, and must not be changed. */
    public double[] site(int site) {
        return availableMw[site];
    }

    /** The sum over the sites in each outcome. */
    public double[] totalMw() {
        double[] total = new double[count];
        for (double[] site : availableMw) {
            for (int i = 0; i < count; i++) {
                total[i] += site[i];
            }
        }
        return total;
    }

    /** The first {@code length} outcomes, or all of them if there are fewer. */
    public WindSamples head(int length) {
        return length >= count
                ? this
                : new WindSamples(Arrays.stream(availableMw)
                        .map(row -> Arrays.copyOf(row, length))
                        .toArray(double[][]::new));
    }
}
