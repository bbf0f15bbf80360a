package io.leeway.wind;

import io.leeway.system.WindFleet;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the history says of the wind at one time. A pure function of its arguments, and safe for any thread. */
public final class WindModel {
    private final WindFleet fleet;
    private final WindHistory history;
    private final long now;
    private final Unfed unfed;

    /** What a site is planned for when its history holds no forecast at all. */
    public enum Unfed {
        /** The system file's forecast, as in a single solve. */
        SYSTEM_FILE,
        /** A wide spread, with a reason, as in the daemon. */
        WIDE_SPREAD
    }

    private WindModel(WindFleet fleet, WindHistory history, long now, Unfed unfed) {
        this.fleet = fleet;
        this.history = history;
        this.now = now;
        this.unfed = unfed;
    }

    /** Learns from the hours of the window that have ended by {@code now}. The work is done when first needed. */
    public static WindModel fit(WindFleet fleet, WindHistory history, Instant now, Unfed unfed) {
        return new WindModel(fleet, history, Timeline.hourOf(now), unfed);
    }

    /** The hour from {@code start}, with that many samples. */
    public WindOutlook outlook(Instant start, int samples) {
        return outlook(start, samples, StatedWind.correlation(fleet));
    }

    /** As {@link #outlook}, but as though the sites erred independently. */
    public WindOutlook independentOutlook(Instant start, int samples) {
        return outlook(start, samples, Copula.identity(fleet.sites().size()));
    }

    private WindOutlook outlook(Instant start, int count, double[][] correlation) {
        var reasons = new ArrayList<String>();
        var powers = new ArrayList<PowerDistribution>();
        var sites = new ArrayList<WindOutlook.Site>();
        for (var site : fleet.sites()) {
            var hour = history.at(site.id(), start);
            double level = PowerDistribution.levelOfSpeed(site, site.forecastMs());
            if (hour.forecastCount() > 0) {
                level = Double.isNaN(hour.forecastMs(0))
                        ? hour.forecastMw(0) / site.ratedMw()
                        : PowerDistribution.levelOfSpeed(site, hour.forecastMs(0));
            } else if (unfed == Unfed.WIDE_SPREAD
                    || history.timeline(site.id())
                            .hasForecastSince(now - fleet.learning().windowHours())) {
                level = Double.NaN;
                reasons.add(site.id() + ": no wind forecast for this hour, so it is planned for a wide spread of wind");
            }
            var power = Double.isNaN(level)
                    ? PowerDistribution.wide(site, hour.available())
                    : PowerDistribution.stated(site, level, hour.available());
            powers.add(power);
            sites.add(new WindOutlook.Site(
                    site.id(),
                    Double.isNaN(level) ? null : power.capacityMw() * Math.max(0, Math.min(1, level)),
                    power.quantiles()));
        }
        var copula = new Copula(correlation);
        if (copula.repaired()) {
            reasons.add("the sites' correlations contradict each other, and were repaired");
        }
        var samples = copula.sample(powers, count, StatedWind.SEED);
        var ranks = Arrays.stream(correlation)
                .map(row ->
                        Arrays.stream(row).map(Copula::rankCorrelation).boxed().toList())
                .toList();
        return new WindOutlook(
                samples,
                Quantiles.ofTotal(samples),
                sites,
                ModelSource.SYSTEM_FILE,
                0,
                ranks,
                null,
                reasons,
                List.of());
    }
}
