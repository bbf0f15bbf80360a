package io.leeway.daemon;

import io.leeway.daemon.internal.store.SystemStore;
import io.leeway.operation.MessageType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The names of one deployment's topics. Its consumer group and transactions are named after {@code applicationId}. */
public record Topics(String prefix, String applicationId) {

    public String input(MessageType type) {
        return prefix + type.label() + "s";
    }

    public List<String> inputs() {
        return Arrays.stream(MessageType.values()).map(this::input).toList();
    }

    public String setpoints() {
        return prefix + "setpoints";
    }

    public String risk() {
        return prefix + "risk";
    }

    public String rejected() {
        return prefix + "rejected";
    }

    /** Checked input, keyed by system. Its partitions are what instances share out. */
    public String routed() {
        return prefix + "routed";
    }

    /** The latest of everything that the routes show, compacted. */
    public String status() {
        return prefix + "status";
    }

    public String changelog() {
        return applicationId + "-" + SystemStore.NAME + "-changelog";
    }

    public List<String> all() {
        return Stream.concat(
                        inputs().stream(), Stream.of(setpoints(), risk(), rejected(), routed(), status(), changelog()))
                .toList();
    }
}
