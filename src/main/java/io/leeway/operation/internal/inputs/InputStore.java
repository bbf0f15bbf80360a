package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.wind.WindHistory;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The latest value of every quantity and hour, and which pages of them have changed since they were last stored. */
public final class InputStore {
    /** How long loads, prices and schedules are kept after their hour. */
    public static final int HOURS_KEPT = 48;

    public record IssuedValue(Instant issuedAt, double value) {
        /** Equal issue times are settled by the value, so that the order of arrival never matters. */
        boolean supersedes(IssuedValue other) {
            int order = issuedAt.compareTo(other.issuedAt);
            return order > 0 || (order == 0 && value > other.value);
        }
    }

    private final Map<Series, NavigableMap<Instant, IssuedValue>> values = new HashMap<>();
    private final Map<Feed, Instant> lastIssued = new HashMap<>();
    private final Set<InputPage> changed = new HashSet<>();
    private final NavigableSet<InputPage> windPages =
            new TreeSet<>(Comparator.comparingLong(InputPage::day).thenComparing(InputPage::id));
    private WindHistory wind = WindHistory.EMPTY;
    private long updates;

    /** Grows with every change that could alter a plan. */
    public long updates() {
        return updates;
    }

    public WindHistory wind() {
        return wind;
    }

    public Map<Feed, Instant> lastIssued() {
        return Collections.unmodifiableMap(lastIssued);
    }

    /** Empty if the series was never fed. */
    public NavigableMap<Instant, IssuedValue> of(Series series) {
        return values.getOrDefault(series, Collections.emptyNavigableMap());
    }

    /** Whole hours since the feed last issued anything, or null if it never has. */
    public @Nullable Long ageHours(Feed feed, Instant now) {
        var issued = lastIssued.get(feed);
        return issued == null ? null : Math.max(0, Duration.between(issued, now).toHours());
    }

    public void put(Series series, Instant start, Instant issuedAt, @Nullable Double value) {
        if (value == null) {
            return;
        }
        var fact = new IssuedValue(issuedAt.truncatedTo(ChronoUnit.MILLIS), value);
        var hours = values.computeIfAbsent(series, unused -> new TreeMap<>());
        var known = hours.get(start);
        if (known == null || fact.supersedes(known)) {
            hours.put(start, fact);
            changed.add(InputPage.of(series, start));
            updates++;
        }
    }

    /** Takes a history that differs from the present one in this site and hour at most. */
    @SuppressWarnings("ReferenceEquality")
    public void putWind(String site, Instant start, WindHistory next) {
        if (next != wind) {
            wind = next;
            var page = InputPage.ofWind(site, start);
            windPages.add(page);
            changed.add(page);
            updates++;
        }
    }

    public void heard(Feed feed, Instant issuedAt) {
        var known = lastIssued.get(feed);
        if (known == null || issuedAt.isAfter(known)) {
            lastIssued.put(feed, issuedAt.truncatedTo(ChronoUnit.MILLIS));
            changed.add(InputPage.of(feed));
        }
    }

    /** Drops old hours. A series keeps the latest of them, which shows that it was fed and serves as its fallback. */
    public void forget(Instant valuesBefore, Instant windBefore) {
        values.forEach((series, hours) -> {
            var kept = hours.floorKey(valuesBefore);
            if (kept != null) {
                var old = hours.headMap(kept, false);
                old.keySet().forEach(start -> changed.add(InputPage.of(series, start)));
                old.clear();
            }
        });
        long firstDay = InputPage.dayOf(windBefore);
        var old = windPages.headSet(new InputPage(InputPage.WIND, firstDay, ""), false);
        if (!old.isEmpty()) {
            changed.addAll(old);
            old.clear();
            wind = wind.since(InputPage.startOfDay(firstDay));
        }
    }

    public List<InputPage> takeChanged() {
        var pages = List.copyOf(changed);
        changed.clear();
        return pages;
    }

    public void markStored(InputPage page) {
        changed.remove(page);
    }
}
