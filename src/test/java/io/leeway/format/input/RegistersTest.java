package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Meters' running totals. The system's midnight is 23:00 in UTC. */
class RegistersTest {
    private static final Instant MIDNIGHT = Instant.parse("2026-01-14T23:00:00Z");

    @TempDir
    Path folder;

    private static String hourly(String heading, int firstHour, String readings) {
        var cells = readings.split(" ", -1);
        return IntStream.range(0, cells.length)
                .mapToObj(at -> MIDNIGHT.plusSeconds(3600L * (firstHour + at)) + "," + cells[at])
                .collect(Collectors.joining("~", "time," + heading + "~", ""));
    }

    /** The powers are in kW for each hour from the first reading, with a dash for none. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    Heat register (kWh) | 10 | 51200 52000 0 53700 54600          | 800 850 850 900     | set aside (line 4)
    Heat (kWh)          | 10 | 51200 52000 0 0 54700 55600        | 800 900 900 900 900 | set aside (lines 4, 5)
    Heat register (kWh) | 22 | 4400 5200 0 6800 7600              | 800 800 800 800     | set aside (line 4)
    Heat register (kWh) | 23 | 52000 0 53700                      | 850 850             | set aside (line 3)
    Heat register (kWh) | 10 | 0 0 52000 52800                    | - - 800             | no value
    Heat register (kWh) | 10 | 51200 52000 0 0                    | 800                 | no value
    Heat register (kWh) | 10 | 51200 52000 7 12 54700 55600       | 800 900 900 900 900 | set aside (lines 4, 5)
    Heat register (kWh) | 10 | 51200 52000 999999 53700 54600     | 800 850 850 900     | set aside (line 4)
    Heat register (kWh) | 10 | 51200 52000 55000 53700 54700      | 800 900 900 900     | set aside (lines 4, 5)
    Heat register (kWh) | 10 | 51200 52000 n/a 53700              | 800 850 850         | spread evenly
    Heat register (kWh) | 10 | 98800 99600 450 1300               | 800 850 850         | rolls over (line 4)
    Heat (kWh)          | 10 | 51200 52000 100 900 1700           | 800 - 800 800       | no value (line 4)
    Heat register (kWh) | 10 | 51200 52000 0 800                  | 800 - 800           | no value (line 4)
    Heat register (kWh) | 10 | 51200 52000 730000 730900          | 800 - 900           | no value (line 4)
    Heat today (kWh)    | 22 | 2200 2300 0 150 300                | 100 - 150 150       | restarts (line 4)
    Heat today (kWh)    | 22 | 2200 2300 2400 150 300             | 100 100 150 150     | restarts (line 5)
    Heat today (kWh)    | 22 | 2300 2400 150 300                  | - 100 150 150       | a row later
    Heat today (kWh)    | 22 | 50 100 0 0 120 200                 | 50 - 0 120 80       | restarts (line 4)
    Heat today (kWh)    | 22 | 100 200 n/a n/a 300 400            | 100 - - - 100       | no value (line 6)
    Heat today (kWh)    | 2  | 200 300 0 500 600                  | 100 100 100 100     | set aside (line 4)
    Heat today (kWh)    | 10 | 500 400 450 300                    | 500 400 450 300     |
    """)
    void givesTheRightPowerOrNone(String heading, int firstHour, String readings, String powers, String note) {
        var village = new Village(folder);
        var expected = new HashMap<Instant, Double>();
        var cells = powers.split(" ", -1);
        IntStream.range(0, cells.length)
                .filter(at -> !cells[at].equals("-"))
                .forEach(at -> expected.put(
                        MIDNIGHT.plusSeconds(3600L * (firstHour + at)), Double.parseDouble(cells[at]) / 1000));
        assertThat(village.heat("--column heatMw=Heat", hourly(heading, firstHour, readings)))
                .isEqualTo(expected);
        assertThat(String.join("\n", village.notes)).contains(note == null ? "" : note);
    }

    @Test
    void aDailyCounterThatDoesNotSaySoIsAskedAbout() {
        var readings =
                IntStream.range(0, 49).mapToObj(hour -> "" + hour % 24 * 100).collect(Collectors.joining(" "));
        assertThat(new Village(folder).refusal(null, hourly("heatKwh", 0, readings)))
                .contains("--column 'heatKwh register=heatKwh'");
    }

    @Test
    void aLongOutageIsNotSpread() {
        var text =
                "entity_id,state,last_changed~s,100,2026-01-15T10:00Z~s,900,2026-01-15T11:00Z~s,unavailable,2026-01-15T11:10Z~s,9000,2026-01-15T23:00Z";
        assertThat(new Village(folder).values("--column heatKwh=state", text)).isEqualTo("01-15T10:00 heatMw=0.8");
    }

    @Test
    void whatOftenFallsIsNoRegister() {
        assertThat(new Village(folder).refusal(null, hourly("heat register (kWh)", 1, "900 800 850 700 750 600 500")))
                .contains("falls too often");
    }

    @Test
    void readingsAtAnyTimesAreSharedAmongTheSteps() {
        assertThat(
                        new Village(folder)
                                .values(
                                        "--column heatKwh=state",
                                        "entity_id,state,last_changed~sensor.heat,100,2026-01-15T10:00:00.000Z~sensor.heat,unavailable,2026-01-15T10:10:00.000Z~sensor.heat,500,2026-01-15T10:40:00.000Z~sensor.heat,1700,2026-01-15T12:00:00.000Z"))
                .isEqualTo("01-15T10:00 heatMw=0.7; 01-15T11:00 heatMw=0.9");
    }

    /** The load is steady through each drop, and none touches a restart, where a zero cannot be told from an idle hour. */
    @ParameterizedTest
    @ValueSource(strings = {"register", "today"})
    void noFaultOfTheMeterMakesAWrongPower(String kind) {
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed);
            var truth = new HashMap<Instant, Double>();
            var readings = new StringBuilder();
            long total = kind.equals("today") ? 0 : 70_000 + random.nextInt(25_000);
            int kw = 800;
            int zeros = 0;
            int exchange = kind.equals("today") ? -1 : 10 * random.nextInt(12) + 8;
            for (int hour = 0; hour < 96; hour++) {
                // An exchange just before the digits run out cannot be told from a roll-over.
                exchange = hour == exchange && total > 97_000 ? -1 : exchange;
                total = kind.equals("today") && hour % 24 == 0 ? 0 : hour == exchange ? 20 : total % 100_000;
                zeros = hour % 10 == 3 && hour % 24 > 1 && hour % 24 < 21 ? random.nextInt(4) : zeros - 1;
                readings.append(zeros > 0 ? 0 : total).append(' ');
                kw = zeros > 0 ? kw : 500 + random.nextInt(600);
                truth.put(MIDNIGHT.plusSeconds(3600L * hour), kw / 1000.0);
                total += kw;
            }
            var read = new Village(folder)
                    .heat("--column heatMw=Heat", hourly("Heat " + kind + " (kWh)", 0, readings.toString()));
            var name = "seed " + seed + ": " + readings;
            assertThat(read).as(name).hasSizeGreaterThan(75);
            read.forEach(
                    (start, mw) -> assertThat(mw).as(start + " of " + name).isCloseTo(truth.get(start), within(1e-6)));
        }
    }
}
