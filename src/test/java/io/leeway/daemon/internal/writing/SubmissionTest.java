package io.leeway.daemon.internal.writing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.leeway.daemon.SystemCatalog;
import io.leeway.demo.internal.Examples;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.internal.desk.Part;
import io.leeway.operation.internal.desk.Present;
import io.leeway.operation.internal.desk.Restriction;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmissionTest {
    private static final Instant NOW = Instant.parse("2026-01-05T12:20:00Z");
    private static final EnergySystem SYSTEM = SystemFile.read(Path.of("config/heat-plant.yaml"));
    private static final String ENGINE = "'hub':'works','unit':'engine1',";
    private static final String PRICE =
            "{'type':'price','system':'heat-plant','values':[{'start':'2026-01-05T13:00Z','import':77}]}";

    private static Submission of(byte[] body) {
        return new Submission(
                body, Map.of("heat-plant", new SystemCatalog.Entry("a.yaml", SYSTEM, new MessageCheck(SYSTEM))), NOW);
    }

    private static Submission of(String body) {
        return of(body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    private static Instant at(String time) {
        return Instant.parse("2026-01-05T" + time + ":00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'mode':'off','hours':2                                | 12:00 | 15:00
            'mode':'off','hours':0.5                              | 12:00 | 13:00
            'fixedMw':2,'start':'2026-01-05T15:00+01:00','hours':2 | 14:00 | 16:00
            'mode':'on','end':'2026-01-05T17:15Z'                 | 12:00 | 17:15
            'available':1                                         | 12:00 | 13:00
            """)
    void anOrderStartsWithTheStepUnderWayAndItsHoursReachToTheEndOfAStep(String fields, String start, String end) {
        assertThat(of("{" + ENGINE + fields + "}")
                        .order(SYSTEM, Present.NOTHING)
                        .values())
                .extracting(InputMessage.AssetValue::start, InputMessage.AssetValue::end)
                .containsExactly(tuple(at(start), at(end)));
    }

    private static Present standing(Restriction.Kind kind, String... times) {
        var restrictions = IntStream.range(0, times.length / 2)
                .mapToObj(pair -> new Restriction(
                        new Part("hub", "works", "engine1"),
                        kind,
                        0.0,
                        at(times[2 * pair]),
                        at(times[2 * pair + 1]),
                        at("12:50"),
                        null))
                .toList();
        return new Present(List.of(), restrictions, 0, List.of());
    }

    @Test
    void aLiftReachesAnOrderThatIsStillOnItsWayAndBeatsOneWhoseClockWasAhead() {
        var lift = of("{" + ENGINE + "'mode':'auto'}");

        assertThat(lift.order(SYSTEM, Present.NOTHING).values().get(0).end())
                .isEqualTo(at("12:00").plus(Duration.ofDays(31)));
        assertThat(lift.order(SYSTEM, standing(Restriction.Kind.STOP, "12:00", "20:00"))
                        .issuedAt())
                .isAfter(at("12:50"));
    }

    @Test
    void aRepairEndsTheOutageUnderWayAndLeavesALaterOne() {
        var outages = standing(Restriction.Kind.OUTAGE, "12:00", "14:00", "14:00", "15:00", "20:00", "22:00");

        assertThat(of("{" + ENGINE + "'available':1}")
                        .order(SYSTEM, outages)
                        .values()
                        .get(0)
                        .end())
                .isEqualTo(at("15:00"));
    }

    @Test
    void aGridLimitInKilowattsIsRefused() {
        var limited = SystemFile.parse("a.yaml", Examples.inDemo("heat-plant"));

        assertThatThrownBy(() ->
                        of("{'grid':'station','exportMaxMw':2000,'hours':1}").order(limited, Present.NOTHING))
                .hasMessageContaining("is it in kW?");
        assertThat(of("{'grid':'station','exportMaxMw':4,'hours':1}")
                        .order(limited, Present.NOTHING)
                        .values())
                .hasSize(1);
    }

    @Test
    void aDeclaredOutageSaysWhenItEnds() {
        assertThat(of("{" + ENGINE + "'available':0,'hours':1}")
                        .order(SYSTEM, Present.NOTHING)
                        .values())
                .extracting(InputMessage.AssetValue::start, InputMessage.AssetValue::available)
                .containsExactly(tuple(at("12:00"), 0.0), tuple(at("14:00"), 1.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'mode':'off'                                     | say how long it lasts
            'mode':'off','hour':1                            | 'hours'
            'mode':'off','mode':'on','hours':1               | is given twice
            'mode':'off','hours':-1                          | hours must be a number above 0
            'mode':'off','hours':1e9                         | hours must be a number above 0
            'mode':'off','hours':900                         | 31 days
            'mode':'off','hours':1,'end':'2026-01-05T17:00Z' | not both
            'mode':'off','end':'2026-01-05T12:15Z'           | has passed
            'mode':'off','start':'2026-01-05T02:00Z','hours':1 | has passed
            'fixedMw':0.5,'hours':1                          | 1.4
            'hours':1                                        | an order needs one of
            'hours' 1                                        | line 1
            """)
    void aWrongOrderIsRefusedWithItsCause(String fields, String cause) {
        assertThatThrownBy(() -> of("{" + ENGINE + fields + "}").order(SYSTEM, Present.NOTHING))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aListAndJsonLinesReadAlikeAsAnyEditorSavesThem() {
        var one = of(PRICE).messages().get(0);

        assertThat(one.issuedAt()).isEqualTo(NOW);
        assertThat(of("[" + PRICE + "," + PRICE + "]").messages()).containsExactly(one, one);
        assertThat(of((PRICE + "\r\n\r\n" + PRICE + "\r\n").replace('\'', '"').getBytes(StandardCharsets.UTF_16))
                        .messages())
                .containsExactly(one, one);
    }

    @Test
    void oneWrongMessageRefusesAllAndIsNamed() {
        Map.of(
                        PRICE + "\n" + PRICE.replace("heat-plant", "heat-plan"),
                        "message 2, at line 2: there is no system",
                        (PRICE + "\n").repeat(Submission.MOST_MESSAGES + 1),
                        "limit of 500 messages",
                        "[".repeat(100_000),
                        "line 1",
                        " ",
                        "holds no message")
                .forEach((body, cause) -> assertThatThrownBy(() -> of(body).messages())
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(cause));
    }
}
