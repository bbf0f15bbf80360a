package io.leeway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.operation.Works;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestAndStudyCommandsTest {
    private static final String SYSTEM = "config/six-hub-year.yaml";
    private static Path folder = Path.of("");
    private static String history = "";

    @BeforeAll
    static void generateHistory(@TempDir Path temporary) throws IOException {
        folder = temporary;
        history = Files.writeString(
                        folder.resolve("wind.csv"),
                        Run.of("generate", SYSTEM, "--days", "36").out())
                .toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"firm", "scenario"})
    void jsonIsEachHoursTwoMessagesAndThenASummaryWithoutBaselines(String method) throws IOException {
        var run = Run.of(
                "backtest",
                SYSTEM,
                history,
                "--from",
                "2026-02-05T22:00Z",
                "--lead",
                "30m",
                "--method",
                method,
                "--scenarios",
                "16",
                "--json");
        var lines = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
        assertThat(lines)
                .extracting(line -> line.get("type").asText())
                .containsExactly("setpoints", "risk", "setpoints", "risk", "summary");
        assertThat(lines.get(0).get("issuedAt").asText()).isEqualTo("2026-02-05T21:30:00Z");
        assertThat(lines.get(0).get("method").asText()).isEqualTo(method);
        assertThat(lines.get(1).at("/windModel/source").asText()).isEqualTo("learned");
        assertThat(lines.get(4).get("policies")).hasSize(1);
    }

    /** Running gains 80 an hour, so six hours pay for the start and the near steps alone do not. */
    @Test
    void onTheDaemonsCadenceAStartThatPaysOverTheDayIsMadeAndKept() throws IOException {
        var system = Files.writeString(folder.resolve("works.yaml"), Works.text("", "startCost: 200") + """
                wind:
                  sites:
                    - {id: farm, bus: site, ratedMw: 0.1, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 8, error: {distribution: normal, sd: 0.1}}
                """);
        var wind = Files.writeString(
                folder.resolve("works.csv"),
                Run.of("generate", system, "--days", "2").out());

        var run = Run.of(
                "backtest",
                system,
                wind,
                "--from",
                "2026-01-02T06:00Z",
                "--to",
                "2026-01-02T08:00Z",
                "--horizon",
                "6",
                "--daemon-cadence",
                "--json");

        assertThat(run.messages("setpoints"))
                .hasSize(8)
                .allMatch(step -> step.at("/hubs/0/chpGasMw").asDouble() > 3.9);
        assertThat(run.messages("risk"))
                .map(step -> step.get("expectedCost").asDouble() > 200)
                .containsExactly(true, false, false, false, false, false, false, false);
    }

    @Test
    void generatedHeatIsReadBackAsForecastsAndReadings() throws IOException {
        var system = Files.writeString(folder.resolve("baths.yaml"), """
                id: baths
                prices: {import: 90, export: 60, gas: 40}
                heatError: {sdShare: 0.15}
                electricity: {baseKv: 11, grid: {bus: B1}}
                hubs:
                  - {id: pool, bus: B1, load: {heatMw: 1}, boiler: {maxGasMw: 3, efficiency: 0.9}}
                  - {id: kiosk, bus: B1, load: {electricityMw: 0.1}}
                """);
        var csv = Run.of("generate", system, "--days", "2").out();

        assertThat(csv.lines()).hasSize(49).startsWith("start,site,issuedAt,hub,heatMw,observedHeatMw");
        assertThat(Run.of("check", system, Files.writeString(folder.resolve("baths.csv"), csv))
                        .out())
                .contains("pool heatMw", "pool observedHeatMw");
    }

    @Test
    void generatedSunAndDemandAreBackTestedInQuarterHours() throws IOException {
        var system = "config/six-hub-sun.yaml";
        var file = Files.writeString(
                folder.resolve("sun.csv"),
                Run.of("generate", system, "--days", "2", "--from", "2026-06-01T00:00Z")
                        .out());
        var run = Run.of(
                "backtest",
                system,
                file,
                "--from",
                "2026-06-02T11:30Z",
                "--to",
                "2026-06-02T12:00Z",
                "--lead",
                "15m",
                "--horizon",
                "1");
        assertThat(run.out())
                .contains(
                        "2 steps of 15 minutes",
                        "15 min before",
                        "2 of those steps have a reading of every meter",
                        "fixed-cap",
                        "corrected-forecast",
                        "What each control saved");
    }

    @Test
    void theStudyOfSizeNamesTheBestAndPlotsIt() throws IOException {
        var page = folder.resolve("size.html");
        var run = Run.of(
                "study",
                "size",
                SYSTEM,
                history,
                "--of",
                "L12",
                "--sizes",
                "10,14",
                "--sample",
                "3",
                "--price",
                "1e9",
                "--json",
                "--report",
                page);
        assertThat(run.messages("study").get(0).at("/best/0/cheapestSize").asDouble())
                .isEqualTo(10);
        assertThat(page).content(StandardCharsets.UTF_8).contains("<figure>", "No size above the smallest pays");
        assertThat(Run.of("study", "size", SYSTEM, history, "--of", "L99").err())
                .contains("no site, unit, heat link or rated line 'L99'");
    }

    @Test
    void theSummaryAndTheReportHaveTheBaselines() {
        var page = folder.resolve("report.html");
        var run = Run.of("backtest", SYSTEM, history, "--from", "2026-02-05T22:00Z", "--report", page.toString());
        assertThat(run.out()).contains("point-forecast", "independent-sites", "perfect-foresight", "Pinball");
        assertThat(page).content(StandardCharsets.UTF_8).contains("perfect-foresight", "Total wind");
    }

    @ParameterizedTest
    @CsvSource({
        "alpha,--levels,0.05,levels,1",
        "hubs,--order,hub2,steps,2",
        "correlation,--alpha,0.05,levels,2",
        "exactness,--alpha,0.05,pressures,7"
    })
    void eachStudyWritesJsonCsvAndAPage(String study, String option, String value, String table, int rows)
            throws IOException {
        var csv = folder.resolve(study + ".csv");
        var page = folder.resolve(study + ".html");
        var run = Run.of(
                "study",
                study,
                "config/six-hub.yaml",
                option,
                value,
                "--scenarios",
                "8",
                "--json",
                "--csv",
                csv.toString(),
                "--report",
                page.toString());
        assertThat(run.exitCode()).isZero();
        assertThat(run.messages("study"))
                .singleElement()
                .satisfies(line -> assertThat(line.get(table)).hasSize(rows));
        assertThat(Files.readAllLines(csv)).hasSizeGreaterThan(1);
        assertThat(page).content(StandardCharsets.UTF_8).contains("<figure>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            backtest SYSTEM WIND --lead soon                                      | --lead must be a span
            backtest SYSTEM WIND --lead 30d                                       | from 0 to 168 hours
            backtest SYSTEM WIND --from 2026-02-02T00:00Z --to 2026-02-01T00:00Z  | must end after it begins
            backtest SYSTEM WIND --from 2026-02-02T00:07Z                         | on the hour
            backtest SYSTEM WIND --from 2020-01-01T00:00Z --to 2020-01-02T00:00Z  | nothing to score
            backtest SYSTEM WIND --replan 25                                      | every 1 to 24 hours
            backtest SYSTEM WIND --daemon-cadence --lead 1h                       | neither --lead nor --replan
            backtest SYSTEM WIND --daemon-cadence --replan 2                      | neither --lead nor --replan
            backtest SYSTEM WIND --csv WIND                                       | will not be overwritten
            backtest SYSTEM WIND --report no/such/page.html                       | folder does not exist
            study hubs SYSTEM --order hub2,hub9                                   | hub9
            study hubs SYSTEM --order hub2,hub2                                   | more than once
            study alpha SYSTEM --levels 5                                         | 0.05 is 5%
            generate SYSTEM --days 0                                              | --days must be from 1
            """)
    void badInputIsRefusedWithItsCause(String line, String cause) {
        var run = Run.of(Stream.of(line.split(" ", -1))
                .map(word -> Map.of("SYSTEM", SYSTEM, "WIND", history).getOrDefault(word, word))
                .toArray());
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(cause).doesNotContain("\tat ");
        assertThat(run.out()).isEmpty();
    }
}
