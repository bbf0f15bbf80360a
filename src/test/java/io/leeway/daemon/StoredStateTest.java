package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.ScheduleJson;
import io.leeway.operation.Feed;
import io.leeway.operation.Hours;
import io.leeway.operation.MessageType;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What version 1 left in Kafka must stay readable. The samples are never made again. */
class StoredStateTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final Instant NEXT = Hours.after(T, 1);

    private final Operation operation =
            new Operation(SmallSystem.withBattery(), OperationSettings.live(Duration.ofHours(36)));

    private void restore(UnaryOperator<byte[]> damage) throws IOException {

        var sample = new ObjectMapper()
                .readValue(
                        getClass().getResourceAsStream("state-v1.json"), new TypeReference<Map<String, byte[]>>() {});
        try (var store = new MemoryStore(Map.of())) {
            var state = store.state;
            sample.forEach((key, value) -> state.put(key, damage.apply(value)));
            state.put("small2\tinput/WIND/0/farm", new byte[] {99});
            new SystemStore(state, "small").restore(operation);
        }
    }

    @Test
    void inputsAndSchedulesComeBackAndRevisionsGoOnCounting() throws IOException {
        restore(UnaryOperator.identity());

        assertThat(operation.windHistory().at("farm", NEXT).forecast(NEXT).speedMs())
                .isEqualTo(7.5);
        assertThat(operation.systemAt(NEXT).prices().importPerMwh()).isEqualTo(200);
        assertThat(operation.lastIssued()).containsEntry(new Feed(MessageType.ASSET, "hub"), T);
        for (var hour : operation.schedules().values()) {
            assertThat(Schemas.faults("setpoints", new ObjectMapper().readTree(ScheduleJson.setpoints(hour))))
                    .isEmpty();
            assertThat(Schemas.faults("risk", new ObjectMapper().readTree(ScheduleJson.risk(hour))))
                    .isEmpty();
        }
        operation.accept(SmallSystem.heat("small", T, NEXT, 1));
        var underWay = operation.schedules().get(T).plan().setpoints();
        assertThat(operation.plan(T, T, 2)).isNotEmpty().allMatch(hour -> hour.revision() == 2);
        assertThat(operation.schedules().get(T).plan().setpoints()).isEqualTo(underWay);
    }

    @Test
    void stateOfALaterVersionIsRefusedAndNotMisread() {
        assertThatThrownBy(() -> restore(value -> new String(value, StandardCharsets.ISO_8859_1)
                        .replace("{\"schema\":1", "{\"schema\":2")
                        .getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("has schema 2");
        assertThatThrownBy(() -> operation.restoreInputs("WIND/0/farm", new byte[] {9}))
                .hasMessageContaining("has version 9");
    }
}
