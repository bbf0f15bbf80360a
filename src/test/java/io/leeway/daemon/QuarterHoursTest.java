package io.leeway.daemon;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.operation.InputMessage;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.WindSource;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon with steps under an hour, on a real broker and a clock that the test sets. */
class QuarterHoursTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private final MeterRegistry metrics = new SimpleMeterRegistry();
    private volatile Instant now = ReleasedState.LAST_PLANNED;
    private Deployment site;

    @BeforeEach
    void deploy(@TempDir Path folder) throws Exception {
        site = new Deployment(folder).createTopics();
    }

    @AfterEach
    void stop() throws Exception {
        site.close();
    }

    private Daemon start() {
        InstantSource time = () -> now;
        return site.start(time.withZone(ZoneOffset.UTC), WindSource.MODEL, metrics, Map.of());
    }

    private static Instant minute(int minutes) {
        return T.plusSeconds(60L * minutes);
    }

    private static void awaitSteps(Daemon daemon, String system, int minutes, int count) {
        await().atMost(Output.PATIENCE)
                .untilAsserted(() -> assertThat(daemon.board().hoursFrom(system, daemon.now()))
                        .filteredOn(step -> Duration.between(
                                                step.setpoints().start(),
                                                step.setpoints().end())
                                        .toMinutes()
                                == minutes)
                        .hasSizeGreaterThanOrEqualTo(count));
    }

    @Test
    void theReadingOfTheStepJustEndedReplansTheNewOneAndItsNeighboursAndEntersTheRecord() throws IOException {
        site.write("a.yaml", SmallSystem.text("a") + "stepMinutes: 15\n");
        site.send(forecast("a", T, T, 5, 5, 5, 5));
        site.send(SmallSystem.prices("a", T, T, 150, 150, 150, 150));
        var daemon = start();
        awaitSteps(daemon, "a", 15, 12);
        assertThat(daemon.board().comingHour("a", now).orElseThrow().setpoints().start())
                .isEqualTo(minute(15));
        var before = site.output.awaitStatus("a", minute(15), "ok");

        now = minute(15).plusSeconds(5);
        site.send(SmallSystem.prices("a", now, minute(0), 20, 20, 20, 20));
        site.send(new InputMessage.WindObservation(
                "a", now, "farm", List.of(new InputMessage.WindValue(T, null, 6.0, false, minute(15)))));

        var after = site.output.awaitSetpoints(
                "a",
                minute(15),
                step -> !step.json().get("hubs").equals(before.json().get("hubs")));
        assertThat(after.text("end")).isEqualTo(minute(30).toString());
        site.output.awaitRisk(
                "a", minute(60), risk -> risk.json().at("/prices/import").asInt() == 20);
        var record =
                await().atMost(Output.PATIENCE).until(() -> daemon.board().record("a"), status -> status.hours() > 0);
        assertThat(record.hours()).isEqualTo(0.25);
        assertThat(record.limits())
                .singleElement()
                .matches(limit -> limit.id().equals("L12") && limit.realised() == 1 && limit.promised() < 0.05);
        await().atMost(Output.PATIENCE)
                .ignoreExceptions()
                .until(() -> metrics.get("leeway.record.limit.realised.ratio")
                                .tags("system", "a", "limit", "L12")
                                .gauge()
                                .value()
                        == 1);

        site.output.awaitRisk(
                "a", minute(75), risk -> risk.json().at("/prices/import").asInt() == 150);

        now = minute(16);
        site.output.awaitRisk(
                "a", minute(180), risk -> risk.json().at("/prices/import").asInt() == 20);
        site.output.assertSound();
    }

    @Test
    void releasedStateGoesOnInQuarterHoursAndBackWithOneStandingSetpointForEachMoment() throws IOException {
        site.restore(site.kafka.topics().changelog(), ReleasedState.changelog());
        site.restore(site.kafka.topics().status(), ReleasedState.status());
        var files = new HashMap<String, String>();
        for (var id : ReleasedState.SYSTEMS) {
            files.put(id, Files.readString(ReleasedState.FOLDER.resolve(id + ".yaml")));
            site.write(id + ".yaml", files.get(id) + "\nstepMinutes: 15\n");
        }
        var released = new ArrayList<JsonNode>();
        for (var status : ReleasedState.status().values()) {
            Optional.ofNullable(new ObjectMapper().readTree(status).get("setpoints"))
                    .ifPresent(released::add);
        }
        now = minute(20);
        var daemon = start();

        ReleasedState.SYSTEMS.forEach(id -> awaitSteps(daemon, id, 15, 12));
        var learned =
                site.output.awaitRisk("six-hub-year", minute(75), any -> true).json();
        assertThat(learned.at("/windModel/source").asText()).isEqualTo("learned");
        assertThat(learned.at("/windModel/historyHours").asInt()).isBetween(900, 1000);

        site.write("small.yaml", files.get("small"));
        awaitSteps(daemon, "small", 60, 3);
        site.output.awaitSetpoints(
                "small",
                minute(120),
                step -> step.text("end").equals(minute(180).toString()));
        site.output.assertSoundAfter(released);
    }
}
