package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.operation.SmallSystem;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemCatalogTest {
    @TempDir
    Path folder;

    @Test
    void aFolderWithNothingUsableIsRefusedWithTheFilesOwnErrors() throws IOException {
        assertThatThrownBy(() -> new SystemCatalog(folder.resolve("absent"))).hasMessageContaining("no such folder");

        Files.writeString(folder.resolve("a.yaml"), SmallSystem.text("a").replace("baseKv", "basKv"));
        assertThatThrownBy(() -> new SystemCatalog(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.yaml", "basKv");
    }

    @Test
    void aCopyCannotTakeTheIdOfARunningSystemAndOtherFilesArePassedOver() throws IOException {
        Files.writeString(folder.resolve("z.yaml"), SmallSystem.text("a"));
        var catalog = new SystemCatalog(folder);
        for (var name : List.of("copy.yml", ".z.yaml", "z.yaml~", "notes.txt")) {
            Files.writeString(folder.resolve(name), SmallSystem.text("a"));
        }

        catalog.refresh();

        assertThat(catalog.systems().get("a").file()).isEqualTo("z.yaml");
        assertThat(catalog.problems()).isEqualTo(Map.of("copy.yml", "copy.yml: the id a is already that of z.yaml"));
        assertThat(new SystemCatalog(folder).problems()).as("after a restart").isEqualTo(catalog.problems());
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
        var catalog = new SystemCatalog(folder);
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
}
