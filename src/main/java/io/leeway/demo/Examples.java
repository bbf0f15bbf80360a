package io.leeway.demo;

import io.leeway.format.system.SystemFile;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The example systems that are packed into the program. */
final class Examples {
    private Examples() {}

    static String text(String id) {
        try (var in = Objects.requireNonNull(Examples.class.getResourceAsStream("/examples/" + id + ".yaml"), id)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static EnergySystem read(String id) {
        return SystemFile.parse(id + ".yaml", text(id));
    }
}
