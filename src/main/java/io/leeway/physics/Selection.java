package io.leeway.physics;

/** Quickselect on values that carry a label each. */
final class Selection {
    private Selection() {}

    /** Rearranges the range so that nothing before {@code rank} is smaller, and nothing after it larger, than it. */
    static void largestFirst(double[] values, int[] labels, int from, int to, int rank) {
        int low = from;
        int high = to - 1;
        while (low < high) {
            double pivot = values[rank];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] > pivot) {
                    left++;
                }
                while (values[right] < pivot) {
                    right--;
                }
                if (left <= right) {
                    swap(values, labels, left++, right--);
                }
            }
            if (right < rank) {
                low = left;
            }
            if (rank < left) {
                high = right;
            }
        }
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
