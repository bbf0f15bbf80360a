package io.leeway.demo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoFolderTest {
    @TempDir
    Path folder;

    @Test
    void version1SaysWhenTheDemoBegan() throws IOException {
        try (var first = new DemoFolder(folder)) {
            assertThat(first.begun()).isEmpty();
            first.noteBegun(Instant.parse("2026-01-05T12:00:00Z"));
        }
        assertThat(folder.resolve("leeway-demo")).hasContent("1 1767614400");
        try (var second = new DemoFolder(folder)) {
            assertThat(second.begun()).contains(Instant.parse("2026-01-05T12:00:00Z"));
        }
    }

    @ParameterizedTest
    @CsvSource({"notes.txt, needs an empty folder", "leeway-demo, not written by this version"})
    void aFolderThatHoldsAnythingElseIsRefusedAndLeftAsItIs(String file, String cause) throws IOException {
        Files.writeString(folder.resolve(file), "2 1");

        assertThatThrownBy(() -> new DemoFolder(folder).close()).hasMessageContaining(cause);
        assertThat(folder.toFile().list()).containsExactly(file);
        assertThat(folder.resolve(file)).hasContent("2 1");
    }
}
