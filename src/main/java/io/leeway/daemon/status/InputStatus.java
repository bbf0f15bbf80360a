package io.leeway.daemon.status;

import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.system.WindSite;
import io.leeway.wind.Reading;
import io.leeway.wind.WindHistory;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How one system's feeds are doing, as its owner writes it to the status topic. */
public record InputStatus(int schema, List<FeedTime> feeds, List<SiteWind> wind) {
    public static final InputStatus NONE = new InputStatus(StoredJson.SCHEMA, List.of(), List.of());
    private static final int HOURS = 24;

    public record FeedTime(String type, String id, Instant issuedAt) {}

    /** The latest hours that have ended. */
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
        var wind = operation.system().wind().sites().stream()
                .map(site -> new SiteWind(
                        site.id(),
                        IntStream.range(-HOURS, 0)
                                .mapToObj(back ->
                                        past(operation.windHistory(), site, Hours.after(Hours.startOf(now), back)))
                                .toList()))
                .toList();
        return new InputStatus(StoredJson.SCHEMA, feeds, wind);
    }

    private static PastHour past(WindHistory history, WindSite site, Instant start) {
        var hour = history.at(site.id(), start);
        var observed = hour.observation();
        return new PastHour(
                start,
                powerMw(hour.forecast(start), site, hour.available()),
                powerMw(observed, site, hour.available()),
                hour.capMw(),
                observed != null && observed.curtailed());
    }

    private static @Nullable Double powerMw(@Nullable Reading reading, WindSite site, double available) {
        if (reading == null || reading.speedMs() == null) {
            return reading == null ? null : reading.powerMw();
        }
        return reading.powerMw() != null
                ? reading.powerMw()
                : Math.round(1e4 * available * site.powerMw(reading.speedMs())) / 1e4;
    }
}
