package io.leeway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.daemon.LeewayProcess;
import io.leeway.format.Samples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code solve} as the launcher starts it, with its own class path and its archive of classes. */
class PackagedSolveIT {
    private static final Path APP = Path.of("target/quarkus-app").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void theBuildArchivesTheClassesAndAnArchiveThatDoesNotFitIsPassedOverInSilence() throws Exception {
        var other = Files.createDirectory(folder.resolve("other build"));
        Files.createSymbolicLink(other.resolve("app"), APP.resolve("app"));
        Files.createSymbolicLink(other.resolve("lib"), APP.resolve("lib"));
        Files.writeString(other.resolve("classes.jsa"), "of another JVM");
        var solve = List.of(
                "solve", Path.of("config/heat-plant.yaml").toAbsolutePath().toString(), "--at", "2026-01-15T07:00Z");

        try (var archived = LeewayProcess.start(folder, Map.of("JAVA_OPTS", "-Xshare:on"), solve);
                var damaged = LeewayProcess.start(folder, Map.of("LEEWAY_APP", other.toString()), solve)) {
            assertThat(APP.resolve("classes.jsa")).exists();
            assertThat(archived.exitCode()).as(archived.err()).isZero();
            assertThat(damaged.exitCode()).as(damaged.err()).isZero();
            assertThat(damaged.err()).isEmpty();
            assertThat(damaged.out()).contains("Unit setpoints").isEqualTo(archived.out());
        }
    }

    @Test
    void daysOfEnergyCentresCostWhatAnIndependentModelProves() throws Exception {
        var referee = Samples.reference("referee/centre").toString();
        Programs.assumeInstalled("/usr/bin/python3", "-c", "import pandas, scipy, yaml");

        assertThat(Programs.output(
                        "",
                        "env",
                        "LEEWAY_APP=" + APP,
                        "/usr/bin/python3",
                        "-B",
                        referee,
                        "src/dist/bin/leeway",
                        "2",
                        "4",
                        "7",
                        "8"))
                .endsWith("0 faults in 4 days\n");
    }
}
