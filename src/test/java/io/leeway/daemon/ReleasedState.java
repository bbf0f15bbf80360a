package io.leeway.daemon;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/**
 * What a daemon of version 0.1.0 left in Kafka after two plans of three systems, with a horizon of three hours: one with
 * stores, one with a model learned from 40 days, and a small one. The samples are never made again.
 */
final class ReleasedState {
    static final Path FOLDER = Path.of("src/test/resources/released");
    static final List<String> SYSTEMS = List.of("six-hub-stores", "six-hub-year", "small");
    static final Instant LAST_PLANNED = Instant.parse("2026-01-05T12:05:00Z");

    /** The same of version 0.2.0, for a town in quarter hours with an order, a store's reading, a live record and a horizon of two hours. */
    static final Path TOWN = FOLDER.resolve("0.2.0");

    private ReleasedState() {}

    static Map<String, byte[]> changelog() throws IOException {
        return changelog(FOLDER);
    }

    static Map<String, byte[]> changelog(Path folder) throws IOException {
        return records(folder.resolve("changelog.json.gz"));
    }

    static Map<String, byte[]> status() throws IOException {
        return status(FOLDER);
    }

    static Map<String, byte[]> status(Path folder) throws IOException {
        return records(folder.resolve("status.json.gz"));
    }

    private static Map<String, byte[]> records(Path file) throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(file))) {
            return new ObjectMapper().readValue(in, new TypeReference<TreeMap<String, byte[]>>() {});
        }
    }
}
