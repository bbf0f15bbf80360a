package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.ScheduleJson;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.Status;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MessageSchemasTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    @ParameterizedTest
    @ValueSource(strings = {"six-hub", "six-hub-year", "six-hub-stores"})
    void theMessagesOfEveryKindOfScheduleFitTheirSchemas(String example) throws IOException {
        var system = SystemFile.read(Path.of("config", example + ".yaml"));
        var operation = new Operation(system, OperationSettings.OFFLINE);
        var tooMuch = new InputMessage.LoadValue(Hours.after(T, 1), null, null, 30.0, null, null);
        operation.accept(new InputMessage.Load(example, T, InputMessage.LoadPlace.HUB, "hub2", List.of(tooMuch)));

        var hours = operation.plan(T, T, 2);

        assertThat(hours.get(1).status()).isEqualTo(Status.INFEASIBLE);
        for (var hour : hours) {
            assertThat(Schemas.faults("setpoints", JSON.readTree(ScheduleJson.setpoints(hour))))
                    .isEmpty();
            assertThat(Schemas.faults("risk", JSON.readTree(ScheduleJson.risk(hour))))
                    .isEmpty();
            assertThat(StoredJson.read(StoredJson.write(hour), HourSchedule.class))
                    .isEqualTo(hour);
        }
    }

    @Test
    void theAsyncApiFileNamesTheRealTopicsAndItsExamplesAreReadAndWrittenAlike() throws IOException {
        var api = new YAMLMapper().readTree(Path.of("docs/asyncapi.yaml").toFile());
        var topics = new Topics("leeway.", "leeway");

        assertThat(api.get("channels").findValuesAsText("address"))
                .containsExactlyElementsOf(topics.all().subList(0, 8));
        for (var reference : api.findValuesAsText("$ref")) {
            assertThat(
                            reference.startsWith("#")
                                    ? !api.at(reference.substring(1)).isMissingNode()
                                    : Files.exists(Path.of("docs", reference)))
                    .as(reference)
                    .isTrue();
        }
        var acknowledgement = api.at("/components/messages/acknowledgement/examples/0/payload");
        var errand = Errand.acknowledgementIn(JSON.writeValueAsBytes(acknowledgement));
        assertThat(errand).contains(Errand.acknowledgement("heat-plant", 17));
        assertThat(Schemas.faults("acknowledgement", JSON.readTree(StoredJson.write(errand.orElseThrow()))))
                .isEmpty();
        for (var type : MessageType.values()) {
            assertThat(api.at("/components/messages/" + type.label() + "/examples")
                            .findValues("payload"))
                    .isNotEmpty()
                    .allSatisfy(example -> {
                        var read = MessageJson.read(JSON.writeValueAsBytes(example), type);
                        assertThat(Schemas.faults(type.label(), example)).isEmpty();
                        assertThat(Schemas.faults(type.label(), JSON.readTree(MessageJson.write(read))))
                                .isEmpty();
                    });
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wind-forecast | "site":"farm" | "speedMs":-1
            wind-forecast | "schema":1 | "speedMs":1
            wind-observation | "site":"farm" | "curtailed":true
            load | "hub":"hub","bus":"B1" | "electricityMw":1
            price | "schema":2 | "import":1
            asset | "hub":"hub" | "available":1
            asset | "hub":"hub","unit":"chp" | "available":1.5
            """)
    void whatTheReaderRefusesTheSchemaRefusesToo(String type, String fields, String value) throws IOException {
        var text = "{\"type\":\"%s\",\"system\":\"a\",\"issuedAt\":\"%s\",%s,\"values\":[{\"start\":\"%s\",%s}]}"
                .formatted(type, T, fields, T, value);

        assertThatThrownBy(() -> MessageJson.read(text.getBytes(StandardCharsets.UTF_8), null))
                .isInstanceOf(BadInputException.class);
        assertThat(Schemas.faults(type, JSON.readTree(text))).isNotEmpty();
    }
}
