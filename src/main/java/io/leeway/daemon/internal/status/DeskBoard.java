package io.leeway.daemon.internal.status;

import io.leeway.operation.internal.desk.Event;
import io.leeway.operation.internal.desk.Present;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of the status topic that the control room reads, for every system. Safe for any thread. */
public final class DeskBoard {
    private static final String PRESENT = "now";
    private static final String QUOTE = "quote";
    private static final String EVENTS = "events-";

    /** Unpacks and parses a value of the status topic. */
    public interface Reader {
        <T> T read(byte[] packed, Class<T> type);
    }

    private final Reader reader;
    private final Map<String, Present> present = new ConcurrentHashMap<>();

    /** As they came, compressed: a fleet's logs are large, and seldom read. */
    private final Map<String, NavigableMap<Long, byte[]>> pages = new ConcurrentHashMap<>();

    private final Map<String, CompletableFuture<QuoteAnswer>> awaited = new ConcurrentHashMap<>();

    public DeskBoard(Reader reader) {
        this.reader = reader;
    }

    public static String presentKey(String system) {
        return PRESENT + "/" + system;
    }

    public static String quoteKey(String system) {
        return QUOTE + "/" + system;
    }

    public static String eventsKey(String system, long page) {
        return EVENTS + page + "/" + system;
    }

    /** All that it may have on the status topic. */
    public Stream<String> keysOf(String system) {
        return Stream.concat(
                Stream.of(presentKey(system), quoteKey(system)),
                pagesOf(system).keySet().stream().map(page -> eventsKey(system, page)));
    }

    public Present present(String system) {
        return present.getOrDefault(system, Present.NOTHING);
    }

    public boolean hasEvents(String system) {
        return !pagesOf(system).isEmpty();
    }

    private NavigableMap<Long, byte[]> pagesOf(String system) {
        return pages.getOrDefault(system, Collections.emptyNavigableMap());
    }

    /** The latest events whose numbers are below {@code before}, the newest first. */
    public List<Event> events(String system, long before, int most) {
        var found = new ArrayList<Event>();
        for (var page : pagesOf(system).descendingMap().values()) {
            if (found.size() < most) {
                reader.read(page, StoredEvents.class).events().stream()
                        .filter(event -> event.number() < before)
                        .sorted(Comparator.comparingLong(Event::number).reversed())
                        .limit(most - found.size())
                        .forEach(found::add);
            }
        }
        return found;
    }

    /** Call it before the request is sent, and cancel what it returns on giving up. */
    public CompletableFuture<QuoteAnswer> answerTo(String request) {
        var answer = new CompletableFuture<QuoteAnswer>();
        awaited.put(request, answer);
        var unused = answer.whenComplete((value, failure) -> awaited.remove(request));
        return answer;
    }

    /** Returns whether a key that starts so is one of its own. */
    public boolean take(String kind, String system, byte @Nullable [] packed) {
        if (kind.equals(PRESENT)) {
            present.compute(
                    system,
                    (same, before) -> packed == null
                            ? null
                            : reader.read(packed, StoredPresent.class).present());
        } else if (kind.startsWith(EVENTS)) {
            takePage(system, Long.parseLong(kind.substring(EVENTS.length())), packed);
        } else if (kind.equals(QUOTE) && packed != null) {
            var answer = reader.read(packed, QuoteAnswer.class);
            Optional.ofNullable(awaited.get(answer.request())).ifPresent(waiting -> waiting.complete(answer));
        }
        return kind.equals(PRESENT) || kind.equals(QUOTE) || kind.startsWith(EVENTS);
    }

    private void takePage(String system, long page, byte @Nullable [] packed) {
        if (packed != null) {
            Objects.requireNonNull(reader.read(packed, StoredEvents.class).events());
            pages.computeIfAbsent(system, unused -> new ConcurrentSkipListMap<>())
                    .put(page, packed);
        } else if (pagesOf(system).containsKey(page)) {
            pagesOf(system).remove(page);
            pages.remove(system, Map.of());
        }
    }
}
