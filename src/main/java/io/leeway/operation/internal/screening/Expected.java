package io.leeway.operation.internal.screening;

/**
 * Where a reading would be no surprise: between its forecast, the reading before it, and that reading moved as the forecast has.
 * A forecast that is missing is NaN.
 */
record Expected(double low, double high) {
    static Expected of(double forecast, double before, double forecastBefore) {
        double moved = before + (forecast - forecastBefore);
        return new Expected(least(forecast, least(before, moved)), -least(-forecast, least(-before, -moved)));
    }

    private static double least(double one, double other) {
        return Double.isNaN(one) || other < one ? other : one;
    }

    /** Negative below it, and zero within it or where nothing is expected. */
    double departure(double value) {
        return value > high ? value - high : value < low ? value - low : 0;
    }
}
