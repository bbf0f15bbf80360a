package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.Samples;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.MessageType;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantInputsTest {
    private static final EnergySystem CENTRE = SystemFile.read(Samples.CENTRE);

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    /** Each message without its head and its times. A tilde ends a line. */
    private List<String> read(EnergySystem system, String text) throws IOException {
        return InputFiles.read(
                        List.of(Files.writeString(folder.resolve("f"), text.replace('~', '\n'))), system, notes::add)
                .stream()
                .map(message -> MessageJson.write(message)
                        .replaceAll(
                                ".*\"issuedAt\":\"[^\"]*\",|\"(start|end)\":\"[^\"]*\",|\"values\":|[]\\[{}\"]", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            importFee                  | 35    | importFee:35.0
            Import fee (ct/kWh)        | 3.5   | importFee:35.0
            woodchip                   | 25    | fuels:woodchip:25.0
            Woodchip price (EUR/kWh)   | 0.025 | fuels:woodchip:25.0
            temperatureC               | -3    | temperatureC:-3.0
            Outdoor temperature (°C)   | -3    | temperatureC:-3.0
            exportMaxMw                | 1     | grid:station,exportMaxMw:1.0
            station import limit (kW)  | 500   | grid:station,importMaxMw:0.5
            L1 available               | 50%   | line:L1,available:0.5
            roof fixedKw               | 600   | site:roof,fixedMw:0.6
            works wood mode            | off   | hub:works,unit:wood,mode:off
            Engine 1/A fixedMw         | 2     | hub:works,unit:engine 1/a,fixedMw:2.0
            works cop                  | 3     | hub:works,unit:air,cop:3.0
            works tank storedPercent   | 65    | hub:works,unit:tank,storedPercent:65.0
            tank stored (%)            | 65 %  | hub:works,unit:tank,storedPercent:65.0
            hub,unit,available         | works,Main,0 | hub:works,unit:main,available:0.0
            line,available             | L1,0  | line:L1,available:0.0
            """)
    void aColumnBecomesItsMessage(String heading, String cell, String message) throws IOException {
        assertThat(read(CENTRE, "start," + heading + "~2026-01-05T12:00Z," + cell))
                .containsExactly(message);
    }

    @Test
    void ofRowsWithinAStepTheLowestLimitHolds() throws IOException {
        assertThat(read(CENTRE, "start,exportMaxMw,L1 available~2026-01-05T12:00Z,3,1~2026-01-05T12:30Z,1,0"))
                .containsExactlyInAnyOrder("grid:station,exportMaxMw:1.0", "line:L1,available:0.0");
    }

    @Test
    void aTemperatureIsLeftAloneWhereNothingFollowsIt() throws IOException {
        assertThat(read(SystemFile.read(Samples.SIX_HUB), "start,import,Temperature~2026-01-05T12:00Z,50,-999"))
                .containsExactly("import:50.0");
        assertThat(notes).singleElement().asString().contains("not used: 1 ('Temperature')");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``               | "exprot":5         | 'exprot' was not used: the nearest known field is export
            ``               | "importFees":5     | 'importFees' was not used: the nearest known field is importFee
            ``               | "gasPrice":5       | 'gasPrice' was not used: the nearest known field is gas
            ``               | "temperatureF":5   | 'temperatureF' was not used: the nearest known field is temperatureC
            ``               | "ends":"soon"      | 'ends' was not used: the nearest known field is end
            ``               | "peakPerMw":5      | 'peakPerMw' was not used: it is a key of the system file, and cannot be fed
            ``               | "exportMaxMw":5    | 'exportMaxMw' was not used: it belongs in a message of type asset
            "currency":"GBP", | "gas":5           | 'currency' was not used: it is a key of the system file, and cannot be fed
            "importFee":5,   | "gas":5            | 'importFee' was not used: it belongs in each of the values
            ``               | "woodchips":5      | 'woodchips' was not used: the nearest known field is woodchip
            "source":"epex", | "quality":192,"Carbon_Per_Tonne":3,"export":null |
            """)
    void aFieldThatLooksMeantIsNeverPassedOverInSilence(String top, String field, String note) throws IOException {
        var message =
                "{\"type\":\"price\",\"system\":\"centre\",%s\"issuedAt\":\"2026-01-05T06:00:00Z\",\"values\":[{\"start\":\"2026-01-05T12:00:00Z\",\"import\":7,%s}]}"
                        .formatted(top, field);

        assertThat(read(CENTRE, message + "~" + message)).hasSize(2).allMatch(taken -> taken.startsWith("import:7.0"));
        assertThat(notes).isEqualTo(note == null ? List.of() : List.of(folder.resolve("f") + ":1: the field " + note));
    }

    @Test
    void aFuelMayStandBesideGasAndOneThatTheSystemLacksGetsANote() throws IOException {
        var head = "{'system':'centre','issuedAt':'2026-01-05T06:00:00Z',";
        var text = head
                + "'type':'price','values':[{'start':'2026-01-05T12:00:00Z','oil':80,'fuels':{'woodchips':5}}]}~" + head
                + "'type':'asset','site':'roof','values':[{'start':'2026-01-05T12:00:00Z','available':1,'exportMaxMw':1}]}";

        assertThat(read(CENTRE, text.replace('\'', '"'))).containsExactly("fuels:oil:80.0", "site:roof,available:1.0");
        assertThat(String.join("\n", notes))
                .contains("f:1: a price in fuels was not used: there is no fuel 'woodchips'; the nearest is 'woodchip'")
                .contains("f:2: the field 'exportMaxMw' was not used: it does not apply to a site");
    }

    @Test
    void aValueWithNothingButANearMissIsRefusedWithTheNote() {
        var message =
                "{\"system\":\"a\",\"hub\":\"b\",\"issuedAt\":\"2026-01-05T06:00:00Z\",\"values\":[{\"start\":\"2026-01-05T12:00:00Z\",\"heatKw\":7}]}";

        assertThatThrownBy(() -> MessageJson.read(message.getBytes(StandardCharsets.UTF_8), MessageType.LOAD))
                .hasMessageEndingWith("the field 'heatKw' was not used: the nearest known field is heatMw");
    }

    @Test
    void everyNumberOfTheSystemFileGetsANoteOrIsTaken() throws IOException {
        var keys = new TreeSet<String>();
        collectNumbers(
                new ObjectMapper()
                        .readTree(Path.of("docs/schemas/system.schema.json").toFile()),
                keys);
        // Single letters and plain words, such as the parameters of a distribution, are too likely to be a producer's
        // own.
        keys.removeIf(key -> key.equals(key.toLowerCase(Locale.ROOT)));

        assertThat(keys).hasSizeGreaterThan(80).allSatisfy(key -> {
            var message =
                    "{\"system\":\"a\",\"issuedAt\":\"2026-01-05T06:00:00Z\",\"values\":[{\"start\":\"2026-01-05T12:00:00Z\",\"import\":7,\""
                            + key + "\":1}]}";
            var said = new ArrayList<String>();
            said.add(MessageJson.write(MessageJson.read(
                    message.getBytes(StandardCharsets.UTF_8), MessageType.PRICE, id -> Optional.empty(), said::add)));
            assertThat(String.join(" ", said)).contains(key);
        });
    }

    private static void collectNumbers(JsonNode schema, Set<String> keys) {
        schema.path("properties").properties().stream()
                .filter(key -> key.getValue().path("type").asText().matches("number|integer"))
                .forEach(key -> keys.add(key.getKey()));
        schema.forEach(part -> collectNumbers(part, keys));
    }
}
