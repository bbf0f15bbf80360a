package io.leeway.uncertainty.internal.sources;

import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.history.Timeline;
import io.leeway.uncertainty.internal.learning.Window;
import io.leeway.uncertainty.internal.math.LeastSquares;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A hub's heat demand as the outdoor temperature, the time of day and the day of the week have explained it. */
public final class HeatByWeather {
    /** The temperature's key in the history, which no site can have. It is stored. */
    public static final String TEMPERATURE = "TEMPERATURE\t";

    /** Below each of these a building needs more heat for each degree than above. Two bends fit most bases. */
    private static final double[] BASES_C = {16, 8};

    /** Buildings answer the weather of the last day as well as that of the hour. */
    private static final double INERTIA_HOURS = 24;

    private static final double DEGREES_PER_UNIT = 10;
    private static final int HARMONICS = 3;
    private static final int FEATURES = 3 + BASES_C.length + 6 * HARMONICS;

    /** With less, a mild week would be all that it knew of the cold. */
    private static final int LEAST_HOURS = 72;

    private static final int MOST_DAYS_BACK = 7;

    private final Timeline temperatures;
    private final ZoneId zone;
    private final Window window;
    private final double[] pastC;
    private final double[] laggedC;
    private final double[] coefficients;
    private final boolean fitted;

    private HeatByWeather(KnownStep[] heat, Timeline temperatures, ZoneId zone, Window window, double leadHours) {
        this.temperatures = temperatures;
        this.zone = zone;
        this.window = window;
        pastC = Arrays.stream(temperatures.slice(window.first(), window.length()))
                .mapToDouble(step ->
                        step.forecastCount() == 0 ? Double.NaN : step.forecastMw(Meter.nearestIssue(step, leadHours)))
                .toArray();
        laggedC = new double[pastC.length];
        Arrays.setAll(laggedC, t -> lagged(t == 0 ? Double.NaN : laggedC[t - 1], pastC[t]));
        var regression = new LeastSquares(FEATURES);
        for (int t = 0; t < pastC.length; t++) {
            if (!Double.isNaN(pastC[t] + heat[t].observedMw())) {
                regression.add(features(t, pastC[t], laggedC[t]), heat[t].observedMw());
            }
        }
        fitted = window.hoursOf(regression.rows())
                >= Math.min(LEAST_HOURS, window.learning().windowHours() / 2);
        coefficients = regression.solve();
    }

    /** Empty until enough of the window has both a reading and a temperature. */
    static Optional<HeatByWeather> fit(
            KnownStep[] heat, Timeline temperatures, ZoneId zone, Window window, double leadHours) {
        return temperatures.hasForecastSince(window.first())
                ? Optional.of(new HeatByWeather(heat, temperatures, zone, window, leadHours))
                        .filter(model -> model.fitted)
                : Optional.empty();
    }

    private double lagged(double beforeC, double nowC) {
        return Double.isNaN(nowC)
                ? beforeC
                : Double.isNaN(beforeC) ? nowC : beforeC + (nowC - beforeC) / window.stepsIn(INERTIA_HOURS);
    }

    /** NaN for a step of the window that has no temperature, and for a later one if none is known of the week before it. */
    double mw(int t) {
        double nowC = t < pastC.length ? pastC[t] : comingC(t);
        if (Double.isNaN(nowC)) {
            return Double.NaN;
        }
        double lagC = laggedC[Math.min(t, pastC.length - 1)];
        for (int step = pastC.length; step <= t; step++) {
            lagC = lagged(lagC, latestC(step));
        }
        return Math.max(0, LeastSquares.dot(coefficients, features(t, nowC, lagC)));
    }

    boolean knowsTemperatureOf(int t) {
        return !Double.isNaN(latestC(t));
    }

    /** Its own, or else that at the same time of an earlier day. */
    private double comingC(int t) {
        return IntStream.rangeClosed(0, MOST_DAYS_BACK)
                .mapToDouble(days -> latestC(t - days * window.stepsIn(24)))
                .filter(Double::isFinite)
                .findFirst()
                .orElse(Double.NaN);
    }

    private double latestC(int t) {
        var step = temperatures.get(window.first() + t);
        return step.forecastCount() == 0 ? Double.NaN : step.forecastMw(0);
    }

    private double[] features(int t, double nowC, double lagC) {
        var local = window.grid().start(window.first() + t).atZone(zone);
        double weekend = local.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0 ? 1 : 0;
        double cold = below(BASES_C[0], lagC);
        var features = DoubleStream.builder().add(1).add(weekend).add(cold);
        for (double baseC : BASES_C) {
            features.add(below(baseC, nowC));
        }
        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
            double angle = 2
                    * Math.PI
                    * harmonic
                    * local.toLocalTime().toSecondOfDay()
                    / Duration.ofDays(1).toSeconds();
            for (double wave : new double[] {Math.sin(angle), Math.cos(angle)}) {
                features.add(wave).add(wave * cold).add(wave * weekend);
            }
        }
        return features.build().toArray();
    }

    private static double below(double baseC, double temperatureC) {
        return Math.max(0, baseC - temperatureC) / DEGREES_PER_UNIT;
    }
}
