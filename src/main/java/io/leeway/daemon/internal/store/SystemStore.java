package io.leeway.daemon.internal.store;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.status.StoredEvents;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.ScheduleJson;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.desk.Desk;
import io.leeway.operation.internal.live.LiveRecord;
import io.leeway.operation.internal.live.StepRecord;
import io.leeway.operation.internal.live.Tally;
import io.leeway.operation.internal.revision.Revisions;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One system's part of the changelogged store: its pages of inputs, its schedules, its live record and its desk. */
public final class SystemStore implements LiveRecord.Storage {
    /** Of the store that every system has a part of. Its changelog is named after it. */
    public static final String NAME = "state";

    private static final Logger LOG = Logger.getLogger(SystemStore.class);
    private static final String INPUT = "input/";
    private static final String HOUR = "hour/";
    private static final String RECORD_STEP = "record-step/";
    private static final String RECORD_DAY = "record-day/";
    private static final String DESK = "desk";
    private static final String EVENTS = "events/";

    /** Followed by the time at which the value was found unreadable, a slash and its own key. */
    private static final String ASIDE = "aside/";

    /** Time enough to go back to a release that can read it. */
    private static final Duration ASIDE_KEPT = Duration.ofDays(30);

    record StoredSchedule(int schema, HourSchedule schedule) {}

    record StoredStep(int schema, StepRecord step) {}

    record StoredDay(int schema, Tally tally) {}

    record StoredDesk(int schema, Desk.State desk) {}

    /** What a system's state is put back into. */
    public record Restored(Operation operation, LiveRecord record, Desk desk) {}

    /** A value that could not be read. Its bytes stay in the store for a month. */
    public record SetAside(String key, Instant since, String cause) {
        /** Of a schedule that was lost. */
        public Optional<Instant> stepStart() {
            return startIn(key);
        }
    }

    private final KeyValueStore<String, byte[]> store;
    private final String system;
    private final String prefix;
    private final RecordLimit limit;
    private final Consumer<String> oversized;
    private final TreeSet<Instant> hours = new TreeSet<>();
    private final Map<String, Instant> asideSince = new HashMap<>();

    /** {@code oversized} is told of each value that was not stored, because it does not fit. */
    public SystemStore(
            KeyValueStore<String, byte[]> store, String system, RecordLimit limit, Consumer<String> oversized) {
        this.store = store;
        this.system = system;
        // No id holds a control character, so no system's keys start with another's prefix.
        this.prefix = system + "\t";
        this.limit = limit;
        this.oversized = oversized;
    }

    /** Puts back all that can be read, and returns the rest. */
    public List<SetAside> restore(Restored into, Instant now) {
        var values = valuesFrom("");
        var unreadable = new ArrayList<SetAside>();
        values.forEach((key, value) -> {
            if (!key.startsWith(ASIDE)) {
                problemReading(key, value, into).ifPresent(cause -> {
                    var aside = ASIDE + now + "/" + key;
                    LOG.errorf(
                            "%s: the stored %s cannot be read (%s), and is kept as %s",
                            system, FailureText.oneLine(key), cause, FailureText.oneLine(aside));
                    put(aside, value);
                    asideSince.put(aside, now);
                    put(key, null);
                    unreadable.add(new SetAside(key, now, cause));
                });
            } else if (key.matches(ASIDE + "[-\\d]+T[\\d:.]+Z/.*")) {
                // What a later version wrote is readable again once that version is back.
                String[] parts = key.split("/", 3);
                asideSince.put(key, Instant.parse(parts[1]));
                var problem = values.containsKey(parts[2])
                        ? Optional.of("it has been written anew since")
                        : problemReading(parts[2], value, into);
                problem.ifPresentOrElse(
                        cause -> unreadable.add(new SetAside(parts[2], Instant.parse(parts[1]), cause)), () -> {
                            put(parts[2], value);
                            put(key, null);
                        });
            }
        });
        return unreadable;
    }

    private NavigableMap<String, byte[]> valuesFrom(String keyStart) {
        var values = new TreeMap<String, byte[]>();
        try (var serializer = new StringSerializer();
                var entries = store.prefixScan(prefix + keyStart, serializer)) {
            entries.forEachRemaining(entry -> values.put(entry.key.substring(prefix.length()), entry.value));
        }
        return values;
    }

    /** Of the schedules in the store, without reading them. */
    public List<Instant> storedStarts() {
        return valuesFrom(HOUR).keySet().stream()
                .flatMap(key -> startIn(key).stream())
                .toList();
    }

    private static Optional<Instant> startIn(String key) {
        try {
            return key.startsWith(HOUR) ? Optional.of(Instant.parse(key.substring(HOUR.length()))) : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    public void dropOldAsides(Instant now) {
        for (var key : List.copyOf(asideSince.keySet())) {
            if (now.isAfter(asideSince.getOrDefault(key, now).plus(ASIDE_KEPT))) {
                put(key, null);
                asideSince.remove(key);
            }
        }
    }

    private Optional<String> problemReading(String key, byte[] packed, Restored into) {
        try {
            read(key, RecordLimit.unpack(packed), into);
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(FailureText.describe(e));
        }
    }

    private void read(String key, byte[] value, Restored into) {
        if (key.startsWith(INPUT)) {
            into.operation.restoreInputs(key.substring(INPUT.length()), value);
        } else if (key.startsWith(HOUR)) {
            var schedule = versioned(value, StoredSchedule.class, StoredSchedule::schema).schedule;
            // JSON that parses may still lack a part, which would fail every later plan.
            Objects.requireNonNull(schedule.basis(), "it is incomplete");
            ScheduleJson.setpoints(schedule);
            ScheduleJson.risk(schedule);
            into.operation.restoreSchedule(schedule);
            hours.add(schedule.start());
        } else if (key.startsWith(RECORD_STEP)) {
            into.record.restoreStep(versioned(value, StoredStep.class, StoredStep::schema).step);
        } else if (key.startsWith(RECORD_DAY)) {
            into.record.restoreDay(
                    Instant.parse(key.substring(RECORD_DAY.length())),
                    Objects.requireNonNull(versioned(value, StoredDay.class, StoredDay::schema).tally));
        } else if (key.equals(DESK)) {
            into.desk.restore(Objects.requireNonNull(versioned(value, StoredDesk.class, StoredDesk::schema).desk));
        } else if (key.startsWith(EVENTS)) {
            into.desk
                    .log()
                    .restore(
                            Long.parseLong(key.substring(EVENTS.length())),
                            versioned(value, StoredEvents.class, StoredEvents::schema)
                                    .events());
        }
    }

    private static <T> T versioned(byte[] value, Class<T> type, ToIntFunction<T> schema) {
        var stored = StoredJson.read(value, type);
        if (schema.applyAsInt(stored) != StoredJson.SCHEMA) {
            throw new IllegalStateException(
                    "it has schema " + schema.applyAsInt(stored) + "; this Leeway reads " + StoredJson.SCHEMA);
        }
        return stored;
    }

    public void saveInputs(Operation operation) {
        operation.takeChangedInputs().forEach((key, value) -> put(INPUT + key, value.length == 0 ? null : value));
    }

    /** Throws a {@link RecordLimit.ExceededException} unless the schedule could be saved with so many bytes to spare. */
    public void requireRoom(HourSchedule schedule, int spare) {
        limit.pack("the stored schedule", stored(Revisions.inBrief(schedule)), spare);
    }

    private static byte[] stored(HourSchedule schedule) {
        return StoredJson.write(new StoredSchedule(StoredJson.SCHEMA, schedule));
    }

    public void save(HourSchedule schedule) {
        try {
            store.put(prefix + HOUR + schedule.start(), limit.pack("the stored schedule", stored(schedule), 0));
        } catch (RecordLimit.ExceededException tooLarge) {
            put(HOUR + schedule.start(), stored(Revisions.inBrief(schedule)));
        }
        hours.add(schedule.start());
    }

    @Override
    public void putStep(Instant start, @Nullable StepRecord step) {
        put(RECORD_STEP + start, step == null ? null : StoredJson.write(new StoredStep(StoredJson.SCHEMA, step)));
    }

    @Override
    public void putDay(Instant day, @Nullable Tally tally) {
        put(RECORD_DAY + day, tally == null ? null : StoredJson.write(new StoredDay(StoredJson.SCHEMA, tally)));
    }

    public void save(Desk.State desk) {
        put(DESK, StoredJson.write(new StoredDesk(StoredJson.SCHEMA, desk)));
    }

    /** No value deletes the page. */
    public void putEvents(long page, byte @Nullable [] storedEvents) {
        put(EVENTS + page, storedEvents);
    }

    /** Takes the inputs as they are stored now, and returns what puts them into another operation, on any thread. */
    public Consumer<Operation> copyOfInputs() {
        var pages = valuesFrom(INPUT);
        return copy -> pages.forEach(
                (key, value) -> copy.restoreInputs(key.substring(INPUT.length()), RecordLimit.unpack(value)));
    }

    /** Deletes the schedules that the operation no longer keeps, and returns their starts. */
    public List<Instant> dropForgotten(Operation operation) {
        var forgotten = hours.stream()
                .filter(start -> !operation.schedules().containsKey(start))
                .toList();
        for (var start : forgotten) {
            put(HOUR + start, null);
            hours.remove(start);
        }
        return forgotten;
    }

    private void put(String key, byte @Nullable [] value) {
        try {
            store.put(prefix + key, value == null ? null : limit.pack("the stored " + key, value, 0));
        } catch (RecordLimit.ExceededException e) {
            oversized.accept(FailureText.describe(e));
        }
    }
}
