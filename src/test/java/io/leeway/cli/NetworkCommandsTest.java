package io.leeway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.Samples;
import io.leeway.format.network.PandapipesTest;
import io.leeway.format.network.PandapowerTest;
import io.leeway.format.system.SystemFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkCommandsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private static JsonNode check(Path file) throws IOException {
        var run = Run.of("check", "--json", file);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return JSON.readTree(run.out());
    }

    private void assertImportKeepsTheFlow(Path network) throws IOException {
        var system = Files.writeString(
                folder.resolve("imported.yaml"), Run.of("import", network).out());
        assertThat(check(system)).as("%s", network).isEqualTo(check(network));
    }

    @Test
    void matchesMatpowersOwnPowerFlowBeforeAndAfterImport() throws IOException {
        var rows = Files.readAllLines(Samples.reference("data/networks/expected.csv"));
        var keys = List.of(rows.get(0).split(","));
        assertThat(rows).hasSizeGreaterThan(1);
        for (var row : rows.subList(1, rows.size())) {
            var cells = List.of(row.split(","));
            var file = Samples.reference("data/networks/" + cells.get(0) + ".m");
            var found = check(file);
            for (int i = 1; i < keys.size(); i++) {
                assertThat(found.get(keys.get(i)).asDouble())
                        .as("%s of %s", keys.get(i), cells.get(0))
                        .isCloseTo(Double.parseDouble(cells.get(i)), within(1e-6));
            }
            assertImportKeepsTheFlow(file);
        }
    }

    @Test
    void matchesTheVoltagesThatPandapowerStored() throws IOException {
        var file = Samples.reference("data/networks/mv_oberrhein.json");
        var stored = JSON.readTree(
                JSON.readTree(file.toFile()).at("/_object/res_bus/_object").asText());
        var voltages = check(file).get("voltagesPu");
        assertThat(voltages).hasSameSizeAs(stored.get("index"));
        for (int i = 0; i < voltages.size(); i++) {
            assertThat(voltages.get(stored.get("index").get(i).asText()).asDouble())
                    .isCloseTo(stored.get("data").get(i).get(0).asDouble(), within(1e-7));
        }
        assertImportKeepsTheFlow(file);
    }

    @Test
    void matchesMatpowerOnMeshedCases() throws IOException {
        var case9 = Samples.reference("data/networks/case9.m");
        assertThat(check(case9).get("lossMw").asDouble()).isCloseTo(4.641, within(5e-4));
        assertImportKeepsTheFlow(case9);
        var tiesClosed = Files.writeString(
                folder.resolve("meshed.m"),
                Samples.text(Samples.reference("data/networks/case33bw.m")) + "\nmpc.branch(:, 11) = 1;\n");
        assertThat(check(tiesClosed).get("lossMw").asDouble()).isCloseTo(0.12329, within(5e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cigre_mv_meshed",
                "cigre_mv_reactive_limit",
                "cigre_mv_zip_loads",
                "example_multivoltage",
                "lv_schutterwald",
                "numpy_frequency",
                "oberrhein_tap_control",
                "simbench_mv_rural",
                "spare_busbar"
            })
    void matchesPandapowerOnTownsBeforeAndAfterImport(String name) throws IOException {
        var file = Samples.reference("data/networks/town/" + name + ".json");
        var voltages = check(file).get("voltagesPu");
        var rows = Files.readAllLines(file.resolveSibling(name + ".csv"));
        assertThat(rows.subList(1, rows.size())).isNotEmpty().allSatisfy(row -> {
            var cells = List.of(row.split(","));
            assertThat(voltages.get(cells.get(0)).asDouble()).isCloseTo(Double.parseDouble(cells.get(1)), within(1e-6));
        });
        assertImportKeepsTheFlow(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gas_h_net", "gas_parallel", "gas_pipe_1", "gas_schutterwald", "gas_t_cross1"})
    void matchesStanetAndPandapipesBeforeAndAfterImport(String name) throws IOException {
        var file = Samples.reference("data/networks/town/" + name + ".json");
        var pressures = check(file).get("gaugePressuresBar");
        var right = Files.readAllLines(file.resolveSibling(name + ".csv")).stream()
                .skip(1)
                .map(row -> List.of(row.split(",")))
                .collect(Collectors.toMap(cells -> cells.get(0), cells -> Double.valueOf(cells.get(1))));
        double room = 0.02 * (Collections.max(right.values()) - Collections.min(right.values())) + 2e-4;
        right.forEach((node, bar) -> assertThat(pressures.get(node).asDouble()).isCloseTo(bar, within(room)));
        var system = Files.writeString(
                folder.resolve("imported.yaml"), Run.of("import", file).out());
        assertThat(check(system).get("gaugePressuresBar")).isEqualTo(pressures);
    }

    @Test
    void importsElectricityAndGasTogetherWithExamplesThatWork() throws IOException {
        var gas = Files.writeString(folder.resolve("gas.json"), PandapipesTest.network());
        var uncommented = Run.of("import", Samples.VILLAGE, gas).out().replaceAll("(?m)^#(?=hubs|wind|  )", "");
        var system = Files.writeString(folder.resolve("s.yaml"), uncommented);

        assertThat(check(system).get("gaugePressuresBar")).isEqualTo(check(gas).get("gaugePressuresBar"));
        assertThat(Run.of("solve", system).exitCode()).isZero();
    }

    @Test
    void listsBrokenRatingsAndBands() throws IOException {
        var file = Files.writeString(folder.resolve("s.yaml"), """
                id: overloaded
                prices: {import: 90, export: 60}
                electricity:
                  baseKv: 10
                  voltagePu: {min: 0.95}
                  grid: {bus: A}
                  transformers: [{id: T, from: A, to: B, rOhm: 10, xOhm: 0, limitMva: 0.8}]
                  lines: [{id: spare, from: B, to: C, rOhm: 1, xOhm: 1, open: true}]
                  loads: [{bus: B, activeMw: 0.9}]
                """);
        var run = Run.of("check", file);

        // V (1 - V) = 0.1 x 0.9 gives 0.9 p.u., so 1 MVA enters the transformer.
        assertThat(run.out())
                .doesNotContain("is valid")
                .contains("line T: 0.2000 MVA beyond its limit", "voltage-low B: 0.0500 p.u. beyond its limit");
        assertThat(run.err()).contains("nothing feeds them and nothing is on them: C");
        assertThat(check(file).get("brokenLimits").findValuesAsText("id")).containsExactly("T", "B");
    }

    @Test
    void importKeepsTheFlowOfBothFormatsAndItsExamplesWork() throws IOException {
        assertImportKeepsTheFlow(Samples.VILLAGE);
        assertImportKeepsTheFlow(Files.writeString(folder.resolve("net.json"), PandapowerTest.network()));
        var uncommented =
                Run.of("import", "--id", "it's: #1", Samples.VILLAGE).out().replaceAll("(?m)^#(?=hubs|wind|  )", "");
        var system = SystemFile.parse("s.yaml", uncommented);
        assertThat(system.id()).isEqualTo("it's: #1");
        assertThat(system.hubs()).hasSize(1);
        assertThat(system.wind().sites()).hasSize(1);
    }

    @Test
    void theManualsExamplesWork() throws IOException {
        var village = Files.writeString(
                folder.resolve("village.yaml"),
                examples("system-file.md", "yaml").get(0));
        assertThat(Run.of("solve", village, "--json").messages("setpoints")).hasSize(1);
        var files = examples("files.md", "csv");
        var meter = Files.writeString(folder.resolve("meter.csv"), files.get(0));
        assertThat(Run.of("check", "config/village.yaml", meter, "--column", "heatMw=Wärme", "--stamps", "end")
                        .out())
                .containsPattern("12:00\\+01:00 .* 0.900");
        assertThat(files.subList(1, files.size())).isNotEmpty().allSatisfy(csv -> {
            var run = Run.of(
                    "solve",
                    Samples.SIX_HUB,
                    Files.writeString(folder.resolve("f.csv"), csv),
                    "--at",
                    "2026-01-05T12:00Z",
                    "--method",
                    "firm");
            assertThat(run.exitCode()).as(run.err()).isZero();
        });
    }

    private static List<String> examples(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\\n(.*?)```")
                .matcher(Samples.text(Path.of("docs", page)))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void checkCountsTheHubsLoads() {
        assertThat(Run.of("check", Samples.SIX_HUB).out()).contains("is valid").containsPattern("Load +4.2100 MW");
    }

    @Test
    void saysWhenTheNetworkCannotCarryItsLoad() throws IOException {
        var run = Run.of(
                "check",
                Files.writeString(
                        folder.resolve("s.yaml"),
                        Samples.edited(Samples.SIX_HUB, "electricityMw: 0.84", "electricityMw: 840")));
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("cannot carry its load of 843.370 MW");
    }
}
