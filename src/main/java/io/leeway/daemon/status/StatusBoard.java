package io.leeway.daemon.status;

import io.leeway.operation.Hours;
import io.leeway.operation.Status;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The latest schedules, feed times and rejections of every system, whichever instance owns it. Safe for any thread. */
public final class StatusBoard {
    private static final String INPUTS = "inputs";
    private static final int REJECTIONS_KEPT = 200;

    private final Map<String, NavigableMap<Instant, PublishedHour>> hours = new ConcurrentHashMap<>();
    private final Map<String, InputStatus> inputs = new ConcurrentHashMap<>();
    private final TreeSet<Rejection> rejections = new TreeSet<>(Comparator.comparing(Rejection::rejectedAt)
            .thenComparing(Rejection::topic)
            .thenComparingInt(Rejection::partition)
            .thenComparingLong(Rejection::offset)
            .reversed());
    private volatile boolean caughtUp;

    public static String hourKey(String system, Instant start) {
        return start + "/" + system;
    }

    public static String inputsKey(String system) {
        return INPUTS + "/" + system;
    }

    /** Whether all that was published before this instance started has been read. */
    public boolean caughtUp() {
        return caughtUp;
    }

    /** The hours from the one that holds {@code from} on. */
    public Collection<PublishedHour> hoursFrom(String system, Instant from) {
        return hours(system).tailMap(Hours.startOf(from), true).values();
    }

    /** The next hour to start. */
    public Optional<PublishedHour> comingHour(String system, Instant now) {
        return Optional.ofNullable(hours(system).get(Hours.after(Hours.startOf(now), 1)));
    }

    /** How many hours that have not ended have this status. */
    public long count(String system, Instant now, Status status) {
        return hoursFrom(system, now).stream()
                .filter(hour -> hour.setpoints().status().equals(status.label()))
                .count();
    }

    public Optional<Instant> lastPublished(String system) {
        return hours(system).values().stream()
                .map(hour -> hour.setpoints().issuedAt())
                .max(Comparator.naturalOrder());
    }

    public InputStatus inputs(String system) {
        return inputs.getOrDefault(system, InputStatus.NONE);
    }

    /** The newest first, without their bytes. */
    public synchronized List<Rejection> rejections() {
        return List.copyOf(rejections);
    }

    private NavigableMap<Instant, PublishedHour> hours(String system) {
        return hours.getOrDefault(system, Collections.emptyNavigableMap());
    }

    void takeStatus(String key, byte @Nullable [] value) {
        String[] parts = key.split("/", 2);
        var system = parts[1];
        if (parts[0].equals(INPUTS)) {
            inputs.put(system, value == null ? InputStatus.NONE : StoredJson.read(value, InputStatus.class));
            return;
        }
        var known = hours.computeIfAbsent(system, unused -> new ConcurrentSkipListMap<>());
        if (value == null) {
            known.remove(Instant.parse(parts[0]));
        } else {
            // The topic is read from its start again after a failure, and must not take the page back in time.
            known.merge(
                    Instant.parse(parts[0]),
                    PublishedHour.decode(value),
                    (was, read) -> read.precedes(was) ? was : read);
        }
    }

    synchronized void takeRejection(byte[] value) {
        rejections.add(StoredJson.read(value, Rejection.class).withoutBytes());
        if (rejections.size() > REJECTIONS_KEPT) {
            rejections.pollLast();
        }
    }

    void markCaughtUp() {
        caughtUp = true;
    }
}
