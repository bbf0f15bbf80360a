package io.leeway.wind.internal.invented;

import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.TimeGrid;
import io.leeway.wind.WindGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Invents a system's wind, sun, demand and heat in its own steps. Every value is a function of the seed and the step, so steps may
 * be asked for in any order. Sites are numbered within the wind sites and within the solar sites.
 */
public final class InventedSite {
    /** The sun stands as it does over central England or northern Germany. */
    private static final double LATITUDE = Math.toRadians(52);

    private static final double AXIAL_TILT = Math.toRadians(23.44);
    private static final double GUST_MS = 0.3;
    private static final double USUAL_DEMAND_SD = 0.05;
    private static final long HOUR_SECONDS = 3600;

    private enum Noise {
        GUST,
        CLOUD,
        CLOUD_ERROR,
        PASSING_CLOUD,
        DEMAND,
        DEMAND_JITTER,
        HEAT_OF_ALL,
        HEAT_OF_HUB
    }

    private final EnergySystem system;
    private final WindGenerator wind;
    private final long seed;

    public InventedSite(EnergySystem system, long seed) {
        this.system = system;
        this.seed = seed;
        wind = new WindGenerator(system.wind(), seed);
    }

    public double windForecastMs(int site, Instant start, Instant issuedAt) {
        return betweenHours(start, hour -> wind.forecastMs(site, hour, issuedAt));
    }

    public double windObservedMs(int site, Instant start) {
        double gust = system.timeGrid().equals(TimeGrid.HOURLY) ? 0 : GUST_MS * noise(Noise.GUST, site, start, 0.25);
        return Math.max(0, betweenHours(start, hour -> wind.observedMs(site, hour)) + gust);
    }

    /** An hourly value holds at the middle of its hour. */
    private double betweenHours(Instant start, ToDoubleFunction<Instant> hourly) {
        var middle = middle(start).minusSeconds(HOUR_SECONDS / 2);
        var before = TimeGrid.HOURLY.startOf(middle);
        double share = (double) Duration.between(before, middle).toSeconds() / HOUR_SECONDS;
        return (1 - share) * hourly.applyAsDouble(before)
                + (share == 0 ? 0 : share * hourly.applyAsDouble(before.plusSeconds(HOUR_SECONDS)));
    }

    public double sunForecastMw(int site, Instant start) {
        return sunMw(site, start, 0);
    }

    public double sunObservedMw(int site, Instant start) {
        return sunMw(
                site,
                start,
                0.7 * noise(Noise.CLOUD_ERROR, 0, start, 3) + 0.4 * noise(Noise.PASSING_CLOUD, site, start, 0.25));
    }

    /** An overcast sky lets a tenth of the clear sky's power through. */
    private double sunMw(int site, Instant start, double clearerThanForecast) {
        double clearness = 0.1 + 0.9 / (1 + Math.exp(-1.5 * noise(Noise.CLOUD, 0, start, 12) - clearerThanForecast));
        return system.solar().sites().get(site).ratedMw()
                * Math.pow(Math.max(0, sineOfSunsHeight(start)), 0.7)
                * clearness;
    }

    private double sineOfSunsHeight(Instant start) {
        var middle = middle(start);
        var local = middle.atOffset(system.timeZone().getRules().getStandardOffset(middle));
        double declination = -AXIAL_TILT * Math.cos(2 * Math.PI * (local.getDayOfYear() + 10) / 365);
        double hourAngle = 2 * Math.PI * (local.toLocalTime().toSecondOfDay() / 86_400.0 - 0.5);
        return Math.sin(LATITUDE) * Math.sin(declination)
                + Math.cos(LATITUDE) * Math.cos(declination) * Math.cos(hourAngle);
    }

    /** The factor on a feeder's bus loads, with a peak at noon and a higher one in the evening. */
    public double demandForecast(Instant start) {
        return 0.7 + 0.3 * peak(start, 12) + 0.4 * peak(start, 18);
    }

    /** The error has the size that the system file states, and mostly persists for hours. */
    public double demandObserved(int feeder, Instant start) {
        double sd =
                system.loadErrors().feederSdShare() > 0 ? system.loadErrors().feederSdShare() : USUAL_DEMAND_SD;
        double score = Math.sqrt(0.8) * noise(Noise.DEMAND, feeder, start, 4)
                + Math.sqrt(0.2) * noise(Noise.DEMAND_JITTER, feeder, start, 0.25);
        return demandForecast(start) * Math.max(0, 1 + sd * score);
    }

    /** The factor on a hub's heat load, with a peak in the morning and a lower one in the evening. */
    public double heatForecast(Instant start) {
        return 0.65 + 0.4 * peak(start, 7) + 0.3 * peak(start, 19);
    }

    /** The error has the size and the correlation between hubs that the system file states, and persists for hours. */
    public double heatObserved(int hub, Instant start) {
        var error = system.loadErrors().heat();
        double score = Math.sqrt(error.correlation()) * noise(Noise.HEAT_OF_ALL, 0, start, 6)
                + Math.sqrt(1 - error.correlation()) * noise(Noise.HEAT_OF_HUB, hub, start, 4);
        return heatForecast(start) * Math.max(0, 1 + error.sdShare() * score);
    }

    /** The hubs whose heat errs, in the order that numbers them. */
    public List<Hub> hubsWithErringHeat() {
        return system.hubs().stream()
                .filter(hub ->
                        system.loadErrors().heat().sdShare() > 0 && hub.load().heatMw() > 0)
                .toList();
    }

    /** 1 at that hour of the local day, and near 0 five hours from it. */
    public double peak(Instant start, int hourOfDay) {
        double apart = Math.abs(
                start.atZone(system.timeZone()).toLocalTime().toSecondOfDay() / (double) HOUR_SECONDS - hourOfDay);
        return Math.exp(-Math.pow(Math.min(apart, 24 - apart) / 2.5, 2));
    }

    private Instant middle(Instant start) {
        return start.plus(system.timeGrid().length().dividedBy(2));
    }

    /** A standard normal series that turns smoothly from one independent draw to the next every so many hours. */
    private double noise(Noise kind, int place, Instant time, double hours) {
        double position = time.getEpochSecond() / (hours * HOUR_SECONDS);
        long knot = (long) Math.floor(position);
        long stream = new SplittableRandom(
                        (seed * 1_000_003 + place) * 31 + kind.name().hashCode())
                .nextLong();
        double turn = Math.PI / 2 * (position - knot);
        return Math.cos(turn) * new SplittableRandom(stream + knot).nextGaussian()
                + Math.sin(turn) * new SplittableRandom(stream + knot + 1).nextGaussian();
    }
}
