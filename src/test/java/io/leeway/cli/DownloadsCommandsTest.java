package io.leeway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.cli.internal.options.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The first section of the getting-started page. */
class DownloadsCommandsTest {
    private static final String SYSTEM = "config/village.yaml";
    private static final String PRICES = "config/downloads/prices.csv";
    private static final String WEATHER = "config/downloads/weather.csv";

    @Test
    void checkShowsHowEachFileWasUnderstood() throws IOException {
        assertThat(Run.of("check", SYSTEM, PRICES, WEATHER).out())
                .contains(
                        "is valid",
                        "that of ENTSO-E",
                        "in Europe/Brussels, by the heading",
                        "that of Open-Meteo",
                        "from 100 m");
        var files = Run.of("check", SYSTEM, PRICES, "--zone", "weather.csv:+02:00", WEATHER, "--json")
                .messages("file");
        assertThat(files.get(0).at("/spans/0/values").asInt()).isEqualTo(96);
        assertThat(files.get(0).at("/spans/0/from").asText()).isEqualTo("2026-01-15 00:00+01:00");
        assertThat(files.get(1).at("/spans/0/from").asText()).isEqualTo("2026-01-13 23:00+01:00");
    }

    @Test
    void solveGoesFromTheDownloadsToQuarterHourSetpoints() throws IOException {
        var run = Run.of(
                "solve",
                SYSTEM,
                PRICES,
                WEATHER,
                "--column",
                "import=Day-ahead",
                "--column",
                "export=Day-ahead",
                "--at",
                "2026-01-15T12:00+01:00",
                "--json");
        var risks = run.messages("risk");
        assertThat(risks).hasSize(4);
        var noon = Files.readAllLines(Path.of(PRICES)).stream()
                .filter(line -> line.startsWith("\"15/01/2026 12:00:00"))
                .findAny()
                .orElseThrow();
        assertThat(noon).contains("\"" + risks.get(0).at("/prices/export").asDouble());
        var wind = Files.readAllLines(Path.of(WEATHER)).stream()
                .filter(line -> line.startsWith("2026-01-15T11:00"))
                .findAny()
                .orElseThrow();
        double atHubsMs = Double.parseDouble(wind.substring(wind.lastIndexOf(',') + 1)) / 3.6 * Math.pow(1.1, 1 / 7.0);
        assertThat(risks.get(3).at("/windSites/0/forecastMw").asDouble())
                .isCloseTo(6 * (atHubsMs - 3) / 9, within(1e-3));
    }

    @Test
    void theTablesShowSunDemandAndControls() {
        assertThat(Run.of("solve", "config/six-hub-sun.yaml").out())
                .contains("Wind and sun", "Demand that errs", "Tap changers", "What each control saves", "All 4 steps");
    }

    @Test
    void aFileThatCannotBeReadFailsTheCheck() {
        var run = Run.of("check", SYSTEM, PRICES, "--column", "import=Spot");
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err())
                .contains("--column import=Spot fits no heading; the headings are 'MTU (CET/CEST)', 'Area'");
    }
}
