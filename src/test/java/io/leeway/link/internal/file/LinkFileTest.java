package io.leeway.link.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.leeway.format.Fuzz;
import io.leeway.format.Samples;
import io.leeway.format.document.TextFile;
import io.leeway.format.system.SystemFile;
import io.leeway.link.internal.drive.Pace;
import io.leeway.link.internal.modbus.Endpoint;
import io.leeway.link.internal.modbus.ModbusPoint;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.mqtt.MqttSpec;
import io.leeway.link.internal.source.SourceSpec;
import io.leeway.link.internal.state.FollowRules;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkFileTest {
    private static final Path SAMPLE = Path.of("src/test/resources/formats/link-v1.yaml");

    private static LinkFile load(String text) {
        return LinkFile.load(SAMPLE, TextFile.of("link.yaml", text, false), Map.of("ENTSOE_TOKEN", " t0ken-t0ken\n"));
    }

    @Test
    void readsEveryKeyOfSchema1() {
        var link = load(Samples.text(SAMPLE));

        assertThat(link.rules())
                .isEqualTo(
                        new FollowRules(Duration.ofHours(3), FollowRules.Infeasible.FOLLOW, FollowRules.OnStop.HOLD));
        assertThat(link.spoolBytes()).isEqualTo(64 << 20);
        assertThat(link.sources())
                .extracting(SourceSpec::id)
                .containsExactly("market", "platform", "nordic", "weather", "heat", "drop");
        assertThat(link.sources().get(1).key().value()).isEqualTo("t0ken-t0ken");
        var plc = link.devices().get(0);
        assertThat(plc.endpoint()).isEqualTo(new Endpoint("127.0.0.1", 5020, 3, true));
        assertThat(plc.pace())
                .isEqualTo(new Pace(
                        Duration.ofMillis(500), Duration.ofSeconds(1), Duration.ofSeconds(10), Duration.ofMinutes(1)));
        var map = (ModbusSpec.RegisterMap) plc.layout();
        assertThat(map.writes())
                .extracting(
                        write -> write.value().bounds().toString(),
                        write -> write.value().fallback(),
                        write -> write.point().order())
                .containsExactly(
                        tuple("0 to 400", 0.0, ModbusPoint.WordOrder.LOW_FIRST),
                        tuple("-500 to 800", null, ModbusPoint.WordOrder.HIGH_FIRST),
                        tuple("0 to 1", 0.0, ModbusPoint.WordOrder.LOW_FIRST));
        assertThat(map.reads())
                .extracting(read -> read.value().label(), read -> read.value().counter())
                .containsExactly(
                        tuple("site ridge powerMw", false),
                        tuple("hub school observedHeatMw", true),
                        tuple("hub works engine available", false),
                        tuple("site ridge curtailed", false));
        assertThat(((ModbusSpec.SunSpec) link.devices().get(1).layout()).cap().fallback())
                .isEqualTo(0.6);
        assertThat(link.mqtt())
                .extracting(MqttSpec::port, MqttSpec::tls, MqttSpec::prefix, MqttSpec::input)
                .containsExactly(8883, true, "plant/leeway", false);
        assertThat(link.lacking())
                .hasSize(3)
                .anyMatch(lack -> lack.endsWith(
                        "link-v1.yaml:47: password: the environment variable MQTT_PASSWORD holds nothing"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            schema: 1 ¦ schema: 2 ¦ schema 2 is not known
            system-located ¦ system-lost ¦ no such file
            maxAge: 3h ¦ readingMinutes: 7 ¦ must be 5, 15, 30 or 60
            maxAge: 3h ¦ readingMinutes: 30 ¦ at most the system's step of 15
            maxAge: 3h ¦ maxAge: 3 ¦ such as 500ms
            maxAge ¦ maxage ¦ the nearest known key is 'maxAge'
            infeasible: follow ¦ infeasible: maybe ¦ one of fallback, follow
            energy-charts ¦ energycharts.info ¦ one of open-meteo, entso-e, energy-charts
            export] ¦ exports] ¦ the nearest
            id: nordic ¦ id: market ¦ given twice
            area: DK1 ¦ area: DK3 ¦ by its EIC code
            {env: ENTSOE_TOKEN} ¦ hunter2 ¦ so that no secret stands in this file
            {env: ENTSOE_TOKEN} ¦ {env: hunter2-a} ¦ so that no secret stands in this file
            , key: {env: ENTSOE_TOKEN} ¦ `` ¦ key is missing
            http://127 ¦ http://me:hunter2@127 ¦ must hold no login
            http://127 ¦ ftp://127 ¦ one of the schemes https, http
            :9000 ¦ :9000?a=b ¦ takes no query
            [ridge, roof] ¦ [ridge, rof] ¦ 'roof'
            day=next ¦ day=next hunter2 ¦ url is not valid
            {Authorization ¦ {Host ¦ cannot be sent as a header
            Europe/Berlin ¦ Berlin/Europe ¦ zone must be a zone
            [Netz=Nord] ¦ [Nord] ¦ only must be HEADING=VALUE
            , folder: inbox ¦ `` ¦ one of the keys provider, url, folder
            host: 127.0.0.1 ¦ host: "127.0.0.1:502" ¦ with the port under its own key
            port: 5020 ¦ port: 70000 ¦ from 1 to 65535
            hub: school, unit: heatPump ¦ hub: schol, unit: heatPump ¦ 'school'
            hub: school, unit: heatPump ¦ hub: school, unit: boiler ¦ 'heatPump'
            hub: school, unit: heatPump ¦ hub: school ¦ unit is missing
            inputKw, register: 10 ¦ power, register: 10 ¦ one of inputMw, inputKw
            inputKw, register: 10 ¦ inputW, register: 10 ¦ takes 0 to 400000, but register 10 holds only 0 to 65535
            inputKw, register: 10 ¦ inputMw, register: 10 ¦ counts in steps of 1
            inputKw, register: 10 ¦ inputKw, register: 0 ¦ overlaps what is written to register 0
            inputKw, register: 10 ¦ inputKw, inputRegister: 10 ¦ cannot write
            inputKw, register: 10 ¦ inputKw ¦ one of the keys register, inputRegister, coil, discreteInput
            uint16, fallback: 0 ¦ uint16, fallback: 500 ¦ fallback is 500, but school heatPump inputKw takes 0 to 400
            register: 11, type: int32 ¦ register: 65535, type: int32 ¦ from 0 to 65534
            type: int32 ¦ type: uint32 ¦ takes -500 to 800, but register 11 holds only 0
            scale: 0.1 ¦ scale: 0 ¦ what one count is worth
            min: -500 ¦ min: 900 ¦ leave nothing
            value: running, coil: 4 ¦ value: inputKw, register: 40, max: 1000 ¦ leave nothing
            value: running ¦ value: inputKw ¦ a coil is on or off
            ridge, value: observedKw ¦ ridge, value: forecastKw ¦ one of observedMs, observedMw, curtailed, available
            ridge, value: observedKw ¦ roof, value: observedMs ¦ one of observedMw, curtailed
            type: float32 ¦ type: float32, invert: true ¦ give scale: -1
            bit: 3 ¦ bit: 16 ¦ has no bit 16
            fallbackPercent: 60, ¦ `` ¦ with no heartbeat
            host: inverter.plant.example ¦ host: localhost, port: 5020, unit: 3 ¦ is written as the device 'plc' too
            id: inverter ¦ id: mqtt ¦ another id
            topic: roof/limit ¦ topic: roof/+ ¦ with no + or #
            topic: cells/soc ¦ topic: plant/leeway/located/status ¦ already uses the topic
            ca: broker.pem ¦ ca: village.m ¦ no certificate
            """)
    void namesAMistakeWithItsLine(String right, String wrong, String cause) {
        var text = Samples.text(SAMPLE);
        long line = 1
                + text.substring(0, text.indexOf(right, text.indexOf("\nschema")))
                        .chars()
                        .filter(letter -> letter == '\n')
                        .count();

        var problems = Samples.problems(() -> load(text.substring(0, text.indexOf("\nschema"))
                + text.substring(text.indexOf("\nschema")).replaceFirst(Pattern.quote(right), wrong)));

        assertThat(problems)
                .singleElement()
                .asString()
                .startsWith("link.yaml:" + line + ": ")
                .contains(cause)
                .doesNotContain("hunter2");
    }

    @Test
    void namesAllMistakesAtOnce() {
        var text = Samples.edited(
                SAMPLE,
                "maxAge: 3h",
                "maxAge: soon",
                "area: DK1",
                "area: DK9",
                "    heartbeat: {register: 0}",
                "",
                "uint16, fallback: 0",
                "uint16",
                "user: leeway",
                "usr: leeway");

        assertThat(Samples.problems(() -> load(text)))
                .map(problem -> problem.split(":", -1)[1])
                .containsExactly("4", "10", "34", "46");
    }

    @Test
    void notesWhatIsValidButMayBeAMistake() {
        var text = Samples.edited(
                SAMPLE,
                "energy-charts, area: DE-LU",
                "octopus, tariff: E-1R-AGILE-24-10-01-C",
                "ridge, value: observedKw",
                "meadow, value: observedKw");

        assertThat(load(text).notes())
                .hasSize(3)
                .anyMatch(note -> note.contains("GBP, which are taken as EUR"))
                .anyMatch(note -> note.contains("inbox is no folder yet"))
                .contains("site meadow powerMw is the sum of the 2 points that read it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            maxAge: 3h ¦ maxAge: 15m ¦ no longer than a step
            register: 30, bit ¦ register: 21, bit ¦ register 20 and register 21 overlap
            register: 30, bit ¦ register: 40031, bit ¦ is register: 30
            engine, value: available, register: 30, bit: 3, invert: true, lasts: 4h ¦ cells, value: observedKw, register: 30 ¦ can be negative
            """)
    void notesALikelyMistake(String right, String wrong, String note) {
        var text = Samples.edited(SAMPLE, right, wrong);

        assertThat(load(text).notes()).anyMatch(each -> each.contains(note));
        assertThat(load(Samples.text(SAMPLE)).notes()).noneMatch(each -> each.contains(note));
    }

    @Test
    void saysWhatALinkLacksAsAWhole() {
        assertThat(Samples.problems(() -> load("system: system-located.yaml")))
                .singleElement()
                .asString()
                .contains("nothing to do");
        assertThat(Samples.problems(() -> load("mqtt: {url: 'tcp://a'}")))
                .singleElement()
                .asString()
                .contains("system is missing");
        assertThat(Samples.problems(() -> load("system: village.yaml\nsources: [{id: w, provider: open-meteo}]")))
                .singleElement()
                .asString()
                .contains("link.yaml:2", "no location");
        assertThat(Samples.problems(() -> load(Samples.text(Samples.SIX_HUB))))
                .singleElement()
                .asString()
                .contains("a system file, not a link file");
        assertThat(Samples.problems(() -> SystemFile.load(SAMPLE)))
                .singleElement()
                .asString()
                .contains("a link file, not a system file");
    }

    @Test
    void noDamagedFileBreaksTheReader() {
        Fuzz.fuzz(
                Samples.text(SAMPLE),
                27,
                bytes -> LinkFile.load(SAMPLE, TextFile.decode("link.yaml", bytes), Map.of()));
    }

    @Test
    void theManualHasEveryKey() {
        var manual = Samples.text(Path.of("docs/link-file.md"));

        assertThat(Pattern.compile("(?<=[ {\n])[a-z]\\w+(?=: )")
                        .matcher(Samples.text(SAMPLE))
                        .results()
                        .map(MatchResult::group)
                        .distinct())
                .hasSizeGreaterThan(60)
                .allSatisfy(key -> assertThat(manual).containsPattern("[`{.]" + key + "[`:.]"));
    }
}
