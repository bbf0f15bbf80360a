package io.leeway.format.system;

import static io.leeway.format.Samples.EVERY_KEY;
import static io.leeway.format.Samples.SIX_HUB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.Samples;
import io.leeway.format.document.InputLimits;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ErrorDistribution;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.Prices;
import io.leeway.system.Rating;
import io.leeway.system.RiskPolicy;
import io.leeway.system.Store;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

class SystemFileTest {
    @TempDir
    Path folder;

    private static List<String> problems(String text) {
        return Samples.problems(() -> SystemFile.parse("s.yaml", text));
    }

    @Test
    void readsEveryKeyOfSchemaOne() {
        var system = SystemFile.read(EVERY_KEY);
        var network = system.electricity();
        assertThat(system.risk()).isEqualTo(new RiskPolicy(Method.SCENARIO, 64, 0.04, 0.02, 0.03));
        assertThat(system.prices()).isEqualTo(new Prices("EUR", -5, 10, 30, 80));
        assertThat(network.buses())
                .contains(new Bus("HV", 110, 0.95, 1.05), new Bus("LV", 0.4, 0.9, 1.1), new Bus("007", 20, 0.95, 1.05));
        assertThat(network.grids().get(1).exportMaxMw()).isInfinite();
        // 20 kV and 40 MVA make 10 ohms, and 5, 12, 13 is a right triangle.
        assertThat(network.branches().get(0).rOhm()).isCloseTo(0.5, within(1e-12));
        assertThat(network.branches().get(0).xOhm()).isCloseTo(1.2, within(1e-12));
        assertThat(network.branches())
                .extracting(Branch::rating)
                .containsExactly(
                        new Rating(40, Rating.Unit.MVA),
                        new Rating(900, Rating.Unit.A),
                        new Rating(9, Rating.Unit.MVA),
                        null,
                        new Rating(5, Rating.Unit.MW),
                        null);
        assertThat(network.branches().get(5).closed()).isFalse();
        assertThat(system.hubs().get(0).chp()).isEqualTo(new Hub.Chp(2, 0.38, 0.47, 0.8, 12, 0.3));
        assertThat(system.hubs().get(0).battery()).isEqualTo(new Store(4, 1, 0.98, 0.97, 0.01, 3, 1.0));
        assertThat(system.wind().learning())
                .isEqualTo(new WindLearning(WindLearning.Model.UNCONDITIONAL, WindLearning.Marginal.LOG_NORMAL, 2000));
        assertThat(system.wind().sites())
                .extracting(WindSite::error)
                .containsExactly(
                        new ErrorDistribution.Normal(0.1, 1.5),
                        new ErrorDistribution.Beta(3, 5, -3, 5),
                        new ErrorDistribution.Weibull(2, 3, -2.6),
                        new ErrorDistribution.LogNormal(1, 0.4, -3),
                        new ErrorDistribution.Kernel(List.of(-1.0, 0.0, 1.5), 0.5));
    }

    @Test
    void aPipeBySizeAgreesWithTheIsothermalFlowEquation() {
        // 10 km of 100 mm in SI units, with Weymouth's friction factor 0.032 / (inches)^(1/3).
        double gasConstant = 287.05 / 0.6;
        double friction = 0.032 / Math.cbrt(100 / 25.4);
        double kgPerSecondAndPascal =
                Math.PI / 4 * Math.sqrt(Math.pow(0.1, 5) / (friction * 10_000 * gasConstant * 288.15));
        double cubicMetresPerHourAndBar = kgPerSecondAndPascal * 1e5 * 3600 / (101_325 / (gasConstant * 288.15));
        assertThat(Math.sqrt(SystemFile.read(EVERY_KEY).gas().pipes().get(0).weymouth()))
                .isCloseTo(cubicMetresPerHourAndBar, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0.05, 0.01", "0.002, 0.002"})
    void theOtherAllowancesFollowAlpha(double alpha, double others) {
        var text =
                "id: a\nrisk: {alpha: " + alpha + "}\nprices: {import: 1}\nelectricity: {baseKv: 11, grid: {bus: B}}";
        assertThat(SystemFile.parse("s.yaml", text).risk())
                .isEqualTo(new RiskPolicy(Method.FIRM, 100, alpha, others, others));
    }

    @Test
    void listsAllProblemsAtOnceInTheOrderOfTheirLines() {
        var text = Samples.edited(
                SIX_HUB,
                "Europe/London",
                "Europe/Londn",
                "to: B5, rOhm",
                "to: B5, rOhms",
                "minBar: 60",
                "minBar: 600",
                "bus: B6, gasNode",
                "bus: B66, gasNode",
                "sd: 1.15",
                "sd: 1,15");
        assertThat(problems(text))
                .containsExactly(
                        "s.yaml:6: there is no time zone 'Europe/Londn'; the nearest is 'Europe/London'",
                        "s.yaml:19: electricity.lines[L45]: unknown key 'rOhms'; the nearest known key is 'rOhm'",
                        "s.yaml:31: gas.nodes[N6]: minBar must be at most maxBar (240), not 600",
                        "s.yaml:55: hubs[hub6]: there is no bus 'B66'; the nearest is 'B6'",
                        "s.yaml:62: wind.sites[wind4].error: unknown key '15'; write decimals with a point");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            schema: 1         | schema: 2                  | s.yaml:2: schema 2 is not known
            id: every-key     | ``                         | id is missing
            import: -5        | import: .nan               | s.yaml:6: prices: import must be a number, not '.nan'
            import: -5        | import: 1, import: 2       | 'import' is given twice
            scenarios: 64     | scenarios: 1000000         | scenarios must be from 1 to 10000
            method: scenario  | method: robust             | method must be one of firm, scenario, not 'robust'
            , open: true      | ``                         | the scenario method needs radial feeders
            limitMva: 9       | limitMva: 9, limitA: 3     | give only one of limitMw, limitMva and limitA
            {id: AB2          | {id: AB1                   | s.yaml:22: electricity.lines[AB1]: there is already a line
            {id: EC, from: East | {id: EC, from: LV        | a line cannot join 0.4 kV to 20 kV
            from: G3, to: G4  | from: G3, to: G1           | is in a loop
            gas: 30,          | ``                         | prices: gas is missing
            gasNode: G2       | ``                         | hubs[Süd]: gasNode is missing
            minGasMw: 0.8     | minGasMw: 3                | minGasMw must be at most maxGasMw (2), not 3
            efficiency: 0.92  | efficiency: 92             | efficiency must be above 0 and at most 1.11, not 92
            correlation: 0.5  | correlation: -0.5          | not positive semi-definite
            correlation: 0.5  | correlation: [[1, 0], [0, 1]] | correlation needs 5 rows of 5 numbers
            correlation: 0.5  | ``                         | wind: correlation is missing
            distribution: beta | distribution: gamma       | distribution must be one of kernel, normal, beta, weibull, logNormal
            *store            | *stor                      | no earlier anchor 'stor'; the nearest is 'store'
            """)
    void namesTheCause(String good, String bad, String cause) {
        assertThat(problems(Samples.edited(EVERY_KEY, good, bad)))
                .anySatisfy(problem -> assertThat(problem).contains(cause));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void readsTheSameInAnyEncodingWithAnyLineEnd(String encoding) throws IOException {
        var text = Samples.edited(SIX_HUB, "hub2", "Süd");
        for (var lineEnd : List.of("\n", "\r\n", "\r")) {
            var file = Files.write(
                    folder.resolve("s.yaml"), text.replace("\n", lineEnd).getBytes(Charset.forName(encoding)));
            var loaded = SystemFile.load(file);
            assertThat(loaded.system()).isEqualTo(SystemFile.parse("s.yaml", text));
            assertThat(loaded.notes()).hasSize(encoding.startsWith("windows") ? 1 : 0);
        }
    }

    @Test
    void aStrayByteDoesNotGarbleTheOtherAccents() throws IOException {
        var bytes = Samples.edited(EVERY_KEY, "depot", "d?pot").getBytes(StandardCharsets.UTF_8);
        bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf('?')] = (byte) 0xE9;
        var file = Files.write(folder.resolve("s.yaml"), bytes);
        assertThat(SystemFile.read(file).hubs()).map(Hub::id).containsExactly("Süd", "dépot");
    }

    @Test
    void aMisalignedLineIsToldInPlainWords() {
        assertThat(problems("hubs:\n  - id: a\n    bus: B\n  boiler: {}\n"))
                .singleElement()
                .asString()
                .startsWith("s.yaml:4: not valid YAML: this line is not indented like");
    }

    @Test
    void jsonIndentedWithTabsReadsAsYamlDoes() throws IOException {
        Object tree = new Yaml().load(Samples.text(SIX_HUB));
        var json = new ObjectMapper()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(tree)
                .replace("  ", "\t");
        assertThat(SystemFile.parse("s.json", "\uFEFF" + json)).isEqualTo(SystemFile.read(SIX_HUB));
    }

    @Test
    void aNetworkFileIsReadFromBesideItAndItsKeysGoOnTop() throws IOException {
        Files.copy(Samples.VILLAGE, folder.resolve("village.m"));
        var file = Files.writeString(folder.resolve("s.yaml"), """
                id: v
                prices: {import: 50}
                electricity: {file: village.m, voltagePu: {min: 0.97}, grid: {bus: 1, exportMaxMw: 2}}
                hubs: [{id: h, bus: 4}]
                """);
        var loaded = SystemFile.load(file);
        assertThat(loaded.files()).containsExactly(file, folder.resolve("village.m"));
        assertThat(loaded.system().electricity().buses()).contains(new Bus("4", 20, 0.97, 1.05));
        assertThat(loaded.system().electricity().grids())
                .containsExactly(new ElectricNetwork.GridConnection("1", 1.02, Double.POSITIVE_INFINITY, 2));
        assertThat(loaded.files()).map(SystemFile::isNetwork).containsExactly(false, true);

        Files.delete(folder.resolve("village.m"));
        assertThatThrownBy(() -> SystemFile.read(file))
                .hasMessageContaining("s.yaml:3: electricity: ")
                .hasMessageEndingWith("village.m: no such file");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "lines: [{id: L2-9, open: true}] | lines[L2-9]: in the network file there is no line 'L2-9'; the nearest is 'L2-3'. A new one needs from and to",
                "transformers: [{id: T1-22, tapChanger: {control: scheduled}}] | no transformer 'T1-22'; the nearest is 'T1-2'",
                "buses: [{id: 44, voltagePu: {min: 0.97}}] | no bus '44'; the nearest is '4'. A new one needs baseKv"
            })
    void aChangeToAPartThatTheNetworkFileLacksIsOneProblemThatNamesTheNearest(String change, String problem)
            throws IOException {
        Files.copy(Samples.VILLAGE, folder.resolve("village.m"));
        var file = Files.writeString(
                folder.resolve("s.yaml"), "id: v\nprices: {import: 50}\nelectricity:\n  file: village.m\n  " + change);

        assertThatThrownBy(() -> SystemFile.read(file))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        e -> assertThat(e.problems()).singleElement().asString().contains(problem));
    }

    @Test
    void refusesWhatIsPastALimit() throws IOException {
        var laughs = IntStream.range(1, 12)
                .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 x\n", ""));
        assertThat(problems(laughs).get(0)).contains("more than the limit of 2000000 values");
        assertThat(problems("a: " + "[".repeat(5000)).get(0)).contains("deeper than the limit of 32");
        assertThat(problems("{\"a\": " + "[".repeat(5000)).get(0)).contains("deeper than the limit of 32");
        assertThat(problems("wind: {sites: [" + "{},".repeat(201) + "]}"))
                .anyMatch(problem -> problem.contains("201 sites are more than the limit of 200"));
        var large = Files.write(folder.resolve("large.yaml"), new byte[InputLimits.SYSTEM_FILE_BYTES + 1]);
        assertThatThrownBy(() -> SystemFile.read(large)).hasMessageEndingWith("larger than the limit of 16 MiB");
    }
}
