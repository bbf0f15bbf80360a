package io.leeway.daemon.status;

import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.operation.Hours;
import io.leeway.operation.Status;
import java.time.Duration;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest schedules, feed times and rejections of every system, whichever instance owns it. Safe for any thread. */
public final class StatusBoard {
    private static final String INPUTS = "inputs";
    private static final String RECORD = "record";
    private static final String FAULTS = "faults";
    private static final int REJECTIONS_KEPT = 200;

    /** An hour more than the routes look back. */
    private static final int PAST_HOURS_KEPT = 25;

    private final Map<String, NavigableMap<Instant, PublishedHour>> hours = new ConcurrentHashMap<>();
    private final Map<String, InputStatus> inputs = new ConcurrentHashMap<>();
    private final Map<String, RecordStatus> records = new ConcurrentHashMap<>();
    private final Map<String, List<Fault>> faults = new ConcurrentHashMap<>();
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

    public static String recordKey(String system) {
        return RECORD + "/" + system;
    }

    public static String faultsKey(String system) {
        return FAULTS + "/" + system;
    }

    /** Whether all that was published before this instance started has been read. */
    public boolean caughtUp() {
        return caughtUp;
    }

    /** The steps from the one that holds {@code from} on, without those that were withdrawn. */
    public Collection<PublishedHour> hoursFrom(String system, Instant from) {
        return standing(system, from).toList();
    }

    private Stream<PublishedHour> standing(String system, Instant from) {
        return hours(system).tailMap(Hours.startOf(from), true).values().stream()
                .filter(step -> step.setpoints().end().isAfter(from)
                        && step.setpoints().end().isAfter(step.setpoints().start()));
    }

    /** The next step to start. */
    public Optional<PublishedHour> comingHour(String system, Instant now) {
        var turn = now;
        for (var step : standing(system, now).limit(2).toList()) {
            var told = step.setpoints();
            if (!told.start().isAfter(now)) {
                turn = told.end();
            } else if (told.start().equals(turn)
                    || !told.start()
                            .minus(Duration.between(told.start(), told.end()))
                            .isAfter(now)) {
                return Optional.of(step);
            }
        }
        return Optional.empty();
    }

    /** The highest revision that was published for this start, or 0. */
    public int revision(String system, Instant start) {
        var step = hours(system).get(start);
        return step == null ? 0 : step.setpoints().revision();
    }

    public RecordStatus record(String system) {
        return records.getOrDefault(system, RecordStatus.NONE);
    }

    public List<Fault> faults(String system) {
        return faults.getOrDefault(system, List.of());
    }

    /** How many steps that have not ended have this status. */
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

    void takeStatus(String key, byte @Nullable [] packed) {
        String[] parts = key.split("/", 2);
        var system = parts[1];
        byte[] value = packed == null ? null : RecordLimit.unpack(packed);
        switch (parts[0]) {
            case INPUTS ->
                inputs.put(system, value == null ? InputStatus.NONE : StoredJson.read(value, InputStatus.class));
            case RECORD ->
                records.put(system, value == null ? RecordStatus.NONE : StoredJson.read(value, RecordStatus.class));
            case FAULTS ->
                faults.put(
                        system,
                        value == null
                                ? List.of()
                                : StoredJson.read(value, Fault.Listing.class).faults());
            default -> takeStep(system, Instant.parse(parts[0]), value);
        }
    }

    private void takeStep(String system, Instant start, byte @Nullable [] value) {
        var known = hours.computeIfAbsent(system, unused -> new ConcurrentSkipListMap<>());
        if (value == null) {
            known.remove(start);
            return;
        }
        var step = PublishedHour.decode(value);
        // The topic is read from its start again after a failure, and must not take the page back in time.
        known.merge(start, step, (was, read) -> read.precedes(was) ? was : read);
        known.headMap(Hours.after(step.setpoints().issuedAt(), -PAST_HOURS_KEPT))
                .clear();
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
