package io.leeway.uncertainty.internal.math;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The exact order statistics of a sample. It counts the values into cells and sorts only the cells that are asked for, which is
 * several times as fast as a quickselect, whose branches cannot be predicted.
 */
public final class Ranking {
    private static final int VALUES_PER_CELL = 4;

    private final double[] byCell;

    /** Where each cell ends. */
    private final int[] ends;

    private final BitSet sorted = new BitSet();

    /** Of so many leading values, of which there must be one. Those that are not finite are left out. */
    public Ranking(double[] values, int count) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < count; at++) {
            double value = values[at];
            least = value < least && Double.isFinite(value) ? value : least;
            most = value > most && Double.isFinite(value) ? value : most;
        }
        int cells = count / VALUES_PER_CELL + 1;
        double cellsPerUnit = (cells - 1) / Math.max(most - least, 1e-300);
        ends = new int[cells + 1];
        for (int at = 0; at < count; at++) {
            if (Double.isFinite(values[at])) {
                ends[(int) ((values[at] - least) * cellsPerUnit) + 1]++;
            }
        }
        for (int cell = 1; cell <= cells; cell++) {
            ends[cell] += ends[cell - 1];
        }
        byCell = new double[ends[cells]];
        for (int at = 0; at < count; at++) {
            if (Double.isFinite(values[at])) {
                byCell[ends[(int) ((values[at] - least) * cellsPerUnit)]++] = values[at];
            }
        }
    }

    public int size() {
        return byCell.length;
    }

    /** The value with so many before it in rising order. */
    public double at(int rank) {
        int low = 0;
        for (int high = ends.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (ends[middle] <= rank) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (!sorted.get(low)) {
            Arrays.sort(byCell, low == 0 ? 0 : ends[low - 1], ends[low]);
            sorted.set(low);
        }
        return byCell[rank];
    }

    /** The quantile that has each value in the middle of its share: Hyndman and Fan's fifth. NaN if there are no values. */
    public double hazen(double level) {
        return between(level * size() - 0.5);
    }

    /** The quantile below which a new value falls with this probability, on average: their sixth. */
    public double weibull(double level) {
        return between(level * (size() + 1) - 1);
    }

    private double between(double position) {
        if (size() == 0) {
            return Double.NaN;
        }
        double within = Math.max(0, Math.min(size() - 1, position));
        int below = (int) within;
        double lower = at(below);
        return lower + (within - below) * (at(Math.min(size() - 1, below + 1)) - lower);
    }
}
