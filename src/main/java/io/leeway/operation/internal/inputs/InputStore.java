package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.system.EnergySystem;
import io.leeway.uncertainty.internal.history.KnownStep;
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
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The latest value of every quantity at every time, and which pages of them have changed since they were last stored. */
public final class InputStore {
    /** How long loads, prices and schedules are kept after their hour. */
    public static final int HOURS_KEPT = 48;

    private static final ValueSeries NEVER_FED = new ValueSeries();

    private final Map<Series, ValueSeries> values = new HashMap<>();
    private final Set<String> linesFed = new HashSet<>();
    private final Map<Feed, Instant> lastIssued = new HashMap<>();
    private final Set<InputPage> changed = new HashSet<>();
    private final NavigableSet<InputPage> historyPages =
            new TreeSet<>(Comparator.comparingLong(InputPage::day).thenComparing(InputPage::id));
    private final Believed believed;
    private final boolean advisory;
    private WindHistory history;
    private long updates;

    public InputStore(EnergySystem system, Screen screen) {
        history = WindHistory.on(system.timeGrid());
        believed = new Believed(screen);
        advisory = system.supervision().advisory();
    }

    /** Grows with every change that could alter a plan. */
    public long updates() {
        return updates;
    }

    /** Of the sites and the metered demands, as it was fed. */
    public WindHistory history() {
        return history;
    }

    public Map<Feed, Instant> lastIssued() {
        return Collections.unmodifiableMap(lastIssued);
    }

    /** Empty if the series was never fed. */
    public ValueSeries of(Series series) {
        return values.getOrDefault(series, NEVER_FED);
    }

    public WindHistory believedHistory() {
        return believed.of(history);
    }

    /** Of one site or demand, which is quicker than {@link #believedHistory}. */
    public KnownStep believed(String key, Instant start) {
        var grid = history.timeGrid();
        return believed.of(key, history.timeline(key), grid).get(grid.index(start));
    }

    /** Without the readings that cannot be. */
    public ValueSeries believed(Series series) {
        var fed = values.get(series);
        return fed == null ? NEVER_FED : believed.of(series, fed);
    }

    /** The readings that a plan starts from. An advisory plan goes on from its own setpoints, which the plant does not follow. */
    public ValueSeries ofPlant(Series series) {
        return advisory ? NEVER_FED : believed(series);
    }

    /** Of each meter that has any. */
    public List<SetAside.OfMeter> setAside() {
        believed.of(history);
        values.keySet().stream().filter(series -> series.quantity().metered()).forEach(this::believed);
        return believed.setAside();
    }

    /** The lines whose availability was ever fed, of which a large network has few. */
    public Set<String> linesFed() {
        return Collections.unmodifiableSet(linesFed);
    }

    /** Whole hours since the feed last issued anything, or null if it never has. */
    public @Nullable Long ageHours(Feed feed, Instant now) {
        var issued = lastIssued.get(feed);
        return issued == null ? null : Math.max(0, Duration.between(issued, now).toHours());
    }

    /** A quantity that is read at a moment takes only the slot at {@code start}. */
    public void put(Series series, Instant start, Instant end, Instant issuedAt, @Nullable Double value) {
        if (value != null) {
            var until = series.quantity().momentary() ? start.plus(ValueSeries.SLOT) : end;
            int minutes = (int) Duration.between(start, until).toMinutes();
            put(series, start, until, new IssuedValue(issuedAt.truncatedTo(ChronoUnit.MILLIS), minutes, value));
        }
    }

    void put(Series series, Instant start, Instant end, IssuedValue value) {
        if (series.quantity() == FedQuantity.LINE_AVAILABLE) {
            linesFed.add(series.id());
        }
        if (values.computeIfAbsent(series, unused -> new ValueSeries()).put(start, end, value)) {
            changed.addAll(InputPage.of(series, start).through(end));
            believed.changed(series);
            updates++;
        }
    }

    /** Takes a history that differs from the present one under this key and in this interval at most. */
    @SuppressWarnings("ReferenceEquality")
    public void putHistory(String key, Instant start, Instant end, WindHistory next) {
        if (next != history) {
            history = next;
            var pages = InputPage.ofHistory(key, start).through(end);
            historyPages.addAll(pages);
            changed.addAll(pages);
            updates++;
        }
    }

    void heard(Feed feed, Instant issuedAt) {
        var known = lastIssued.get(feed);
        if (known == null || issuedAt.isAfter(known)) {
            lastIssued.put(feed, issuedAt.truncatedTo(ChronoUnit.MILLIS));
            changed.add(InputPage.of(feed));
        }
    }

    /** Drops old hours. A series keeps the latest of them, which shows that it was fed and serves as its fallback. */
    public void forget(Instant valuesBefore, Instant historyBefore) {
        values.forEach((series, known) -> known.forgetBefore(valuesBefore).forEach(start -> {
            changed.add(InputPage.of(series, start));
            believed.changed(series);
        }));
        var firstKept = InputPage.ofHistory("", historyBefore);
        var old = historyPages.headSet(firstKept, false);
        if (!old.isEmpty()) {
            changed.addAll(old);
            old.clear();
            history = history.since(firstKept.start());
        }
    }

    public List<InputPage> takeChanged() {
        var pages = List.copyOf(changed);
        changed.clear();
        return pages;
    }

    void markStored(InputPage page) {
        changed.remove(page);
    }
}
