package io.leeway.uncertainty.internal.learning;

import java.util.Arrays;

/** Finds readings that repeat to the last digit while the forecast says that they should not. */
public final class StuckSensor {
    private static final int HOURS = 8;
    private static final double FORECAST_MOVE = 0.2;

    /** Demand is never steady to the last digit, so a smaller move of its forecast is enough. */
    private static final double DEMAND_MOVE = 0.05;

    // A calm or a gale gives the same power for days, so at either end of the curve more evidence is needed.
    private static final int HOURS_AT_AN_END = 24;
    private static final double DISAGREEMENT = 0.4;
    private static final double PLATEAU = 0.9;

    private StuckSensor() {}

    /** Turns stuck levels into gaps, and says whether the last run of readings is stuck. */
    public static boolean blankOut(ErrorSeries.Levels levels, ErrorSeries.Kind kind, Window window) {
        double[] observed = levels.observed();
        int leastSteps = window.stepsIn(HOURS);
        boolean stuck = false;
        int end;
        for (int start = 0; start < observed.length; start = end) {
            end = start + 1;
            if (Double.isNaN(observed[start])) {
                continue;
            }
            while (end < observed.length && observed[end] == observed[start] && !levels.lowerBound()[end]) {
                end++;
            }
            stuck = end - start >= leastSteps
                    && stuck(observed[start], Arrays.copyOfRange(levels.forecast(), start, end), kind, window);
            if (stuck) {
                Arrays.fill(observed, start, end, Double.NaN);
            }
        }
        return stuck;
    }

    private static boolean stuck(double level, double[] forecast, ErrorSeries.Kind kind, Window window) {
        if (Arrays.stream(forecast)
                        .filter(value -> Math.abs(value - level) > DISAGREEMENT)
                        .count()
                >= window.stepsIn(HOURS_AT_AN_END)) {
            return true;
        }
        var expected = Arrays.stream(forecast).summaryStatistics();
        double move = expected.getMax() - expected.getMin();
        boolean atAnEnd = level <= 0 || (kind != ErrorSeries.Kind.HEAT && level >= PLATEAU && level <= 1);
        return kind == ErrorSeries.Kind.DEMAND ? move > DEMAND_MOVE : !atAnEnd && move > FORECAST_MOVE;
    }
}
