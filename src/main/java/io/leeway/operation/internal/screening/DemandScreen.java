package io.leeway.operation.internal.screening;

import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.system.DemandPoint;
import io.leeway.system.TimeGrid;
import io.leeway.uncertainty.internal.history.KnownStep;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Judges a demand's readings: a feeder's as its scale, and others in MW or Mvar. */
final class DemandScreen extends HistoryScreen {
    /** These are multiples of the demand's size. */
    private static final double WRONG_UNIT = 100;

    private static final double HABIT = 5;
    private static final double SPIKE_WITH_NO_PAST = 2;
    private static final double SPIKE = 0.3;
    private static final double CLEARLY_OFF = 0.1;
    private static final double NOTHING = 0.005;

    /** These two are multiples of its usual move. */
    private static final double SPIKE_MOVES = 8;

    private static final double CLEARLY_OFF_MOVES = 4;

    private static final double ABOVE_LARGEST = 1.25;
    private static final int READINGS_FOR_A_PAST = 24;

    /** A load that has had more spikes than this lately is one that has spikes. */
    private static final double SPIKES_FOR_A_HABIT = 2;

    private static final double MEMORY_HOURS = 336;

    private final DemandPoint point;
    private final double stated;
    private final double leastSize;
    private final double mwPerUnit;
    private final double mostCarried;
    private final int memorySteps;
    private final double fading;

    private double before = Double.NaN;
    private double forecastBefore = Double.NaN;
    private int believed;
    private double usualSize;
    private double usualMove;
    private double largestDeparture;
    private double spikes;
    private long zeroUsualUntil = Long.MIN_VALUE;
    private long oppositeUsualUntil = Long.MIN_VALUE;

    /**
     * @param stated its value in the system file
     * @param leastSize below which a small stated value does not make a reading seem large
     * @param mostCarried by the network, in the unit of its readings
     */
    DemandScreen(
            DemandPoint point, double stated, double leastSize, double mwPerUnit, double mostCarried, TimeGrid grid) {
        super(grid);
        this.point = point;
        this.stated = stated;
        this.leastSize = leastSize;
        this.mwPerUnit = mwPerUnit;
        this.mostCarried = mostCarried;
        memorySteps = grid.stepsIn(MEMORY_HOURS);
        fading = 1 - 1.0 / memorySteps;
    }

    @Override
    @Nullable
    Doubt doubt(long index, KnownStep step) {
        double value = step.observedMw();
        double forecast = forecast(step);
        double size = Math.max(usualSize, Math.abs(forecast));
        double widest = Math.max(size, leastSize);
        if (Math.abs(value) > mostCarried) {
            return Doubt.BEYOND_NETWORK;
        } else if (widest > 0 && Math.abs(value) > WRONG_UNIT * widest) {
            return Doubt.WRONG_UNIT;
        } else if (point.heat() && value < -NOTHING * widest) {
            return Doubt.NEGATIVE;
        }
        var expected = Expected.of(forecast, before, forecastBefore);
        double departure = Math.abs(expected.departure(value));
        boolean hasPast = believed >= READINGS_FOR_A_PAST;
        double spike = hasPast
                ? Math.max(
                        Math.max(SPIKE * (point.reactive() || point.heat() ? widest : size), SPIKE_MOVES * usualMove),
                        ABOVE_LARGEST * largestDeparture)
                : SPIKE_WITH_NO_PAST * widest;
        if (!point.reactive() && departure > Math.max(CLEARLY_OFF * size, CLEARLY_OFF_MOVES * usualMove)) {
            boolean feeder = point.place() == DemandPoint.Place.FEEDER;
            if (Math.abs(value) <= NOTHING * size && index > zeroUsualUntil && (feeder || believed > 0)) {
                return feeder ? Doubt.DEAD : Doubt.DROP_TO_ZERO;
            } else if (value * forecast < 0
                    && index > oppositeUsualUntil
                    && Math.abs(expected.departure(-value)) <= spike) {
                return Doubt.MIRRORED;
            }
        }
        return spike > 0 && departure > spike && !isHabit(departure, size) ? Doubt.SPIKE : null;
    }

    private boolean isHabit(double departure, double size) {
        if (departure > HABIT * size) {
            return false;
        }
        return spikes++ > SPIKES_FOR_A_HABIT;
    }

    private double forecast(KnownStep step) {
        return step.forecastCount() == 0 ? stated : step.forecastMw(0);
    }

    @Override
    boolean alike(KnownStep one, KnownStep other) {
        double first = one.observedMw() - before;
        double second = other.observedMw() - before;
        return !(first * second < 0 || Math.abs(first - second) > Math.max(Math.abs(first), Math.abs(second)) / 2);
    }

    @Override
    void believe(long index, KnownStep step) {
        double value = step.observedMw();
        double forecast = forecast(step);
        double weight = 1.0 / Math.min(++believed, memorySteps);
        usualSize += weight * (Math.abs(value) - usualSize);
        if (believed > 1) {
            usualMove += weight * (Math.abs(value - before - (forecast - forecastBefore)) - usualMove);
            largestDeparture = Math.max(
                    fading * largestDeparture,
                    Math.abs(Expected.of(forecast, before, forecastBefore).departure(value)));
        }
        spikes *= fading;
        if (Math.abs(value) <= NOTHING * usualSize) {
            zeroUsualUntil = index + memorySteps;
        } else if (value * forecast < 0) {
            oppositeUsualUntil = index + memorySteps;
        }
        before = value;
        forecastBefore = forecast;
    }

    @Override
    SetAside worded(Instant start, Instant end, KnownStep step, Doubt doubt) {
        return doubt.about(point.label(), start, end, mwPerUnit * step.observedMw(), point.reactive() ? "Mvar" : "MW");
    }
}
