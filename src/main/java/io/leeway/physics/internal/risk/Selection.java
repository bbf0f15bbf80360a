package io.leeway.physics.internal.risk;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Quickselect on values that carry a label each. */
public final class Selection {
    /** So many leading values set a gate for the rest, at twice the rank that is needed and this much further. */
    private static final int HEAD = 512;

    private static final int SURE = 4;

    private Selection() {}

    /** Rearranges the range so that nothing before {@code rank} is smaller, and nothing after it larger, than it. */
    public static void largestFirst(double[] values, int[] labels, int from, int to, int rank) {
        int low = from;
        int high = to - 1;
        while (low < high) {
            double pivot = values[rank];
            swap(values, labels, rank, high);
            int larger = moveForward(values, labels, low, high, pivot);
            swap(values, labels, larger, high);
            // Under a cap most values tie, and they would otherwise leave the range one at a time.
            int tied = larger == low && rank > low
                    ? moveForward(values, labels, low + 1, high + 1, Math.nextDown(pivot))
                    : larger + 1;
            if (rank < larger) {
                high = larger - 1;
            } else if (rank >= tied) {
                low = tied;
            } else {
                return;
            }
        }
    }

    /** So many of the largest values, each times a sign, the largest first. The leading values must be a fair sample of all. */
    public static double[] largest(double[] values, int sign, int count) {
        int head = Math.min(values.length, HEAD);
        double[] kept = Arrays.stream(values, 0, head)
                .map(value -> -sign * value)
                .sorted()
                .toArray();
        int rank = (int) (2L * count * head / values.length) + SURE;
        double gate = rank < head ? kept[rank] : Double.POSITIVE_INFINITY;
        var passed = DoubleStream.builder();
        for (double value : values) {
            if (-sign * value <= gate) {
                passed.add(-sign * value);
            }
        }
        kept = passed.build().toArray();
        kept = kept.length < count
                ? Arrays.stream(values).map(value -> -sign * value).toArray()
                : kept;
        Arrays.sort(kept);
        return Arrays.stream(kept, 0, count).map(value -> -value).toArray();
    }

    /** Moves the values above a bound to the start of a range, and returns where they end. A branch here would be mispredicted. */
    private static int moveForward(double[] values, int[] labels, int from, int to, double bound) {
        int end = from;
        for (int at = from; at < to; at++) {
            double value = values[at];
            swap(values, labels, at, end);
            end += (int) (Double.doubleToRawLongBits(bound - value) >>> 63);
        }
        return end;
    }

    /**
     * The places of the values within {@code reach} of a rank that has been selected, which it brings there. If any of them
     * tie with the rank's own, only those.
     */
    public static int[] neighbours(double[] values, int[] labels, int size, int rank, int reach) {
        int first = rank - reach;
        int last = Math.min(rank + reach, size - 1);
        if (first < rank) {
            largestFirst(values, labels, 0, rank, first);
        }
        if (last > rank) {
            largestFirst(values, labels, rank + 1, size, last);
        }
        int[] tied = IntStream.rangeClosed(first, last)
                .filter(at -> values[at] == values[rank])
                .toArray();
        return tied.length > 1 ? tied : IntStream.rangeClosed(first, last).toArray();
    }

    private static void swap(double[] values, int[] labels, int first, int second) {
        double value = values[first];
        values[first] = values[second];
        values[second] = value;
        int label = labels[first];
        labels[first] = labels[second];
        labels[second] = label;
    }
}
