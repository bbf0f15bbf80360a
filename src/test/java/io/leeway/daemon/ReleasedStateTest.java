package io.leeway.daemon;

import static io.leeway.daemon.ReleasedState.LAST_PLANNED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.ScheduleJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.system.Hub;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The state of version 0.1.0 opens whole: it says again all that that version published from it. */
class ReleasedStateTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Instant HOUR = Hours.startOf(LAST_PLANNED);

    private static Operation restore(String id) throws IOException {
        var operation = new Operation(
                SystemFile.read(ReleasedState.FOLDER.resolve(id + ".yaml")),
                OperationSettings.live(Duration.ofHours(36)));
        try (var store = new MemoryStore(ReleasedState.changelog())) {
            assertThat(store.restore(operation)).isEmpty();
        }
        return operation;
    }

    @ParameterizedTest
    @FieldSource("io.leeway.daemon.ReleasedState#SYSTEMS")
    void everyScheduleFeedAndReadingComesBack(String id) throws IOException {
        var operation = restore(id);
        var status = ReleasedState.status();

        assertThat(operation.schedules()).hasSize(4);
        for (var hour : operation.schedules().values()) {
            var published = JSON.readTree(status.get(StatusBoard.hourKey(id, hour.start())));
            assertHolds(JSON.readTree(ScheduleJson.setpoints(hour)), published.get("setpoints"), "setpoints");
            assertHolds(JSON.readTree(ScheduleJson.risk(hour)), published.get("risk"), "risk");
            if (!hour.start().isBefore(HOUR)) {
                var known = operation.systemAt(hour.start());
                assertThat(known.prices().importPerMwh())
                        .isEqualTo(hour.prices().importPerMwh());
                assertThat(known.hubs())
                        .map(Hub::load)
                        .isEqualTo(hour.hubs().stream().map(Hub::load).toList());
                assertThat(known.hubs())
                        .map(Hub::boiler)
                        .isEqualTo(hour.hubs().stream().map(Hub::boiler).toList());
            }
        }
        assertHolds(
                JSON.readTree(StoredJson.write(InputStatus.of(operation, LAST_PLANNED))),
                JSON.readTree(status.get(StatusBoard.inputsKey(id))),
                "inputs");
    }

    @Test
    void theModelIsStillLearnedFromAllItsHistoryAndRevisionsGoOn() throws IOException {
        var operation = restore("six-hub-year");
        var next = Hours.after(HOUR, 1);
        var before = operation.schedules().get(next);

        operation.accept(SmallSystem.prices("six-hub-year", LAST_PLANNED.plusSeconds(1), next, 500));
        var after = operation.plan(LAST_PLANNED.plusSeconds(1), next, 1).get(0);

        assertThat(after.revision()).isEqualTo(before.revision() + 1).isGreaterThan(2);
        assertThat(after.wind().source().label()).isEqualTo("learned");
        assertThat(after.wind().historyHours())
                .isEqualTo(before.wind().historyHours())
                .isGreaterThan(900);
    }

    /** Fields may have been added, and nothing else may differ. */
    private static void assertHolds(JsonNode now, JsonNode released, String path) {
        if (released.isObject()) {
            released.properties()
                    .forEach(field ->
                            assertHolds(now.path(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else if (released.isArray()) {
            assertThat(now.size()).as(path).isEqualTo(released.size());
            for (int i = 0; i < released.size(); i++) {
                assertHolds(now.get(i), released.get(i), path + "/" + i);
            }
        } else {
            assertThat(now).as(path).isEqualTo(released);
        }
    }
}
