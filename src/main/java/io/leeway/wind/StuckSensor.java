package io.leeway.wind;

import java.util.Arrays;

/** Finds readings that repeat to the last digit while the forecast says that they should not. */
final class StuckSensor {
    private static final int HOURS = 8;
    private static final double FORECAST_MOVE = 0.2;

    // A calm or a gale gives the same power for days, so at either end of the curve more evidence is needed.
    private static final int HOURS_AT_AN_END = 24;
    private static final double DISAGREEMENT = 0.4;
    private static final double PLATEAU = 0.9;

    private StuckSensor() {}

    /** Turns stuck levels into gaps. Returns the length of the last run of readings if that is stuck, else zero. */
    static int blankOut(double[] observed, double[] forecast, boolean[] capped) {
        int latest = 0;
        int end;
        for (int start = 0; start < observed.length; start = end) {
            end = start + 1;
            if (Double.isNaN(observed[start])) {
                continue;
            }
            while (end < observed.length && observed[end] == observed[start] && !capped[end]) {
                end++;
            }
            latest = end - start >= HOURS && stuck(observed[start], forecast, start, end) ? end - start : 0;
            Arrays.fill(observed, start, start + latest, Double.NaN);
        }
        return latest;
    }

    private static boolean stuck(double level, double[] forecast, int start, int end) {
        var expected = Arrays.stream(forecast, start, end).summaryStatistics();
        long disagreements = Arrays.stream(forecast, start, end)
                .filter(value -> Math.abs(value - level) > DISAGREEMENT)
                .count();
        if (disagreements >= HOURS_AT_AN_END) {
            return true;
        }
        boolean atAnEnd = level <= 0 || (level >= PLATEAU && level <= 1);
        return !atAnEnd && expected.getMax() - expected.getMin() > FORECAST_MOVE;
    }
}
