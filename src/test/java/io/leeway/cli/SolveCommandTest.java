package io.leeway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    private static final Path EXPORT = Path.of("config/six-hub-export.yaml");

    @TempDir
    Path folder;

    private Path prices() throws IOException {
        return Files.writeString(folder.resolve("prices.jsonl"), """
                {"type":"price","system":"six-hub-export","issuedAt":"2026-01-05T06:00:00Z","values":[{"start":"2026-01-05T12:00:00Z","import":50,"export":40},{"start":"2026-01-05T13:00:00Z","import":-5,"export":-9}]}
                {"type":"price","system":"six-hub-export","issuedAt":"2026-01-05T11:00:00Z","values":[{"start":"2026-01-05T12:00:00Z","import":55}]}
                """);
    }

    @Test
    void tablesShowStatusSetpointsAndWhatBinds() {
        var run = Run.of("solve", EXPORT, "--at", "2026-07-01T12:00Z");

        assertThat(run.exitCode()).isZero();
        assertThat(run.out())
                .startsWith("six-hub-export, Wed 1 Jul 2026 13:00 to 14:00 BST: ok")
                .containsPattern("hub2 +3.170 +1.057")
                .contains("All zero: CHP gas")
                .containsPattern("L34 +line");
    }

    @Test
    void noRowOrColumnIsAllZero() {
        var out = Run.of(
                        "solve",
                        "config/heat-plant.yaml",
                        "config/downloads/heat-plant-day.csv",
                        "--at",
                        "2026-01-15T00:00Z",
                        "--hours",
                        4)
                .out();

        assertThat(out)
                .contains(
                        "All zero: works engine1 CHP; works engine2 CHP; works peak boiler",
                        "All zero: Curtailed; CHP gas; Any limit")
                .doesNotContainPattern("(?m)^[^1-9\\n]* 0\\.0+%?$");
    }

    @Test
    void eachHourTakesItsOwnLatestInputs() throws IOException {
        var run = Run.of("solve", EXPORT, prices(), "--at", "2026-01-05T12:00Z", "--hours", 3, "--json");

        assertThat(run.messages("risk"))
                .extracting(risk -> risk.at("/prices/import").asDouble())
                .startsWith(55.0, -5.0);
        assertThat(run.messages("setpoints"))
                .extracting(hour -> hour.get("status").asText())
                .containsExactly("ok", "ok", "degraded");
        assertThat(run.messages("setpoints").get(1).at("/wind/0/capMw").asDouble(-1))
                .isZero();
    }

    @Test
    void withNoTimeGivenOldFilesAreSolvedForTheirOwnHour() throws IOException {
        assertThat(Run.of("solve", EXPORT, prices(), "--json")
                        .messages("setpoints")
                        .get(0)
                        .get("start")
                        .asText())
                .isEqualTo("2026-01-05T12:00:00Z");
    }

    @Test
    void whatIsIssuedAfterTheDecisionIsLeftOutAndSaidToBe() throws IOException {
        var run =
                Run.of("solve", EXPORT, prices(), "--at", "2026-01-05T12:00Z", "--now", "2026-01-05T10:00Z", "--json");

        assertThat(run.messages("risk").get(0).at("/prices/import").asDouble()).isEqualTo(50);
        assertThat(run.err()).contains("1 message(s) issued later are left out");
    }

    @Test
    void infeasibleHourExitsWithOneAndStillGivesSetpoints() throws IOException {
        var cold =
                Files.writeString(folder.resolve("cold.yaml"), Samples.edited(EXPORT, "heatMw: 3.17", "heatMw: 6.88"));

        var run = Run.of("solve", cold, "--json");

        assertThat(run.exitCode()).isEqualTo(1);
        var setpoints = run.messages("setpoints").get(0);
        assertThat(setpoints.at("/reasons/0").asText()).isEqualTo("hub2: 1.0 MW of heat cannot be met");
        assertThat(setpoints.at("/hubs/0/chpGasMw").asDouble()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({
        "--alpha, 5, alpha",
        "--alpha, NaN, alpha",
        "--hours, 0, --hours",
        "--scenarios, 99999999, scenarios",
        "--at, noon, 2026-01-05T12:00Z",
        "--method, best, --method",
        "--export-cbf, config/six-hub-export.yaml, overwritten",
        "--export-cbf, no/such/folder.cbf, cannot be written"
    })
    void badOptionExitsWithTwoAndNamesItsCause(String option, String value, String named) {
        var run = Run.of("solve", EXPORT, option, value);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(named).doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void theBenchmarkOfReplansReportsTheirCostAndRefusesNoHours() {
        var run = Run.of("benchmark", "replan", "config/six-hub-export.yaml", "--hours", 1, "--history", 0);
        var none = Run.of("benchmark", "replan", "config/six-hub-export.yaml", "--hours", 0);

        assertThat(run.out())
                .containsPattern("Warm, 1 re-plan.s.: [0-9.]+ s of CPU each; a horizon costs -?[1-9].* 0 infeasible");
        assertThat(none.exitCode()).isEqualTo(2);
        assertThat(none.err()).contains("--hours must be from 1");
    }

    @Test
    void benchmarkReportsTheAnswerThatItTimes() {
        var run = Run.of(
                "benchmark",
                "plan",
                Samples.VILLAGE,
                "--hubs",
                2,
                "--farms",
                1,
                "--hours",
                2,
                "--stores",
                "--seconds",
                0);

        assertThat(run.out())
                .contains("2 hubs, 1 farms, 2 hour(s)", "0 infeasible")
                .containsPattern("Plan: [0-9.]+ ms");
    }

    @Test
    void theHeatPlantIsShownByUnitAndCanBeBenchmarked() {
        var run = Run.of(
                "solve",
                "config/heat-plant.yaml",
                "config/downloads/heat-plant-day.csv",
                "--at",
                "2026-01-15T07:00Z",
                "--hours",
                2);
        var timed = Run.of("benchmark", "plan", "config/heat-plant.yaml", "--stores", "--seconds", 0);

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out())
                .contains("Boiler fuel", "Unit setpoints")
                .containsPattern("works +engine2 +CHP +2.800 +1.176 +1.260");
        assertThat(timed.exitCode()).as(timed.err()).isZero();
    }
}
