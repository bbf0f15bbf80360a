package io.leeway.daemon.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.leeway.daemon.Output;
import io.leeway.daemon.internal.Repeats;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.SmallSystem;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemFolderTest {
    @TempDir
    Path folder;

    @Test
    void aFolderWithNothingUsableIsRefusedWithTheFilesOwnErrors() throws IOException {
        assertThatThrownBy(() -> new SystemFolder(folder.resolve("absent"))).hasMessageContaining("no such folder");

        Files.writeString(folder.resolve("a.yaml"), SmallSystem.text("a").replace("baseKv", "basKv"));
        assertThatThrownBy(() -> new SystemFolder(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.yaml", "basKv");
    }

    @Test
    void aCopyCannotTakeTheIdOfARunningSystemAndOtherFilesArePassedOver() throws IOException {
        Files.writeString(folder.resolve("z.yaml"), SmallSystem.text("a"));
        var catalog = new SystemFolder(folder);
        for (var name : List.of("copy.yml", ".z.yaml", "z.yaml~", "notes.txt")) {
            Files.writeString(folder.resolve(name), SmallSystem.text("a"));
        }

        catalog.refresh();

        assertThat(catalog.systems().get("a").file()).isEqualTo("z.yaml");
        assertThat(catalog.problems()).isEqualTo(Map.of("copy.yml", "copy.yml: the id a is already that of z.yaml"));
        assertThat(new SystemFolder(folder).problems()).as("after a restart").isEqualTo(catalog.problems());
    }

    @Test
    void aConfigMapsSwapOfLinksIsSeenAndAnUnchangedSystemIsLeftRunning() throws IOException {
        for (var version : List.of("..1", "..2")) {
            var files = Files.createDirectory(folder.resolve(version));
            Files.writeString(
                    files.resolve("a.yaml"),
                    SmallSystem.text("a").replace("heatMw: 3", "heatMw: " + version.substring(2)));
            Files.writeString(files.resolve("b.yaml"), SmallSystem.text("b"));
        }
        var data = Files.createSymbolicLink(folder.resolve("..data"), Path.of("..1"));
        for (var name : List.of("a.yaml", "b.yaml")) {
            Files.createSymbolicLink(folder.resolve(name), Path.of("..data", name));
        }
        var catalog = new SystemFolder(folder);
        var unchanged = catalog.systems().get("b");

        Files.move(
                Files.createSymbolicLink(folder.resolve("..next"), Path.of("..2")),
                data,
                StandardCopyOption.ATOMIC_MOVE);
        catalog.refresh();

        assertThat(catalog.systems().get("a").system().hubs().get(0).load().heatMw())
                .isEqualTo(2);
        assertThat(catalog.systems().get("b")).isSameAs(unchanged);
    }

    @Test
    void aBrokenFileIsReadAgainOnlyWhenTheFolderChanges() throws IOException {
        Files.writeString(folder.resolve("a.yaml"), SmallSystem.text("a"));
        Files.writeString(folder.resolve("b.yaml"), "id: [");
        var reads = new AtomicInteger();
        var catalog = new SystemFolder(folder, file -> {
            reads.incrementAndGet();
            return SystemFile.load(file);
        });
        catalog.refresh();
        int settled = reads.get();

        IntStream.range(0, 5).forEach(scan -> catalog.refresh());

        assertThat(reads).hasValue(settled);
        assertThat(catalog.problems()).containsOnlyKeys("b.yaml");
        Files.writeString(folder.resolve("b.yaml"), SmallSystem.text("b"));
        catalog.refresh();
        assertThat(catalog.problems()).isEmpty();
        assertThat(catalog.systems()).containsOnlyKeys("a", "b");
    }

    @Test
    void anErrorDoesNotEndTheScans() {
        var scans = new AtomicInteger();
        var executor = Executors.newSingleThreadScheduledExecutor();
        try {
            Repeats.every(executor, Duration.ofMillis(1), "a fault that this test makes", () -> {
                if (scans.incrementAndGet() == 1) {
                    throw new StackOverflowError();
                }
            });

            await().atMost(Output.PATIENCE).until(() -> scans.get() > 1);
        } finally {
            executor.shutdownNow();
        }
    }
}
