package io.leeway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderCheckTest {
    private static final String VILLAGE = Samples.text(Path.of("config/village.yaml"));
    private static final String LINK = "config/links/village.yaml";

    @TempDir
    Path folder;

    @BeforeEach
    void holdOneSoundSystem() throws IOException {
        Files.copy(Path.of("config/ring.yaml"), folder.resolve("ring.yaml"));
    }

    @Test
    void eachSystemAndEachLinkIsReported() throws IOException {
        Files.writeString(folder.resolve("village.yaml"), VILLAGE);
        var run = Run.of("check", folder, LINK);

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).contains("ring.yaml is valid", "village.yaml is valid", "a valid link file");
        assertThat(Run.of("check", folder, LINK, "--json").out()).hasLineCount(3);
    }

    @Test
    void everyFileThatTheDaemonWouldPassOverIsNamed() throws IOException {
        Files.copy(folder.resolve("ring.yaml"), folder.resolve("ring-copy.yaml"));
        Files.writeString(folder.resolve("village.yaml"), VILLAGE + "stepMinuts: 15\n");
        var run = Run.of("check", folder);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("is already that of ring.yaml", "stepMinuts");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aNetworkThatCannotCarryItsLoadExitsWith1() throws IOException {
        Files.writeString(folder.resolve("a.yaml"), VILLAGE.replaceAll("activeMw: [\\d.]+", "activeMw: 900"));
        var run = Run.of("check", folder);

        assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).contains("a.yaml: valid, but the network cannot carry");
    }

    @Test
    void aLinksSystemIsLookedForInTheFolderAlone() {
        assertThat(new Run[] {
                    Run.of("check", folder, LINK), Run.of("link", LINK, "--dry-run", "--system-folder", folder)
                })
                .allSatisfy(run -> {
                    assertThat(run.exitCode()).isEqualTo(2);
                    assertThat(run.err()).contains(folder.resolve("village.yaml") + ": no such file");
                });
    }
}
