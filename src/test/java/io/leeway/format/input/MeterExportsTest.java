package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs of changes, and the exports of Home Assistant, InfluxDB and Grafana. An at sign stands for the day. */
class MeterExportsTest {
    private static final String HISTORY = "entity_id,state,last_changed~";
    private static final String FLUX = "#default,mean,,,,,~,result,table,_start,_stop,_time,_value,_field~";

    @TempDir
    Path folder;

    private static String spelt(String text) {
        return text.replace("HISTORY~", HISTORY)
                .replace("FLUX~", FLUX)
                .replace("RANGE", "@10:00:00Z,@12:00:00Z")
                .replace("@", "2026-01-15T");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    ¦ time,heatKw~@10:00Z,400~@10:50Z,1000~@10:55Z,1000~@11:00Z,400~@11:30Z,600 ¦ 0.5 0.5
    ¦ time,heatKw~@10:00Z,400~@10:45Z,800~@11:00Z,300 ¦ 0.5 0.3
    ¦ time,heatKw~@10:00Z,400~@10:48Z,900~@11:30Z,100 ¦ 0.5 0.5
    ¦ time,heatKw~@10:00Z,400~@10:15Z,~@10:30Z,~@10:45Z,800~@11:00Z,300 ¦ 0.6 0.3
    ¦ time,heatKw~@10:00Z,300~@10:15Z,600~@10:45Z,900~@11:00Z,300 ¦ 0.6 0.3
    --stamps end ¦ time,heatKw~@10:12Z,900~@11:30Z,400~@12:00Z,600 ¦ 0.5 0.5
    --column heatKw=state ¦ HISTORY~s.a,400,@10:00:00.000Z~s.a,9,@10:50:00.100Z~s.a,1000,@10:50:00.700Z~s.a,400,@11:30:00.000Z ¦ 0.5 0.7
    --column heatKw=state ¦ HISTORY~s.a,400,@10:00:00.000Z~s.a,unavailable,@10:30:00.000Z~s.a,800,@11:45:00.000Z~s.a,unknown,@12:00:00.000Z ¦ 0.4 0.8
    --column heatKw=state ¦ HISTORY~s.a,400,@10:00:00.000Z~s.a,unavailable,@12:00:00.000Z ¦ 0.4 0.4
    --column heatKw=state & --only entity_id=s.a ¦ HISTORY~s.a,400,@10:00:00.000Z~s.a,600,@11:30:00.000Z~s.b,on,@10:07:00.000Z ¦ 0.4 0.5
    --column heatMw=state ¦ HISTORY~s.heat_kw,400,@10:00:00.000Z~s.heat_kw,600,@11:00:00.000Z ¦ 0.4 0.6
    --column heatKw=_value ¦ FLUX~,,0,RANGE,@11:00:00Z,800,heat~,,0,RANGE,@12:00:00Z,900,heat ¦ 0.8 0.9
    --column heatKw=_value ¦ FLUX~,,0,RANGE,@10:00:00Z,800,heat~,,0,RANGE,@11:00:00Z,900,heat ¦ 0.8 0.9
    --column heatKw=_value ¦ FLUX~,,0,RANGE,@10:30:00.25Z,800,heat~,,0,RANGE,@11:15:00.5Z,400,heat~,,0,RANGE,@11:41:07.5Z,400,heat ¦ 0.8 0.5
    --column heatKwh=_value ¦ FLUX~,,0,@09:23:07Z,@12:23:07Z,@10:00:00Z,5,q~,,0,@09:23:07Z,@12:23:07Z,@11:00:00Z,800,q~,,0,@09:23:07Z,@12:23:07Z,@12:00:00Z,700,q~,,0,@09:23:07Z,@12:23:07Z,@12:23:07Z,3,q ¦ 0.8 0.7
    --column heatKw=_value & --only _field=heat ¦ FLUX~,,0,RANGE,@11:00:00Z,70,flow~~#default,mean,,,,,,~,result,table,_start,_stop,_time,_field,room,_value~,,1,RANGE,@11:00:00Z,heat,a,800~,,1,RANGE,@12:00:00Z,heat,a,900 ¦ 0.8 0.9
    --column heatKw=_value ¦ ,result,table,_start,_stop,_value~,,0,@10:00:00Z,@11:00:00Z,800~,,1,@11:00:00Z,@12:00:00Z,900 ¦ 0.8 0.9
    --column heatKw=mean ¦ name,tags,time,mean~works,,1768471200000000000,800~works,,1768474800000000000,900 ¦ 0.8 0.9
    --column heatKw=Q ¦ time,Q (local) (room2)~@10:00Z,800~@11:00Z,900 ¦ 0.8 0.9
    --column heatMw=Q ¦ time,Q_kW_M3~@10:00Z,800~@11:00Z,900 ¦ 0.8 0.9
    ¦ sep=,~"Time","Heat"~@10:00Z,850 kW~@11:00Z,1.12 MW ¦ 0.85 1.12
    --column heatMw=Q ¦ Time,Q~@10:00Z,500 mW~@11:00Z,900kW ¦ 0.0000005 0.9
    --column heatKw=A ¦ Time,A,B~@10:00Z,400 kW,~@10:07:03Z,undefined,3 °C~@10:20:01Z,,4 °C~@10:48Z,900 kW,~@11:30Z,100 kW, ¦ 0.5 0.5
    """)
    void readsTwoHoursOfHeat(String options, String text, String powers) {
        var mw = Arrays.stream(powers.split(" ")).map(Double::valueOf).toList();
        assertThat(new Village(folder).heat(options, spelt(text)))
                .hasSize(2)
                .containsEntry(Instant.parse("2026-01-15T10:00:00Z"), mw.get(0))
                .containsEntry(Instant.parse("2026-01-15T11:00:00Z"), mw.get(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
    --column heatKw=state ¦ HISTORY~s.a,400,@10:00:00.000Z~s.b,7,@10:07:00.000Z ¦ keep one of 's.a', 's.b', as with --only entity_id=s.a
    ¦ HISTORY~s.a,400,@10:00:00.000Z ¦ such as heatKw for kW or heatKwh for kWh
    --column heatKw=value ¦ time,sensor,value~@10:00Z,a,400~@10:07Z,b,3~@10:48Z,a,900 ¦ --only sensor=a
    --column heatKw=_value ¦ FLUX~,,0,RANGE,@11:00:00Z,800,heat~,,1,RANGE,@12:00:00Z,70,flow ¦ as with --only _field=
    --column heatKw=_value ¦ FLUX~,,0,RANGE,@11:00:00Z,800,heat ¦ give --stamps end
    ¦ FLUX~,,0,RANGE,@11:00:00Z,800,school~,,0,RANGE,@12:00:00Z,800,school ¦ no column holds a known quantity
    ¦ time,heatKwh~@00:00Z,9000~2026-01-16T00:00Z,8000~2026-01-17T00:00Z,8500 ¦ days apart
    ¦ time,heatKwh~@10:00Z,400~@10:50Z,100~@10:55Z,150~@11:30Z,90 ¦ nothing says how long
    ¦ time,heatKw~@09:00Z,1~@10:00Z,1~@11:07Z,2~@12:00Z,1~@13:00Z,1 ¦ neither the start of an hour
    ¦ time,heatKw~@09:59:59Z,1~@10:59:59Z,2~@11:59:59Z,1 ¦ neither the start of an hour
    --column heatMw=Q ¦ Time,Q~@10:00Z,850 kW~@11:00Z,900 ¦ has no unit, while other cells
    --column heatKw=Q ¦ Time,Q~@10:00Z,85 °C ¦ is not a known unit of heatMw
    """)
    void refusesWhatIsInDoubt(String options, String text, String cause) {
        assertThat(new Village(folder).refusal(options, spelt(text))).contains(cause);
    }

    @Test
    void aLogInLocalTimeStepsBackWithTheClocks() {
        assertThat(
                        new Village(folder)
                                .values(
                                        null,
                                        "time,heatKw~2026-10-25 01:00,100~2026-10-25 02:40,400~2026-10-25 02:13,100~2026-10-25 03:07,100"))
                .contains("10-25T00:00 heatMw=0.2; 10-25T01:00 heatMw=0.165");
    }

    @Test
    void aLongSilenceIsAGapUnlessTheLogIsKnownToHoldOnlyChanges() {
        var village = new Village(folder);
        assertThat(village.heat(null, spelt("time,heatKw~@10:00Z,400~@10:48Z,900~@10:53Z,900~2026-01-20T10:30Z,1")))
                .hasSize(2);
        assertThat(village.notes).anyMatch(note -> note.contains("log of changes"));
        assertThat(village.heat("--column heatKw=state", spelt("HISTORY~s.a,0,@10:00Z~s.a,1,2026-01-20T10:30Z")))
                .hasSize(5 * 24 + 1);
    }

    @ParameterizedTest
    @CsvSource({"60", "15", "5"})
    void aLogGivesTheMeanOfEverySecondOfEachStep(int stepMinutes) {
        var first = Instant.parse("2026-01-15T00:00:00Z");
        for (int seed = 0; seed < 15; seed++) {
            var random = new Random(seed);
            double[] mw = new double[12 * 3600];
            var text = new StringBuilder(HISTORY);
            for (int at = 0; at < mw.length; at += 1 + random.nextInt(random.nextBoolean() ? 90 : 6000)) {
                int kw = at > 0 && random.nextInt(8) == 0 ? -1 : random.nextInt(1000);
                Arrays.fill(mw, at, mw.length, kw / 1000.0);
                text.append("s.a," + (kw < 0 ? "unavailable" : kw) + "," + first.plusSeconds(at) + "~");
            }
            var read = new Village(folder)
                    .inSteps(stepMinutes)
                    .heat("--column heatKw=state", text + "s.a,unknown," + first.plusSeconds(mw.length));
            for (int at = 0; at < mw.length; at += 60 * stepMinutes) {
                var mean = Arrays.stream(mw, at, at + 60 * stepMinutes)
                        .filter(value -> value >= 0)
                        .average();
                assertThat(read.getOrDefault(first.plusSeconds(at), -1.0))
                        .as("seed %d, second %d", seed, at)
                        .isCloseTo(mean.orElse(-1), within(1e-9));
            }
        }
    }
}
