package io.leeway.daemon;

import io.leeway.daemon.status.StoredJson;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Operation;
import java.time.Instant;
import java.util.List;
import java.util.TreeSet;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueStore;

/** One system's part of the changelogged store: its pages of inputs and its schedules. */
final class SystemStore {
    private static final String INPUT = "input/";
    private static final String HOUR = "hour/";

    record StoredHour(int schema, HourSchedule schedule) {}

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final TreeSet<Instant> hours = new TreeSet<>();

    SystemStore(KeyValueStore<String, byte[]> store, String system) {
        this.store = store;
        // No id holds a control character, so no system's keys start with another's prefix.
        this.prefix = system + "\t";
    }

    void restore(Operation operation) {
        try (var serializer = new StringSerializer();
                var entries = store.prefixScan(prefix, serializer)) {
            entries.forEachRemaining(entry -> restore(operation, entry.key.substring(prefix.length()), entry.value));
        }
    }

    private void restore(Operation operation, String key, byte[] value) {
        if (key.startsWith(INPUT)) {
            operation.restoreInputs(key.substring(INPUT.length()), value);
        } else if (key.startsWith(HOUR)) {
            var stored = StoredJson.read(value, StoredHour.class);
            if (stored.schema != StoredJson.SCHEMA) {
                throw new IllegalStateException("The stored " + key + " has schema " + stored.schema
                        + "; this Leeway reads " + StoredJson.SCHEMA);
            }
            operation.restoreSchedule(stored.schedule);
            hours.add(stored.schedule.start());
        }
    }

    void saveInputs(Operation operation) {
        operation
                .takeChangedInputs()
                .forEach((key, value) -> store.put(prefix + INPUT + key, value.length == 0 ? null : value));
    }

    void save(HourSchedule schedule) {
        store.put(prefix + HOUR + schedule.start(), StoredJson.write(new StoredHour(StoredJson.SCHEMA, schedule)));
        hours.add(schedule.start());
    }

    /** Deletes the schedules that the operation no longer keeps, and returns their hours. */
    List<Instant> dropForgotten(Operation operation) {
        var forgotten = hours.stream()
                .filter(start -> !operation.schedules().containsKey(start))
                .toList();
        for (var start : forgotten) {
            store.put(prefix + HOUR + start, null);
            hours.remove(start);
        }
        return forgotten;
    }
}
