package io.leeway.wind;

import io.leeway.system.WindFleet;
import io.leeway.system.WindSite;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the history says of the wind at one time. A pure function of its arguments, and safe for any thread. */
public final class WindModel {
    /** A forecast is judged by past forecasts of the first of these leads that is no shorter than its own. */
    private static final int[] LEADS_HOURS = {1, 3, 6, 12, 24, 48};

    /** Winds are more alike from site to site than forecast errors are. */
    private static final double UNFORECAST_CORRELATION = 0.9;

    private final WindFleet fleet;
    private final WindHistory history;
    private final long now;
    private final Unfed unfed;
    private final Memo<List<Integer>, Evidence> evidenceByLeads = new Memo<>(4);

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
        return outlook(start, samples, true);
    }

    /** As {@link #outlook}, but as though the sites erred independently. */
    public WindOutlook independentOutlook(Instant start, int samples) {
        return outlook(start, samples, false);
    }

    private WindOutlook outlook(Instant start, int count, boolean correlated) {
        var forecasts =
                fleet.sites().stream().map(site -> forecast(site, start)).toList();
        var evidence = evidenceByLeads.get(
                forecasts.stream().map(forecast -> lead(forecast.hour())).toList(),
                leads -> new Evidence(fleet, history, now, leads));
        double[][] stated = StatedWind.correlation(fleet);
        var learned = FleetFit.of(evidence, Math.toIntExact(Timeline.hourOf(start) - firstHour()), stated);
        var powers = new ArrayList<PowerDistribution>();
        var sites = new ArrayList<WindOutlook.Site>();
        for (int site = 0; site < forecasts.size(); site++) {
            var forecast = forecasts.get(site);
            var power = learned == null ? forecast.stated() : learned.blend(site, forecast.stated(), forecast.hour());
            powers.add(power);
            sites.add(new WindOutlook.Site(forecast.site().id(), forecast.powerMw(), power.quantiles()));
        }
        var copula = correlated
                ? copula(learned == null ? stated : learned.correlation(), forecasts)
                : new Copula(Copula.identity(sites.size()));
        double[][] scores = copula.scores(count, StatedWind.SEED);
        if (learned != null) {
            learned.recalibrate(copula, scores);
        }
        var samples = PowerDistribution.toSamples(powers, scores);
        return new WindOutlook(
                samples,
                Quantiles.ofTotal(samples),
                List.copyOf(sites),
                learned == null ? ModelSource.SYSTEM_FILE : learned.source(),
                evidence.sites().stream()
                        .mapToInt(SiteSeries::usableHours)
                        .min()
                        .orElse(0),
                evidence.rankCorrelation(),
                learned == null ? null : learned.calibration(),
                reasons(forecasts, evidence, copula),
                learned == null ? List.of() : notes(evidence));
    }

    private long firstHour() {
        return now - fleet.learning().windowHours();
    }

    private SiteForecast forecast(WindSite site, Instant start) {
        var hour = history.at(site.id(), start);
        boolean fromFile = hour.forecastCount() == 0
                && unfed == Unfed.SYSTEM_FILE
                && !history.timeline(site.id()).hasForecastSince(firstHour());
        return new SiteForecast(site, hour, fromFile ? Reading.speed(start, site.forecastMs()) : hour.forecast(start));
    }

    private static int lead(SiteHour hour) {
        return Arrays.stream(LEADS_HOURS)
                .filter(lead -> hour.forecastCount() > 0 && lead >= hour.leadHours(0))
                .findFirst()
                .orElse(LEADS_HOURS[LEADS_HOURS.length - 1]);
    }

    private static Copula copula(double[][] correlation, List<SiteForecast> forecasts) {
        // Only with no forecast at all: raising some pairs and not others could make the matrix contradict itself.
        double shared = forecasts.stream().allMatch(SiteForecast::missing) ? UNFORECAST_CORRELATION : 0;
        return new Copula(
                Copula.matrix(forecasts.size(), (row, column) -> shared + (1 - shared) * correlation[row][column]));
    }

    private static List<String> reasons(List<SiteForecast> forecasts, Evidence evidence, Copula copula) {
        var reasons = new ArrayList<String>();
        forecasts.stream()
                .filter(SiteForecast::missing)
                .forEach(forecast -> reasons.add(forecast.site().id()
                        + ": no wind forecast for this hour, so it is planned for a wide spread of wind"));
        evidence.sites().stream()
                .filter(series -> series.stuckHours() > 0)
                .forEach(
                        series -> reasons.add(
                                series.site().id()
                                        + ": the observations repeat one value against the forecast, so the sensor is taken as stuck and ignored"));
        if (copula.repaired()) {
            reasons.add("the wind sites' correlations contradict each other, and were repaired");
        }
        return List.copyOf(reasons);
    }

    private static List<String> notes(Evidence evidence) {
        return evidence.sites().stream()
                .filter(series -> evidence.trust(series.usableHours()) < 1)
                .map(series ->
                        series.site().id() + ": too little history so far, so the system file's error still counts")
                .toList();
    }
}
