package io.leeway.daemon;

import static io.leeway.daemon.ReleasedState.LAST_PLANNED;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.RecordStatus;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.ScheduleJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.internal.live.LiveRecord;
import io.leeway.system.Hub;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The state of each release opens whole: it says again all that the release published from it. */
class ReleasedStateTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Instant HOUR = Hours.startOf(LAST_PLANNED);

    private static Operation restore(String id) throws IOException {
        return restore(ReleasedState.FOLDER, id);
    }

    private static Operation restore(Path folder, String id) throws IOException {
        var operation = new Operation(
                SystemFile.read(folder.resolve(id + ".yaml")), OperationSettings.live(Duration.ofHours(36)));
        try (var store = new MemoryStore(ReleasedState.changelog(folder))) {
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
        assertSaysAgain(operation, status);
        for (var hour : operation.schedules().values()) {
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
    }

    private static void assertSaysAgain(Operation operation, Map<String, byte[]> status) throws IOException {
        var id = operation.system().id();
        for (var hour : operation.schedules().values()) {
            var published = JSON.readTree(status.get(StatusBoard.hourKey(id, hour.start())));
            assertHolds(JSON.readTree(ScheduleJson.setpoints(hour)), published.get("setpoints"), "setpoints");
            assertHolds(JSON.readTree(ScheduleJson.risk(hour)), published.get("risk"), "risk");
        }
        assertHolds(
                JSON.readTree(StoredJson.write(InputStatus.of(operation, LAST_PLANNED))),
                JSON.readTree(status.get(StatusBoard.inputsKey(id))),
                "inputs");
    }

    @Test
    void quarterHoursComeBackWithTheirOrderAndNeedNoNewSetpointsForTheStepUnderWay() throws IOException {
        var operation = restore(ReleasedState.TOWN, "town");
        var underWay = operation.schedules().get(HOUR).plan().setpoints();

        assertThat(operation.schedules()).hasSize(10);
        assertSaysAgain(operation, ReleasedState.status(ReleasedState.TOWN));
        assertThat(operation.standingPlan().outdated(LAST_PLANNED)).isFalse();
        assertThat(operation.standingPlan().obey(LAST_PLANNED).revisions()).isEmpty();

        operation.accept(SmallSystem.prices("town", LAST_PLANNED, HOUR, 500, 500));
        operation.plan(LAST_PLANNED, HOUR, 2);

        assertThat(operation.schedules().get(HOUR).plan().setpoints()).isEqualTo(underWay);
        assertThat(operation.schedules().tailMap(HOUR).values())
                .map(step -> step.plan().setpoints().hubs().get(0).chpGasMw() > 0)
                .containsExactly(true, true, false, false, false, false, true, true);
    }

    @Test
    void theLiveRecordComesBack() throws IOException {
        var operation = restore(ReleasedState.TOWN, "town");
        try (var state = new MemoryStore(ReleasedState.changelog(ReleasedState.TOWN))) {
            var store = state.of("town");
            var record = new LiveRecord(operation, store);
            assertThat(MemoryStore.restore(store, operation, record, LAST_PLANNED))
                    .isEmpty();
            record.update(LAST_PLANNED, () -> true);

            assertThat(record.total().hours()).isEqualTo(0.5);
            assertHolds(
                    JSON.readTree(StoredJson.write(RecordStatus.of(record.total(), LiveRecord.firstDay(LAST_PLANNED)))),
                    JSON.readTree(ReleasedState.status(ReleasedState.TOWN).get(StatusBoard.recordKey("town"))),
                    "record");
        }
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
