package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.leeway.format.Samples;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageJsonTest {
    private static final String FORECAST = """
            {"system":"s","site":"w","issuedAt":"2026-01-05T07:00+01:00","extra":[1],
             "values":[{"start":"2026-01-05T12:00:00Z","speedMs":7.1}]}""";

    private static InputMessage read(String json, MessageType topic) {
        return MessageJson.read(json.getBytes(StandardCharsets.UTF_8), topic);
    }

    @Test
    void theTopicGivesTheTypeAndUnknownFieldsAreIgnored() {
        var hour = new InputMessage.WindValue(Instant.parse("2026-01-05T12:00:00Z"), 7.1, null, false);
        assertThat(read(FORECAST, MessageType.WIND_FORECAST))
                .isEqualTo(
                        new InputMessage.WindForecast("s", Instant.parse("2026-01-05T06:00:00Z"), "w", List.of(hour)));
    }

    @Test
    void readsAndWritesEveryMessageOfSchemaOneUnchanged() {
        assertThat(Samples.text(Path.of("src/test/resources/formats/inputs-v1.jsonl"))
                        .lines())
                .hasSize(9)
                .allSatisfy(
                        line -> assertThat(MessageJson.write(read(line, null))).isEqualTo(line));
    }

    @ParameterizedTest
    @CsvSource({"steps, 6", "centre, 8"})
    void readsAndWritesEndsMetersAndOrdersAsTheirSchemasHaveThem(String sample, int lines) {
        assertThat(Samples.text(Path.of("src/test/resources/formats/inputs-" + sample + ".jsonl"))
                        .lines())
                .hasSize(lines)
                .allSatisfy(line -> {
                    var message = read(line, null);
                    assertThat(MessageJson.write(message)).isEqualTo(line);
                    var schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                            .getSchema(Samples.text(Path.of(
                                    "docs/schemas", MessageType.of(message).label() + ".schema.json")));
                    assertThat(schema.validate(line, InputFormat.JSON)).isEmpty();
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"system"      | {oops             | not valid JSON at column 2
            7.1            | NaN               | values[0]: speedMs must be a finite number, not 'NaN'
            7.1            | 1e999             | speedMs must be a finite number
            7.1            | -3                | speedMs must not be negative, but is -3
            7.1            | null              | needs at least one of speedMs, powerMw
            T12:00         | T10:07            | start 2026-01-05T10:07:00Z is not the start of an hour
            "speedMs"      | "end":"2026-01-05T11:00Z","speedMs" | is not after start
            01-05T12       | 02-30T12          | start must be an ISO-8601 time
            +01:00         | ``                | issuedAt must be an ISO-8601 time with an offset
            "site":"w",    | ``                | site is missing
            "site":"w"     | "site":"a\\nb"    | site must be 1 to 200 characters on one line, not 'a b'
            "extra":[1]    | "site":"x"        | 'site' is given twice
            "extra":[1]    | "schema":2        | schema '2' is not known
            "extra":[1]    | "type":"price"    | type is price, but the topic takes wind-forecast
            7.1}]}         | 7.1}]}{}          | more follows the first value
            """)
    void namesTheCause(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(FORECAST.replace(good, bad), MessageType.WIND_FORECAST))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesEmptyAndOversizedValues() {
        assertThatThrownBy(() -> MessageJson.read(null, MessageType.PRICE)).hasMessage("the message is empty");
        assertThatThrownBy(() -> read(" ", MessageType.PRICE)).hasMessage("the message is empty");
        assertThatThrownBy(() -> read(FORECAST + " ".repeat(1 << 20), MessageType.PRICE))
                .hasMessageContaining("limit of 1 MiB");
    }
}
