package io.leeway.wind;

import io.leeway.system.WindFleet;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts, observations, caps and availability by site and hour, past and future. Immutable, so any thread may hold
 * one; an update costs about a microsecond, and returns this very history if it changes nothing.
 */
public final class WindHistory {
    public static final WindHistory EMPTY = new WindHistory(Map.of());

    private final Map<String, Timeline> sites;

    private WindHistory(Map<String, Timeline> sites) {
        this.sites = sites;
    }

    /** What is known of one site in the hour from {@code start}. */
    public record Entry(String site, Instant start, SiteHour hour) {}

    /** The latest issue is the one planned on. Earlier ones are kept, one to a range of leads, to learn from. */
    public WindHistory withForecast(String site, Instant start, Reading forecast) {
        return with(site, start, at(site, start).withForecast(start, forecast));
    }

    /** The latest issue wins. */
    public WindHistory withObservation(String site, Instant start, Reading observation) {
        return with(site, start, at(site, start).withObservation(observation));
    }

    /** Notes the cap that was sent, or that none was: power metered at a cap is only a lower bound. */
    public WindHistory withCap(String site, Instant start, @Nullable Double capMw) {
        return with(site, start, at(site, start).withCap(capMw));
    }

    /** The share of the farm in service in that hour. The latest issue wins. */
    public WindHistory withAvailability(String site, Instant start, Instant issuedAt, double available) {
        return with(site, start, at(site, start).withAvailability(issuedAt, available));
    }

    /** Replaces an entry, as when restoring from a store. */
    @SuppressWarnings("ReferenceEquality")
    public WindHistory with(String site, Instant start, SiteHour entry) {
        if (entry == at(site, start)) {
            return this;
        }
        var next = new TreeMap<>(sites);
        next.put(site, timeline(site).with(Timeline.hourOf(start), entry));
        return new WindHistory(next);
    }

    /** {@link SiteHour#EMPTY} where nothing is known. */
    public SiteHour at(String site, Instant start) {
        return timeline(site).get(Timeline.hourOf(start));
    }

    /** Every entry, by site and then by time. */
    public Stream<Entry> entries() {
        return sites.entrySet().stream()
                .flatMap(site -> site.getValue()
                        .hours()
                        .mapToObj(hour -> new Entry(
                                site.getKey(),
                                Timeline.startOf(hour),
                                site.getValue().get(hour))));
    }

    /** The first hour that a model fitted at {@code now} reads. Earlier ones may be dropped. */
    public static Instant windowStart(WindFleet fleet, Instant now) {
        return Timeline.startOf(Timeline.hourOf(now) - fleet.learning().windowHours());
    }

    /** Without the hours before {@code start}. */
    public WindHistory since(Instant start) {
        var next = new TreeMap<String, Timeline>();
        sites.forEach((site, timeline) -> next.put(site, timeline.since(Timeline.hourOf(start))));
        return new WindHistory(next);
    }

    Timeline timeline(String site) {
        return sites.getOrDefault(site, Timeline.EMPTY);
    }
}
