package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.link.internal.drive.DriverState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A register map against pymodbus, read by mbpoll. */
class ModbusTest {
    private static final String PUMP = "{hub: school, unit: heatPump, value: inputKw, register: 10, fallback: 50}";

    @TempDir
    Path folder;

    @AutoClose
    private Bench link;

    @AutoClose
    private Pymodbus device;

    @BeforeEach
    void startDevice() throws IOException {
        device = new Pymodbus(folder);
    }

    private String text(String keys) {
        return "devices: [{id: plc, modbus: {host: 127.0.0.1, port: " + device.port
                + "}, every: 100ms, timeout: 20s, readingsHold: 6m, " + keys + "}]\n";
    }

    private Bench link(String keys) throws IOException {
        link = new Bench(folder, text(keys));
        return link;
    }

    private long beats() {
        return device.requests().stream().filter(request -> request.writes(0)).count();
    }

    @Test
    void writesEachTypeAsAnotherClientReadsIt() throws Exception {
        link("""
                write: [
                  {hub: school, unit: heatPump, value: inputPercent, register: 1, scale: 0.1, fallback: 0},
                  {hub: school, unit: heatPump, value: inputW, register: 2, type: uint32, fallback: 0},
                  {hub: works, unit: cells, value: inputW, register: 4, type: int32, wordOrder: lowFirst, fallback: 0},
                  {hub: works, unit: cells, value: inputMw, register: 6, type: float32, fallback: 0},
                  {hub: works, unit: cells, value: inputKw, register: 8, type: float32, wordOrder: lowFirst, scale: -1, fallback: 0},
                  {hub: works, unit: cells, value: inputKw, register: 10, type: int16, fallback: 0},
                  {site: ridge, value: capKw, register: 11, fallback: 0},
                  {site: roof, value: capKw, register: 12, fallback: 0},
                  {hub: works, unit: engine, value: running, coil: 3, fallback: 0},
                  {hub: works, unit: engine, value: follows, coil: 4, fallback: 0},
                  {hub: school, unit: heatPump, value: follows, coil: 5, fallback: 1}]""").hears(0, 1, 0.25).round();

        assertThat(link.problems()).isEmpty();
        assertThat(device.register(1)).isEqualTo(625);
        assertThat(Pymodbus.mbpoll(device.port, "-t 4:int -B", 2)).isEqualTo(250_000);
        assertThat(Pymodbus.mbpoll(device.port, "-t 4:int", 4)).isEqualTo(-125_000);
        assertThat(Pymodbus.mbpoll(device.port, "-t 4:float -B", 6)).isEqualTo(-0.125);
        assertThat(Pymodbus.mbpoll(device.port, "-t 4:float", 8)).isEqualTo(125);
        assertThat(device.register(10)).isEqualTo(65_536 - 125);
        assertThat(device.register(11)).as("a cap is rounded down").isEqualTo(2999);
        assertThat(device.register(12)).as("no cap is the rating").isEqualTo(2000);
        assertThat(IntStream.of(3, 4, 5).mapToDouble(coil -> Pymodbus.mbpoll(device.port, "-t 0", coil)))
                .containsExactly(1.0, 1.0, 0.0);
    }

    @Test
    void goesThroughTheScheduleAndThenStopsTheHeartbeat() throws Exception {
        link("heartbeat: {register: 0}, write: [" + PUMP + "]")
                .hears(0, 1, 0.1)
                .hears(15, 1, 0.2)
                .until(DriverState.FOLLOWING);
        assertThat(device.register(10)).isEqualTo(100);
        int beat = device.register(0);

        link.hears(0, 3, 0.13).hears(0, 2, 0.12).round();
        assertThat(List.of(device.register(0), device.register(10))).containsExactly(beat + 1, 130);

        link.roundAt(14.999);
        assertThat(device.register(0))
                .as("a beat that could arrive after the step's end")
                .isEqualTo(beat + 1);
        link.roundAt(15);
        assertThat(List.of(device.register(0), device.register(10))).containsExactly(beat + 2, 200);

        link.roundAt(30).round();
        assertThat(List.of(device.register(0), device.register(10))).containsExactly(beat + 2, 50);
        assertThat(link.log()).contains("fallback, because no setpoints stand for the present");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spoolMb: 1         | status   | "degraded"             | 0  | 100
            spoolMb: 1         | status   | "infeasible"           | 0  | 50
            infeasible: follow | status   | "infeasible"           | 0  | 100
            infeasible: follow | status   | "withdrawn"            | 0  | 50
            maxAge: 5m         | status   | "ok"                   | 5  | 100
            maxAge: 5m         | status   | "ok"                   | 6  | 50
            maxAge: 5m         | issuedAt | "2026-01-16T12:00:00Z" | 6  | 50
            spoolMb: 1         | hubs     | []                     | 0  | 50
            spoolMb: 1         | advisory | true                   | 0  | 0
            """)
    void followsOnlyWhatTheRulesAllow(String rule, String field, String value, int minute, int expected)
            throws Exception {
        link = new Bench(folder, rule + "\n" + text("write: [" + PUMP + "]"));

        link.hears(Bench.setpoints(Bench.NOON, 1, Bench.NOON, 0.1).set(field, new ObjectMapper().readTree(value)))
                .roundAt(minute);

        assertThat(device.register(10)).isEqualTo(expected);
    }

    @Test
    void neverWritesOutsideARating() throws Exception {
        link("write: [" + PUMP + ", {hub: works, unit: cells, value: inputKw, register: 11, min: 0, fallback: 0}]")
                .hears(0, 1, 70)
                .round();

        assertThat(List.of(device.register(10), device.register(11))).containsExactly(400, 0);
        assertThat(link.count("device.clamped")).isEqualTo(2);
        assertThat(link.log()).contains("is planned at 70000 but takes 0 to 400, so 400 was written");
    }

    @Test
    void restoresWhatWasOverwrittenOrLostInARestart() throws Exception {
        link("write: [" + PUMP + "]").hears(0, 1, 0.1).round().round();
        assertThat(device.writes()).as("what is held is not written again").hasSize(1);

        device.overwrite(10, 7);
        link.round();
        assertThat(device.register(10)).isEqualTo(100);
        assertThat(link.count("device.overwritten")).isOne();

        device.close();
        link.until(DriverState.FAILING);
        assertThat(link.round().problems())
                .isEqualTo("device plc: cannot connect to 127.0.0.1:" + device.port + ": Connection refused");
        device.start();
        link.until(DriverState.FOLLOWING);
        assertThat(device.register(10)).isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({"refused,refused with exception 2 (illegal data address)", "ignored,but reads back 100"})
    void aFailedWriteStopsTheHeartbeatAndReachesTheDaemon(String fault, String reason) throws Exception {
        link("heartbeat: {register: 0}, write: [" + PUMP + "]").hears(0, 1, 0.1).until(DriverState.FOLLOWING);
        assertThat(link.taken("takesSetpoints")).containsExactly("0/15 true");
        long beats = beats();

        device.script(script -> script.putArray(fault).add(10));
        link.hears(0, 2, 0.2).roundAt(0.4);
        assertThat(link.problems()).contains("device plc", "register 10", reason);
        assertThat(link.taken("takesSetpoints")).as("a short fault").isEmpty();
        link.roundAt(1).round();
        assertThat(link.taken("takesSetpoints")).containsExactly("0/15 false");
        assertThat(beats()).isEqualTo(beats);

        device.script(script -> script.remove(fault));
        link.roundAt(2);
        assertThat(link.taken("takesSetpoints")).containsExactly("0/15 true");
        assertThat(beats()).isEqualTo(beats + 1);
    }

    @ParameterizedTest
    @CsvSource({"fallback,50", "hold,100"})
    void leavesBehindWhatOnStopSays(String onStop, int expected) throws Exception {
        try (var stopped = new Bench(folder, "onStop: " + onStop + "\n" + text("write: [" + PUMP + "]"))) {
            stopped.hears(0, 1, 0.1).hears(15, 1, 0.2).round();
        }
        assertThat(device.register(10)).isEqualTo(expected);

        link("write: [" + PUMP + "]").roundAt(16);
        assertThat(device.register(10)).as("from the stored schedule").isEqualTo(200);
    }

    @Test
    void aSecondLinkOnThisMachineStandsByUntilTheFirstHasGone() throws Exception {
        try (var first = new Bench(folder.resolve("first"), text("write: [" + PUMP + "]"))) {
            first.hears(0, 1, 0.1).round();
            link("write: [" + PUMP + "]").hears(0, 1, 0.2).until(DriverState.STANDBY);
            assertThat(device.writes()).hasSize(1);
        }
        link.until(DriverState.FOLLOWING);
        assertThat(device.register(10)).isEqualTo(200);
    }

    @Test
    void aHeartbeatFromElsewhereKeepsItFromWriting() throws Exception {
        link("heartbeat: {register: 0}, write: [" + PUMP + "]").hears(0, 1, 0.1).until(DriverState.FOLLOWING);

        device.overwrite(0, 500);
        device.overwrite(10, 7);
        link.round();

        assertThat(link.problems()).contains("another link drives it");
        assertThat(List.of(device.register(0), device.register(10))).containsExactly(500, 7);
        link.until(DriverState.FOLLOWING);
        assertThat(device.register(10)).isEqualTo(100);
    }

    @Test
    void aDryRunReadsAndWritesNothing() throws Exception {
        device.holds("i", 0, 1500);
        try (var dry = new Bench(
                folder,
                text("heartbeat: {register: 0}, write: [" + PUMP
                        + "], read: [{site: ridge, value: observedKw, inputRegister: 0}]"),
                true)) {
            dry.hears(0, 1, 0.1).round().round();

            assertThat(dry.previewed)
                    .hasSize(3)
                    .anyMatch(line -> line.contains("register 10 = 100 (school heatPump inputKw)"))
                    .anyMatch(line -> line.equals("read plc input register 0: ridge observedKw = 1500"));
        }
        assertThat(device.writes()).isEmpty();
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void sendsTheMeanOfAStepAsItEndsAndOnlyWhatWasRead() throws Exception {
        link(
                "read: [{site: ridge, value: observedKw, register: 20, type: float32}, {hub: school, value: observedHeatKwh, inputRegister: 0, missing: 65535}]");
        for (int minute = 0; minute <= 30; minute++) {
            int bits = Float.floatToIntBits(minute < 3 ? 3000 : minute >= 20 && minute < 25 ? Float.NaN : 1000);
            device.holds("h", 20, bits >> 16, bits);
            device.holds("i", 0, minute == 7 ? 65_535 : 40_000 + 5 * minute);
            link.roundAt(minute);
            if (minute == 14) {
                assertThat(link.sent).isEmpty();
            }
        }

        assertThat(link.taken("powerMw")).containsExactly("0/15 1.4", "15/5 1", "25/5 1");
        assertThat(link.taken("observedHeatMw")).containsExactly("0/15 0.3", "15/15 0.3");
    }

    @Test
    void withReadingMinutesMeansAndLevelsAreSentWithinTheStep() throws Exception {
        link = new Bench(
                folder,
                "readingMinutes: 5\n"
                        + text(
                                "read: [{site: ridge, value: observedKw, inputRegister: 1}, {hub: works, unit: cells, value: storedPercent, inputRegister: 2}, {hub: works, unit: engine, value: available, inputRegister: 3}]"));
        for (int minute = 0; minute <= 10; minute++) {
            device.holds("i", 1, minute < 5 ? 1000 : 2000, 40 + minute);
            link.roundAt(minute);
        }

        assertThat(link.taken("powerMw")).containsExactly("0/5 1", "5/5 2");
        assertThat(link.taken("storedPercent")).containsExactly("0 40", "5 45", "10 50");
        assertThat(link.taken("available"))
                .as("so that nobody can end it while the fault stands")
                .hasSize(3)
                .containsOnly("0/135 0");
    }

    @Test
    void sendsLevelsOutagesAndCurtailment() throws Exception {
        link("""
                write: [{site: ridge, value: capKw, register: 11, fallback: 0}],
                read: [{site: ridge, value: observedKw, inputRegister: 1}, {hub: works, unit: cells, value: storedPercent, inputRegister: 2, scale: 0.1},
                  {hub: works, unit: engine, value: available, inputRegister: 3, bit: 2, invert: true}]""").hears(0, 1, 0.1).hears(15, 1, 0.1);
        device.holds("i", 1, 2995, 425, 0b1011);
        link.round().roundAt(5);
        assertThat(link.taken("storedPercent")).containsExactly("0 42.5");
        assertThat(link.taken("available")).isEmpty();

        device.holds("i", 3, 0b0100);
        link.roundAt(10).roundAt(11);
        assertThat(link.taken("available")).as("at once, and for two hours").containsExactly("0/135 0");

        device.holds("i", 1, 1000, 500, 0);
        link.roundAt(15).roundAt(20).roundAt(25).roundAt(30);
        assertThat(link.taken("available")).containsExactly("15/120 1");
        assertThat(link.taken("storedPercent")).containsExactly("15 50", "30 50");
        assertThat(link.taken("curtailed")).containsExactly("0/15 true");
        assertThat(link.taken("powerMw")).containsExactly("15/15 1");
    }

    @Test
    void aRefusedRegisterDoesNotHaveTheOthersRewritten() throws Exception {
        device.script(script -> script.putArray("refused").add(11));

        link("write: [" + PUMP + ", {site: ridge, value: capKw, register: 11, fallback: 0}]")
                .hears(0, 1, 0.1)
                .round()
                .round()
                .round();

        assertThat(device.writes()).singleElement().matches(write -> write.writes(10));
    }

    @ParameterizedTest
    @CsvSource({"0.1,0,0", "1.3,1400,1"})
    void aUnitIsToldToRunOnlyWithAPower(double plannedMw, int kw, int running) throws Exception {
        var setpoints = Bench.setpoints(Bench.NOON, 1, Bench.NOON, 0.1);
        setpoints.withObject("/hubs/1/units/1").put("inputMw", plannedMw);

        link("write: [{hub: works, unit: engine, value: inputKw, register: 1, fallback: 0}, {hub: works, unit: engine, value: running, register: 2, fallback: 0}]")
                .hears(setpoints)
                .round();

        assertThat(List.of(device.register(1), device.register(2))).containsExactly(kw, running);
    }

    @ParameterizedTest
    @ValueSource(ints = {4000, 65_535})
    void theGridOperatorsCapIsOrderedAndLifted(int none) throws Exception {
        device.holds("i", 3, none);
        link("read: [{site: ridge, value: fixedKw, inputRegister: 3, missing: 65535}]")
                .round();
        assertThat(link.sent).isEmpty();

        device.holds("i", 3, 2000);
        assertThat(link.roundAt(1).taken("fixedMw")).containsExactly("0/135 2");

        device.holds("i", 3, none);
        assertThat(link.roundAt(16).roundAt(31).taken("mode")).containsExactly("15/120 \"auto\"");
        assertThat(link.sent).isEmpty();
        assertThat(link.problems()).isEmpty();
    }

    @Test
    void aReadingThatCannotBeIsAGap() throws Exception {
        device.holds("i", 1, 60_000);

        link("read: [{site: ridge, value: observedKw, inputRegister: 1}]")
                .round()
                .roundAt(5)
                .roundAt(10)
                .roundAt(15);

        assertThat(link.sent).isEmpty();
        assertThat(link.problems()).contains("far above the 4.0 MW");
    }
}
