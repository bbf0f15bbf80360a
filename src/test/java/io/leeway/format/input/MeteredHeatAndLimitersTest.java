package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.operation.Messages;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeteredHeatAndLimitersTest {
    private static final Instant NOON = Instant.parse("2026-01-15T12:00:00Z");

    private Village village;

    @BeforeEach
    void withALimiter(@TempDir Path folder) {
        village = new Village(folder)
                .changed("\n  lines:", "\n  limiters: [{id: anm, line: L1, sites: [ridge]}]\n  lines:");
    }

    private static InputMessage message(MessageType type, String subject, String value) {
        var json = "{'system':'village','issuedAt':'%s',%s,'values':[{'start':'%s',%s}]}"
                .formatted(NOON, subject, NOON, value)
                .replace('\'', '"');
        return MessageJson.read(json.getBytes(StandardCharsets.UTF_8), type);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            observedHeatMw                | 0.8        | observedHeatMw=0.8
            hub,observed_heat_kw          | school,800 | observedHeatMw=0.8
            school observedHeatKw         | 800        | observedHeatMw=0.8
            observedHeat_school_kw        | 800        | observedHeatMw=0.8
            Metered heat (kWh)            | 800        | observedHeatMw=0.8
            Measured heat demand [GJ]     | 3.6        | observedHeatMw=1
            Heat load actual (kW)         | 800        | observedHeatMw=0.8
            unit,actual heat              | kW,800     | observedHeatMw=0.8
            Heat demand (kW)              | 800        | heatMw=0.8
            """)
    void heatIsAReadingOnlyWhereItsHeadingSaysSo(String heading, String cell, String value) {
        assertThat(village.values(null, "start,end," + heading + "~2026-01-15T12:00Z,2026-01-15T13:00Z," + cell))
                .isEqualTo("01-15T12:00 " + value);
    }

    @Test
    void aReadingBesideItsForecastIsKnownOnlyWhenItsHourHasEnded() {
        var file = village.write(
                "f.csv", "start,hub,issuedAt,heatMw,observedHeatMw~2026-01-15T12:00Z,school,2026-01-14T00:00Z,0.9,0.8");

        assertThat(village.read(null, file))
                .extracting(message -> message.issuedAt() + " " + Messages.holdsReading(message))
                .containsExactly("2026-01-14T00:00:00Z false", "2026-01-15T13:00:00Z true");
    }

    @ParameterizedTest
    @CsvSource({"Metered heat register (kWh),", "Wärme [kWh],--column observedHeatKwh=Wärme"})
    void aRegisterIsReadByItsDifferences(String heading, String options) {
        var rows =
                "~2026-01-15T12:00Z,501000~2026-01-15T13:00Z,501800~2026-01-15T14:00Z,502500~2026-01-15T15:00Z,503400";

        assertThat(village.values(options, "time," + heading + rows))
                .isEqualTo(
                        "01-15T12:00 observedHeatMw=0.8; 01-15T13:00 observedHeatMw=0.7; 01-15T14:00 observedHeatMw=0.9");
    }

    @Test
    void anUnknownColumnOfMeteredHeatIsAdvisedAsAReading() {
        assertThat(village.refusal(null, "start,import,Actual thermal (kW)~2026-01-15T12:00Z,50,800"))
                .contains("observedHeatMw=Actual thermal");
    }

    @Test
    void onlyAHubHasMeteredHeat() {
        var read = (InputMessage.Load) message(MessageType.LOAD, "'hub':'school'", "'observedHeatMw':0.8");
        var atBus = new InputMessage.Load("village", NOON, InputMessage.LoadPlace.BUS, "station", read.values());
        var check = new MessageCheck(village.system());

        check.check(read);
        assertThat(MessageJson.write(read)).contains("\"observedHeatMw\":0.8");
        assertThatThrownBy(() -> check.check(atBus)).hasMessageStartingWith("observedHeatMw does not apply to station");
        assertThatThrownBy(() -> message(MessageType.LOAD, "'hub':'school'", "'observedHeatMw':-1"))
                .hasMessageContaining("observedHeatMw must not be negative");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            anm available~2026-01-15T12:00Z,0
            line,limiter,available~2026-01-15T12:00Z,,ANM,no
            anm available~2026-01-15T12:00Z,1~2026-01-15T12:30Z,0
            """)
    void aLimiterIsOutForTheStepInWhichAnyRowSaysSo(String text) {
        var outage = new InputMessage.AssetValue(NOON, 0.0, null, null);

        assertThat(village.read(null, village.write("f.csv", "start," + text)))
                .singleElement()
                .usingRecursiveComparison()
                .ignoringFields("issuedAt")
                .isEqualTo(new InputMessage.Asset("village", NOON, AssetUnit.LIMITER, "anm", List.of(outage)));
    }

    @Test
    void aLimiterIsNeverTakenForTheLineThatItWatches() {
        assertThat(village.refusal(null, "start,line,limiter,available~2026-01-15T12:00Z,L1,anm,0"))
                .contains("names both a line and a limiter");
        assertThat(village.changed("id: anm", "id: L1").refusal(null, "start,L1 available~2026-01-15T12:00Z,0"))
                .contains("more than one thing in the system has this name");
        assertThatThrownBy(() -> message(MessageType.ASSET, "'limiter':'anm','line':'L1'", "'available':0"))
                .hasMessageContaining("a line, a limiter or a grid");
    }

    @Test
    void anOutageOfALimiterIsWrittenAsItWasRead() {
        var outage = message(MessageType.ASSET, "'limiter':'anm'", "'available':0");

        new MessageCheck(village.system()).check(outage);
        assertThat(MessageJson.write(outage)).contains("\"limiter\":\"anm\"", "\"available\":0.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            anm   | 'available':0.5 | the limiter anm either works or does not; only 0 and 1 apply
            other | 'available':0   | unknown limiter "other"; village has anm
            anm   | 'fixedMw':1     | fixedMw does not apply to a limiter, which takes available
            """)
    void whatALimiterCannotDoIsRefused(String id, String value, String reason) {
        var check = new MessageCheck(village.system());

        assertThatThrownBy(() -> check.check(message(MessageType.ASSET, "'limiter':'" + id + "'", value)))
                .hasMessageEndingWith(reason);
    }
}
