package io.leeway.uncertainty.internal.math;

/** Pearson's correlation of two series with gaps, over the steps that both have; zero if either is constant. */
public record PairedMoments(int count, double correlation) {
    /** Pairs each step of the first series with the second's {@code lag} steps before. */
    public static PairedMoments of(double[] first, double[] second, int lag) {
        int n = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumYy = 0;
        double sumXy = 0;
        for (int t = lag; t < first.length; t++) {
            double x = first[t];
            double y = second[t - lag];
            if (!Double.isNaN(x + y)) {
                n++;
                sumX += x;
                sumY += y;
                sumXx += x * x;
                sumYy += y * y;
                sumXy += x * y;
            }
        }
        double spreadX = n * sumXx - sumX * sumX;
        double spreadY = n * sumYy - sumY * sumY;
        if (spreadX <= 1e-9 * n * sumXx || spreadY <= 1e-9 * n * sumYy) {
            return new PairedMoments(n, 0);
        }
        return new PairedMoments(
                n, Math.max(-1, Math.min(1, (n * sumXy - sumX * sumY) / Math.sqrt(spreadX * spreadY))));
    }
}
