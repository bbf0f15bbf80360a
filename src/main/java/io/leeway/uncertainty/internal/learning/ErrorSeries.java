package io.leeway.uncertainty.internal.learning;

import java.util.function.IntToDoubleFunction;

/**
 * The forecasts of one site or demand at one lead, and its usable observations, step by step over the window and on the
 * scale that it is learned on. NaN is a gap, and every observation has a forecast.
 */
public final class ErrorSeries {
    /** Series of one kind are each other's neighbours, and share their spells of large errors. */
    public enum Kind {
        WIND,
        SOLAR,
        DEMAND,
        HEAT
    }

    private final Kind kind;
    private final Scale scale;
    private final Levels past;
    private final IntToDoubleFunction comingLevel;
    private final IntToDoubleFunction mwPerLevel;

    /**
     * What was forecast and seen in each step of the window.
     *
     * @param lowerBound where a cap held the meter down
     * @param repeated where a reading only repeats that of a longer interval, and so shows no new error
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Levels(double[] forecast, double[] observed, boolean[] lowerBound, boolean[] repeated) {
        public Levels(int length) {
            this(new double[length], new double[length], new boolean[length], new boolean[length]);
        }
    }

    /**
     * Takes the levels over.
     *
     * @param comingLevel the forecast that a step beyond the window is planned on
     * @param mwPerLevel in any step, by which its errors are weighed against other series'
     */
    public ErrorSeries(
            Kind kind, Scale scale, Levels past, IntToDoubleFunction comingLevel, IntToDoubleFunction mwPerLevel) {
        this.kind = kind;
        this.scale = scale;
        this.past = past;
        this.comingLevel = comingLevel;
        this.mwPerLevel = mwPerLevel;
        for (int t = 0; t < length(); t++) {
            past.forecast[t] = scale.fromLevel(past.forecast[t]);
            past.observed[t] = scale.fromLevel(past.observed[t]);
        }
    }

    Kind kind() {
        return kind;
    }

    Scale scale() {
        return scale;
    }

    int length() {
        return past.observed.length;
    }

    double forecast(int t) {
        return t >= length() ? scale.fromLevel(comingLevel.applyAsDouble(t)) : t < 0 ? Double.NaN : past.forecast[t];
    }

    double observed(int t) {
        return t < 0 || t >= length() ? Double.NaN : past.observed[t];
    }

    double error(int t) {
        return t < 0 || t >= length() ? Double.NaN : past.observed[t] - past.forecast[t];
    }

    /** Whether the meter gave only a lower bound, which {@link CappedSteps} then raises. */
    boolean lowerBound(int t) {
        return t >= 0 && t < length() && past.lowerBound[t] && !Double.isNaN(past.observed[t]);
    }

    boolean repeated(int t) {
        return past.repeated[t];
    }

    void replace(int t, double value) {
        past.observed[t] = value;
    }

    /** The power that a value on its scale stands for in a step. */
    double mwOf(double value, int t) {
        double level = scale.toLevel(value);
        return mwPerLevel.applyAsDouble(t)
                * switch (kind) {
                    case WIND -> Math.max(0, Math.min(1, level));
                    case SOLAR, HEAT -> Math.max(0, level);
                    case DEMAND -> level;
                };
    }

    double mwPerLevel(int t) {
        return mwPerLevel.applyAsDouble(t);
    }

    /** Steps that tell what really happened. */
    public int usableSteps() {
        int usable = 0;
        for (int t = 0; t < length(); t++) {
            usable += Double.isNaN(past.observed[t]) || past.lowerBound[t] ? 0 : 1;
        }
        return usable;
    }

    /** The last step before this one with an observation; negative if there is none. */
    int latestBefore(int step) {
        int t = Math.min(step, length()) - 1;
        while (t >= 0 && Double.isNaN(past.observed[t])) {
            t--;
        }
        return t;
    }
}
