package io.leeway.wind;

import io.leeway.system.TimeGrid;
import io.leeway.system.WindFleet;
import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.history.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts, observations, caps and availability by step, past and future, under the id of a wind or solar site or the
 * history key of a metered demand. What covers less than a step is averaged into it, and what covers more is held over
 * its steps. Immutable, so any thread may hold one; an update costs about a microsecond, and returns this very history
 * if it changes nothing.
 */
public final class WindHistory {
    public static final WindHistory EMPTY = on(TimeGrid.HOURLY);

    private final TimeGrid grid;
    private final Map<String, Timeline> sites;

    private WindHistory(TimeGrid grid, Map<String, Timeline> sites) {
        this.grid = grid;
        this.sites = sites;
    }

    /** An empty history in these steps. */
    public static WindHistory on(TimeGrid grid) {
        return new WindHistory(grid, Map.of());
    }

    /** What is known of one site in the step from {@code start}. */
    public record Entry(String site, Instant start, SiteHour hour) {}

    public TimeGrid timeGrid() {
        return grid;
    }

    /** The sites and demands that it has held anything of, in order. */
    public Set<String> keys() {
        return Collections.unmodifiableSet(sites.keySet());
    }

    /** The latest issue is the one planned on. Earlier ones are kept, one to a range of leads, to learn from. */
    public WindHistory withForecast(String site, Instant start, Instant end, Reading forecast) {
        return changed(
                site,
                start,
                end,
                (stepStart, part) -> part.withForecast(
                        stepStart.toEpochMilli() - forecast.issuedAt().toEpochMilli(),
                        forecast.speedMs(),
                        forecast.powerMw()));
    }

    /** For the step that holds {@code start}. */
    public WindHistory withForecast(String site, Instant start, Reading forecast) {
        return withForecast(site, grid.startOf(start), endOfStep(start), forecast);
    }

    /** The latest issue wins. */
    public WindHistory withObservation(String site, Instant start, Instant end, Reading observation) {
        int minutes = (int) Duration.between(start, end).toMinutes();
        return changed(
                site,
                start,
                end,
                (stepStart, part) -> part.withObservation(
                        observation.issuedAt(),
                        observation.speedMs(),
                        observation.powerMw(),
                        observation.curtailed(),
                        minutes));
    }

    /** For the step that holds {@code start}. */
    public WindHistory withObservation(String site, Instant start, Reading observation) {
        return withObservation(site, grid.startOf(start), endOfStep(start), observation);
    }

    /** Notes the cap that was sent for a step, or that none was: power metered at a cap is only a lower bound. */
    public WindHistory withCap(String site, Instant start, @Nullable Double capMw) {
        return changed(site, grid.startOf(start), endOfStep(start), (stepStart, part) -> part.withCap(capMw));
    }

    /** Notes that a controller in the field held a site down in the step that holds {@code start}, until its reading is replaced. */
    public WindHistory withHeld(String site, Instant start) {
        return changed(site, grid.startOf(start), endOfStep(start), (stepStart, part) -> part.asHeld());
    }

    /** The share of the farm in service. The latest issue wins. */
    public WindHistory withAvailability(String site, Instant start, Instant end, Instant issuedAt, double available) {
        return changed(site, start, end, (stepStart, part) -> part.withAvailability(issuedAt, available));
    }

    /** For the step that holds {@code start}. */
    public WindHistory withAvailability(String site, Instant start, Instant issuedAt, double available) {
        return withAvailability(site, grid.startOf(start), endOfStep(start), issuedAt, available);
    }

    /** Puts back an entry that was stored in steps of {@code storedOn}, which need not be this history's. */
    public WindHistory withStored(String site, Instant start, TimeGrid storedOn, SiteHour entry) {
        if (storedOn.equals(grid)) {
            return with(site, start, entry);
        }
        var history = this;
        var parts = entry.step.parts();
        var length = storedOn.length().dividedBy(parts.size());
        for (int index = 0; index < parts.size(); index++) {
            var stored = parts.get(index);
            var from = start.plus(length.multipliedBy(index));
            history = history.changed(
                    site,
                    from,
                    from.plus(length),
                    (stepStart, part) ->
                            stored.countedTo(Duration.between(start, stepStart).toMillis()));
        }
        return history;
    }

    /** Replaces an entry. */
    @SuppressWarnings("ReferenceEquality")
    public WindHistory with(String site, Instant start, SiteHour entry) {
        if (entry.step == at(site, start).step) {
            return this;
        }
        var next = new TreeMap<>(sites);
        next.put(site, timeline(site).with(grid.index(start), entry.step));
        return new WindHistory(grid, next);
    }

    /** {@link SiteHour#EMPTY} where nothing is known. */
    public SiteHour at(String site, Instant start) {
        return SiteHour.of(timeline(site).get(grid.index(start)));
    }

    /** Every entry, by site and then by time. */
    public Stream<Entry> entries() {
        return sites.entrySet().stream()
                .flatMap(site -> site.getValue()
                        .steps()
                        .mapToObj(step -> new Entry(
                                site.getKey(),
                                grid.start(step),
                                SiteHour.of(site.getValue().get(step)))));
    }

    /** The first hour that a model fitted at {@code now} reads. Earlier ones may be dropped. */
    public static Instant windowStart(WindFleet fleet, Instant now) {
        return TimeGrid.HOURLY.after(
                TimeGrid.HOURLY.startOf(now), -fleet.learning().windowHours());
    }

    /** Without the steps before {@code start}. */
    public WindHistory since(Instant start) {
        var next = new TreeMap<String, Timeline>();
        sites.forEach((site, timeline) -> next.put(site, timeline.since(grid.index(start))));
        return new WindHistory(grid, next);
    }

    /** For Leeway's own use. It is indexed by {@link TimeGrid#index}. */
    public Timeline timeline(String site) {
        return sites.getOrDefault(site, Timeline.EMPTY);
    }

    /** For Leeway's own use: with each site's timeline replaced. */
    public WindHistory withEach(BiFunction<String, Timeline, Timeline> change) {
        var next = new TreeMap<>(sites);
        next.replaceAll(change);
        return new WindHistory(grid, next);
    }

    private Instant endOfStep(Instant time) {
        return grid.start(grid.index(time) + 1);
    }

    /** Changes every part of a step that lies in the interval. {@code change} is also given the step's start. */
    @SuppressWarnings("ReferenceEquality")
    private WindHistory changed(
            String site, Instant start, Instant end, BiFunction<Instant, KnownStep, KnownStep> change) {
        var history = this;
        long stepSeconds = grid.length().toSeconds();
        for (var step = grid.startOf(start); step.isBefore(end); step = grid.after(step, 1)) {
            long from = Math.max(0, start.getEpochSecond() - step.getEpochSecond());
            long to = Math.min(stepSeconds, end.getEpochSecond() - step.getEpochSecond());
            var known = history.at(site, step).step.parts();
            long partSeconds = commonDivisor(commonDivisor(stepSeconds / known.size(), from), to);
            var parts = new ArrayList<KnownStep>();
            boolean differs = false;
            for (long at = 0; at < stepSeconds; at += partSeconds) {
                var part = known.get((int) (at * known.size() / stepSeconds));
                var next = at >= from && at < to ? change.apply(step, part) : part;
                differs |= next != part;
                parts.add(next);
            }
            history = differs ? history.with(site, step, SiteHour.of(KnownStep.ofParts(parts))) : history;
        }
        return history;
    }

    private static long commonDivisor(long one, long other) {
        return other == 0 ? one : commonDivisor(other, one % other);
    }
}
