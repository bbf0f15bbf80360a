package io.leeway.daemon.status;

import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import io.leeway.wind.Reading;
import io.leeway.wind.WindHistory;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/** How one system's feeds are doing, as its owner writes it to the status topic. */
public record InputStatus(
        int schema,
        List<FeedTime> feeds,
        List<SiteWind> wind,
        List<SiteWind> solar,
        int feedsOmitted,
        @With List<FeedNote> notes,
        List<Found> findings,
        List<ReadingSetAside> setAside) {
    public static final InputStatus NONE = new InputStatus(StoredJson.SCHEMA, List.of(), List.of());
    private static final int HOURS = 24;

    private static final int FEEDS_IN_BRIEF = 20;
    private static final int MOST_LISTED = 50;

    public InputStatus {
        // What was written without these has none.
        notes = notes == null ? List.of() : notes;
        solar = solar == null ? List.of() : solar;
        findings = findings == null ? List.of() : findings;
        setAside = setAside == null ? List.of() : setAside;
    }

    public InputStatus(int schema, List<FeedTime> feeds, List<SiteWind> wind) {
        this(schema, feeds, wind, List.of(), 0);
    }

    public InputStatus(int schema, List<FeedTime> feeds, List<SiteWind> wind, List<SiteWind> solar, int feedsOmitted) {
        this(schema, feeds, wind, solar, feedsOmitted, List.of(), List.of(), List.of());
    }

    /**
     * Something that the readings show to be wrong with the plant or with a meter.
     *
     * @param kind {@code not-following}, {@code tripped}, {@code store-level}, {@code import-gap}, {@code set-aside} or {@code rejected}
     */
    public record Found(String kind, String subject, Instant since, String reason) {}

    public record ReadingSetAside(String meter, Instant start, String reason) {}

    /** On a field that a feed sent, and that was not used. */
    public record FeedNote(String type, String id, String note, Instant lastSeen) {}

    public record FeedTime(String type, String id, Instant issuedAt) {}

    /** The steps of the latest day that have ended. */
    public record SiteWind(String id, List<PastHour> hours) {}

    public record PastHour(
            Instant start,
            @Nullable Double forecastMw,
            @Nullable Double observedMw,
            @Nullable Double capMw,
            boolean curtailed) {}

    public static InputStatus of(Operation operation, Instant now) {
        var feeds = operation.lastIssued().entrySet().stream()
                .map(feed ->
                        new FeedTime(feed.getKey().type().label(), feed.getKey().id(), feed.getValue()))
                .sorted(Comparator.comparing(FeedTime::type).thenComparing(FeedTime::id))
                .toList();
        var system = operation.system();
        var grid = system.timeGrid();
        var sites = system.sites().stream()
                .map(site -> new SiteWind(
                        site.id(),
                        IntStream.range(-grid.stepsIn(HOURS), 0)
                                .mapToObj(back ->
                                        past(operation.windHistory(), site, grid.after(grid.startOf(now), back)))
                                .toList()))
                .toList();
        int farms = system.wind().sites().size();
        var findings = operation.monitor().findings(now).stream()
                .limit(MOST_LISTED)
                .map(found -> new Found(found.kind().label(), found.subject(), found.since(), found.reason()));
        var setAside = operation.setAside().stream()
                .flatMap(meter -> meter.readings().stream())
                .filter(reading -> reading.end().isAfter(Hours.after(now, -HOURS)))
                .sorted(Comparator.comparing(SetAside::start).reversed())
                .limit(MOST_LISTED)
                .map(reading -> new ReadingSetAside(reading.meter(), reading.start(), reading.reason()));
        return new InputStatus(
                StoredJson.SCHEMA,
                feeds,
                sites.subList(0, farms),
                sites.subList(farms, sites.size()),
                0,
                List.of(),
                findings.toList(),
                setAside.toList());
    }

    /** Without the past steps, and with only the most silent feeds of each type, which are those that the gauges need. */
    public InputStatus brief() {
        var silent = feeds.stream()
                .sorted(Comparator.comparing(FeedTime::issuedAt))
                .collect(Collectors.groupingBy(FeedTime::type, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(ofType -> ofType.stream().limit(FEEDS_IN_BRIEF))
                .toList();
        return new InputStatus(
                schema,
                silent,
                List.of(),
                List.of(),
                feedsOmitted + feeds.size() - silent.size(),
                notes,
                findings,
                List.of());
    }

    private static PastHour past(WindHistory history, Site site, Instant start) {
        var hour = history.at(site.id(), start);
        var observed = hour.observation();
        return new PastHour(
                start,
                powerMw(hour.forecast(start), site, hour.available()),
                powerMw(observed, site, hour.available()),
                hour.capMw(),
                observed != null && observed.curtailed());
    }

    private static @Nullable Double powerMw(@Nullable Reading reading, Site site, double available) {
        if (reading == null || reading.speedMs() == null || !(site instanceof WindSite farm)) {
            return reading == null ? null : reading.powerMw();
        }
        return reading.powerMw() != null
                ? reading.powerMw()
                : Math.round(1e4 * available * farm.powerMw(reading.speedMs())) / 1e4;
    }
}
