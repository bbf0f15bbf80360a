package io.leeway.operation.internal.desk;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest events of one system, in numbered pages, so that a new event rewrites only a small record. */
public final class EventLog {
    static final int EVENTS_IN_PAGE = 50;

    /** Beside the one that is being filled. */
    public static final int PAGES_KEPT = 20;

    private static final int MOST_CHARACTERS = 600;

    private final NavigableMap<Long, List<Event>> pages = new TreeMap<>();
    private final SortedSet<Long> changed = new TreeSet<>();
    private final Consumer<Event> listener;
    private long last;

    EventLog(Consumer<Event> listener) {
        this.listener = listener;
    }

    public void restore(long page, List<Event> events) {
        pages.put(page, new ArrayList<>(events));
        events.forEach(event -> continueAfter(event.number()));
    }

    /** Numbers are never used twice, even if a page was lost. */
    void continueAfter(long number) {
        last = Math.max(last, number);
    }

    long last() {
        return last;
    }

    Event add(Instant at, Event.Kind kind, String subject, String text, @Nullable String by) {
        return add(at, kind, subject, text, null, null, by);
    }

    Event add(
            Instant at,
            Event.Kind kind,
            String subject,
            String text,
            @Nullable Instant from,
            @Nullable Instant until,
            @Nullable String by) {
        long page = last / EVENTS_IN_PAGE;
        var event = new Event(++last, at.truncatedTo(ChronoUnit.SECONDS), kind, subject, cut(text), from, until, by);
        pages.computeIfAbsent(page, unused -> new ArrayList<>()).add(event);
        changed.add(page);
        var old = pages.headMap(page - PAGES_KEPT, false);
        changed.addAll(old.keySet());
        old.clear();
        listener.accept(event);
        return event;
    }

    private static String cut(String text) {
        return text.codePointCount(0, text.length()) <= MOST_CHARACTERS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS)) + "…";
    }

    /** Has every page taken again. */
    public void markAllChanged() {
        changed.addAll(pages.keySet());
    }

    /** The pages that have changed since the last call. An empty one is to be deleted. */
    public SortedMap<Long, List<Event>> takeChanged() {
        var taken = new TreeMap<Long, List<Event>>();
        changed.forEach(page -> taken.put(page, List.copyOf(pages.getOrDefault(page, List.of()))));
        changed.clear();
        return taken;
    }
}
