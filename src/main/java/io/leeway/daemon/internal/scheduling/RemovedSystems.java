package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.daemon.status.StatusBoard;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;

/** Takes the systems whose files have gone off the status topic, and so out of every instance's memory. Their state stays. */
final class RemovedSystems {
    /** Instances get a new file at different times, and a file that is broken at a start is soon mended. */
    private static final Duration GRACE = Duration.ofHours(1);

    private final InstanceContext instance;
    private final KeyValueStore<String, byte[]> state;
    private final Outbox outbox;
    private final Map<String, Instant> missingSince = new HashMap<>();

    RemovedSystems(InstanceContext instance, KeyValueStore<String, byte[]> state, Outbox outbox) {
        this.instance = instance;
        this.state = state;
        this.outbox = outbox;
    }

    void sweep(Predicate<String> owned) {
        var files = instance.catalog().systems();
        var missing = instance.board().systems().stream()
                .filter(id -> !files.containsKey(id) && owned.test(id))
                .toList();
        missingSince.keySet().retainAll(missing);
        for (var id : missing) {
            var now = instance.clock().instant();
            if (now.isAfter(missingSince.computeIfAbsent(id, first -> now).plus(GRACE))) {
                missingSince.remove(id);
                keysOf(id).forEach(key -> outbox.status(key, null));
            }
        }
    }

    private Stream<String> keysOf(String id) {
        var starts = new SystemStore(state, id, instance.recordLimit(), unused -> {}).storedStarts();
        return Stream.concat(
                Stream.concat(
                        starts.stream().map(start -> StatusBoard.hourKey(id, start)),
                        instance.board().desk().keysOf(id).toList().stream()),
                Stream.of(
                        StatusBoard.inputsKey(id),
                        StatusBoard.recordKey(id),
                        StatusBoard.faultsKey(id),
                        StatusBoard.waitingKey(id)));
    }
}
