package io.leeway.wind;

import io.leeway.system.TimeGrid;
import io.leeway.system.WindFleet;
import io.leeway.uncertainty.internal.math.ErrorTables;
import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.uncertainty.internal.sampling.Copula;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Invents weather for a fleet, for demos, examples and tests: speeds that persist for a day or so, and forecasts whose
 * errors follow each site's stated distribution and the fleet's correlation, persist for hours and grow with the lead.
 * Every value is a function of the seed, the site and the hour, so hours may be asked for in any order.
 */
public final class WindGenerator {
    private static final double WEATHER_HOURS = 20;
    private static final double ERROR_HOURS = 8;
    private static final double SHARED_WEATHER = 0.95;
    private static final double STATED_LEAD_HOURS = 24;
    private static final double ERROR_AT_NO_LEAD = 0.6;
    private static final int MOST_REMEMBERED = 2048;

    private final WindFleet fleet;
    private final Copula copula;
    private final long seed;

    /** A value takes a hundred draws, and each hour is asked for again by every forecast and every step of it. */
    private final Map<NoiseKey, Double> noises = new ConcurrentHashMap<>();

    private record NoiseKey(int series, long hour) {}

    public WindGenerator(WindFleet fleet, long seed) {
        this.fleet = fleet;
        this.copula = new Copula(StatedWind.correlation(fleet));
        this.seed = seed;
    }

    /** The mean speed at the site with this index, over the hour from {@code start}. */
    public double observedMs(int site, Instant start) {
        return Math.max(0, dayAheadMs(site, start) + errorMs(site, start));
    }

    /** The forecast as issued at that time. A day or more ahead, its error is the one that the system file states. */
    public double forecastMs(int site, Instant start, Instant issuedAt) {
        double lead = Duration.between(issuedAt, start).toMinutes() / 60.0;
        double foreseen = (1 - ERROR_AT_NO_LEAD) * (1 - Math.max(0, Math.min(1, lead / STATED_LEAD_HOURS)));
        return Math.max(0, dayAheadMs(site, start) + foreseen * errorMs(site, start));
    }

    /** Weibull speeds about the site's stated forecast, or about mid-curve if that is a calm or a storm. */
    private double dayAheadMs(int site, Instant start) {
        var farm = fleet.sites().get(site);
        double middle = (farm.cutInMs() + farm.ratedMs()) / 2;
        double mean = Math.max(0.8 * middle, Math.min(1.2 * middle, farm.forecastMs()));
        double score = SHARED_WEATHER * noise(-1, start, WEATHER_HOURS)
                + Math.sqrt(1 - SHARED_WEATHER * SHARED_WEATHER) * noise(-2 - site, start, WEATHER_HOURS);
        return 1.127 * mean * Math.pow(-Math.log(Gaussian.cdf(-score)), 1 / 2.5);
    }

    private double errorMs(int site, Instant start) {
        double score = 0;
        for (int component = 0; component < fleet.sites().size(); component++) {
            score += copula.loading(site, component) * noise(component, start, ERROR_HOURS);
        }
        return ErrorTables.stated(fleet.sites().get(site).error()).at(score);
    }

    /** A standard normal series whose correlation falls by e over {@code memoryHours}. */
    private double noise(int series, Instant start, double memoryHours) {
        if (noises.size() > MOST_REMEMBERED) {
            noises.clear();
        }
        return noises.computeIfAbsent(
                new NoiseKey(series, TimeGrid.HOURLY.index(start)), key -> drawNoise(series, key.hour(), memoryHours));
    }

    private double drawNoise(int series, long hour, double memoryHours) {
        long stream = new SplittableRandom(seed * 1_000_003 + series).nextLong();
        double keep = Math.exp(-1 / memoryHours);
        double sum = 0;
        for (long past = hour - (long) (6 * memoryHours); past <= hour; past++) {
            sum = keep * sum + new SplittableRandom(stream + past).nextGaussian();
        }
        return sum * Math.sqrt(1 - keep * keep);
    }
}
