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

    private ReleasedState() {}

    static Map<String, byte[]> changelog() throws IOException {
        return records("changelog.json.gz");
    }

    static Map<String, byte[]> status() throws IOException {
        return records("status.json.gz");
    }

    private static Map<String, byte[]> records(String file) throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(FOLDER.resolve(file)))) {
            return new ObjectMapper().readValue(in, new TypeReference<TreeMap<String, byte[]>>() {});
        }
    }
}
