package io.leeway.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.leeway.system.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that the readers' tests share. */
public final class Samples {
    public static final Path EVERY_KEY = Path.of("src/test/resources/formats/system-v1.yaml");
    public static final Path CENTRE = Path.of("src/test/resources/formats/system-centre.yaml");
    public static final Path CENTRE_INPUTS = Path.of("src/test/resources/formats/inputs-centre.jsonl");
    public static final Path VILLAGE = Path.of("src/test/resources/formats/village.m");
    public static final Path SIX_HUB = Path.of("config/six-hub.yaml");

    private Samples() {}

    public static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file's text with the first match of each odd argument replaced by the next. */
    public static String edited(Path file, String... edits) {
        var text = text(file);
        for (int i = 0; i < edits.length; i += 2) {
            int at = text.indexOf(edits[i]);
            assertThat(at).as("place of %s", edits[i]).isNotNegative();
            text = text.substring(0, at) + edits[i + 1] + text.substring(at + edits[i].length());
        }
        return text;
    }

    /** Skips the test where the reference data is absent. */
    public static Path reference(String name) {
        var path = Path.of("../shared", name);
        assumeTrue(Files.exists(path), path + " is absent");
        return path;
    }

    public static List<String> problems(Runnable reading) {
        try {
            reading.run();
        } catch (BadInputException e) {
            return e.problems();
        }
        throw new AssertionError("the input was accepted");
    }
}
