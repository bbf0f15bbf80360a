package io.leeway.daemon.status;

import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.status.DeskBoard;
import io.leeway.daemon.internal.status.StoredWaiting;
import io.leeway.operation.Hours;
import io.leeway.operation.Status;
import io.leeway.operation.internal.cadence.Waiting;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest schedules, feed times and rejections of every system, whichever instance owns it. Safe for any thread. */
public final class StatusBoard {
    private static final String INPUTS = "inputs";
    private static final String RECORD = "record";
    private static final String FAULTS = "faults";
    private static final String WAITING = "waiting";
    private static final int REJECTIONS_KEPT = 200;

    /** An hour more than the routes look back. */
    private static final int PAST_HOURS_KEPT = 25;

    private final Map<String, NavigableMap<Instant, PublishedHour>> hours = new ConcurrentHashMap<>();
    private final Map<String, InputStatus> inputs = new ConcurrentHashMap<>();
    private final Map<String, RecordStatus> records = new ConcurrentHashMap<>();
    private final Map<String, List<Fault>> faults = new ConcurrentHashMap<>();
    private final Map<String, Waiting> waiting = new ConcurrentHashMap<>();
    private final Map<String, Rejection> latestRejections = new ConcurrentHashMap<>();
    private final TreeSet<Rejection> rejections = new TreeSet<>(Comparator.comparing(Rejection::rejectedAt)
            .thenComparing(Rejection::topic)
            .thenComparingInt(Rejection::partition)
            .thenComparingLong(Rejection::offset)
            .reversed());
    private final DeskBoard desk = new DeskBoard(StatusBoard::unpacked);
    private volatile boolean caughtUp;

    private static <T> T unpacked(byte[] packed, Class<T> type) {
        return StoredJson.read(RecordLimit.unpack(packed), type);
    }

    /** For Leeway's own routes. */
    public DeskBoard desk() {
        return desk;
    }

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

    public static String waitingKey(String system) {
        return WAITING + "/" + system;
    }

    /** Those of which anything is on the board, whether or not they still have a file. */
    public Set<String> systems() {
        return Stream.of(hours, inputs, records, faults, waiting)
                .flatMap(bySystem -> bySystem.keySet().stream())
                .collect(Collectors.toSet());
    }

    /** For Leeway's own routes: the steps that wait for a re-plan. */
    public Optional<Waiting> waiting(String system) {
        return Optional.ofNullable(waiting.get(system));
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

    /** What its readings show to be wrong, and then its latest message that was rejected, if that was within the hour. */
    public List<InputStatus.Found> findings(String system, Instant now) {
        var rejected = Stream.ofNullable(latestRejections.get(system))
                .filter(latest -> Hours.after(latest.rejectedAt(), 1).isAfter(now))
                .map(latest -> new InputStatus.Found(
                        "rejected", latest.topic(), latest.rejectedAt(), "a message was rejected: " + latest.reason()));
        return Stream.concat(inputs(system).findings().stream(), rejected).toList();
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
        if (desk.take(parts[0], system, packed)) {
            return;
        }
        byte[] value = packed == null ? null : RecordLimit.unpack(packed);
        switch (parts[0]) {
            case INPUTS -> take(inputs, system, value, json -> StoredJson.read(json, InputStatus.class));
            case RECORD -> take(records, system, value, json -> StoredJson.read(json, RecordStatus.class));
            case FAULTS ->
                take(
                        faults,
                        system,
                        value,
                        json -> StoredJson.read(json, Fault.Listing.class).faults());
            case WAITING ->
                take(
                        waiting,
                        system,
                        value,
                        json -> StoredJson.read(json, StoredWaiting.class).waiting());
            default -> takeStep(system, Instant.parse(parts[0]), value);
        }
    }

    private static <T> void take(
            Map<String, T> bySystem, String system, byte @Nullable [] value, Function<byte[], T> read) {
        if (value == null) {
            bySystem.remove(system);
        } else {
            bySystem.put(system, read.apply(value));
        }
    }

    private void takeStep(String system, Instant start, byte @Nullable [] value) {
        var known = hours.computeIfAbsent(system, unused -> new ConcurrentSkipListMap<>());
        if (value == null) {
            known.remove(start);
            hours.remove(system, Map.of());
            return;
        }
        var step = PublishedHour.decode(value);
        // The topic is read from its start again after a failure, and must not take the page back in time.
        known.merge(start, step, (was, read) -> read.precedes(was) ? was : read);
        known.headMap(Hours.after(step.setpoints().issuedAt(), -PAST_HOURS_KEPT))
                .clear();
    }

    synchronized void takeRejection(byte[] value) {
        var rejection = StoredJson.read(value, Rejection.class).withoutBytes();
        rejections.add(rejection);
        if (rejection.system() != null) {
            latestRejections.merge(
                    rejection.system(), rejection, BinaryOperator.maxBy(Comparator.comparing(Rejection::rejectedAt)));
        }
        if (rejections.size() > REJECTIONS_KEPT) {
            rejections.pollLast();
        }
    }

    void markCaughtUp() {
        caughtUp = true;
    }
}
