package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.SeparateJvm;
import io.leeway.daemon.KafkaLogs;
import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.MessageSender;
import io.leeway.daemon.TestBroker;
import io.leeway.daemon.status.StoredJson;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A broker, a daemon, a link and a device, each a process that is killed with SIGKILL. The test moves their clock five minutes at a
 * time, so that nothing here depends on their speed.
 */
class LinkKillsIT {
    private static final int RANDOM_KILLS = Boolean.getBoolean("long.failure.tests") ? 40 : 0;
    private static final long SLOT = 300;
    private static final int FALLBACK_KW = 1;
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    @TempDir
    Path folder;

    private final int port = EmbeddedBroker.freePort();
    private final Map<String, Process> running = new HashMap<>();
    private final Set<Long> slotsRead = new TreeSet<>();
    private int linkSince;
    private long seconds = Bench.NOON.getEpochSecond();
    private Pymodbus device;
    private KafkaSettings kafka;

    @AfterEach
    void stopAll() {
        running.values().forEach(process -> process.destroyForcibly().onExit().join());
        if (device != null) {
            device.close();
        }
    }

    @Test
    void noEndedSetpointStandsUnderAHeartbeatAndNoReadingIsLost() throws Exception {
        setUp();
        List<Kill> kills = new ArrayList<>(List.of(
                new Kill(2, "device"),
                new Kill(0, "link"),
                new Kill(4, "link"),
                new Kill(14, "daemon"),
                new Kill(4, "broker", "link")));
        var random = new Random(27);
        var parts = new ArrayList<>(List.of("broker", "daemon", "link", "device"));
        for (int kill = 0; kill < RANDOM_KILLS; kill++) {
            Collections.shuffle(parts, random);
            kills.add(new Kill(random.nextInt(8), parts.subList(0, 1 + random.nextInt(3))));
        }

        for (var kill : kills) {
            awaitHeartbeat();
            advance(2);
            for (var part : kill.parts) {
                kill(part);
            }
            advance(kill.slots);
            // The link comes back first, and has to do without the others for a while.
            for (var part : List.of("link", "device", "daemon", "broker")) {
                if (kill.parts.contains(part)) {
                    start(part);
                    advance(1);
                }
            }
        }
        awaitHeartbeat();
        advance(3 + (int) ((900 - seconds % 900) % 900 / SLOT));

        checkHeartbeats();
        checkReadings();
    }

    private record Kill(int slots, List<String> parts) {
        Kill(int slots, String... parts) {
            this(slots, List.of(parts));
        }
    }

    private void setUp() throws Exception {
        Peer.replace(folder.resolve("clock"), String.valueOf(seconds));
        device = new Pymodbus(folder);
        device.script(script -> script.put("clock", folder.resolve("clock").toString()));
        Files.writeString(Files.createDirectory(folder.resolve("systems")).resolve("s.yaml"), """
                id: s
                stepMinutes: 15
                prices: {import: 90}
                electricity: {baseKv: 20, grid: {bus: a}, lines: [{id: l, from: a, to: b, rOhm: 0.1, xOhm: 0.1}]}
                hubs: [{id: school, bus: b, load: {heatMw: 1}, heatPump: {maxPowerMw: 2, cop: 2}}, {id: shop, bus: b}]
                """);
        Files.writeString(folder.resolve("link.yaml"), """
                system: systems/s.yaml
                devices:
                  - id: plc
                    modbus: {host: 127.0.0.1, port: %d}
                    every: 100ms
                    readingsHold: 5m
                    reportAfter: 1h
                    heartbeat: {register: 0}
                    write: [{hub: school, unit: heatPump, value: inputKw, register: 10, fallback: %d}]
                    read: [{hub: shop, value: observedElectricityKw, inputRegister: 0}]
                """.formatted(device.port, FALLBACK_KW));
        kafka = OnAFileClock.settings(folder, port).kafka();
        KafkaLogs.silence();
        start("broker");
        await().atMost(PATIENCE).ignoreException(BadInputException.class).untilAsserted(this::sendHeat);
        start("daemon");
        start("link");
    }

    /** Each step has a heat demand, and so a setpoint, that no other has. */
    private void sendHeat() throws InterruptedException {
        var steps = IntStream.range(0, 400)
                .mapToObj(step -> new Subject.Entry(
                        Bench.at(15 * step), Bench.at(15 * step + 15), Map.of(ValueField.HEAT, 0.2 + step * 0.008)))
                .toList();
        try (var sender = new MessageSender(kafka)) {
            sender.send(Subject.load(InputMessage.LoadPlace.HUB, "school").message("s", Bench.NOON, steps));
            sender.flush();
        }
    }

    private void start(String part) throws IOException {
        var saved = meters();
        if (part.equals("device")) {
            device.start();
        } else {
            running.put(
                    part,
                    SeparateJvm.command(
                                    OnAFileClock.class.getName(),
                                    List.of(
                                            "-Xmx384m",
                                            "-XX:TieredStopAtLevel=1",
                                            "-XX:+UseSerialGC",
                                            "-Djava.io.tmpdir=" + folder),
                                    part,
                                    folder.toString(),
                                    String.valueOf(port))
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.appendTo(
                                    folder.resolve(part + ".log").toFile()))
                            .start());
        }
        if (part.equals("link")) {
            linkSince = device.requests().size();
            patiently().until(() -> !meters().equals(saved));
        }
        settle();
    }

    private void kill(String part) {
        if (part.equals("device")) {
            device.close();
        } else {
            running.remove(part).destroyForcibly().onExit().join();
        }
    }

    /** The meter counts as read in a slot if the link sampled it, and was there to see the slot end. */
    private void advance(int slots) {
        for (int slot = 0; slot < slots; slot++) {
            if (running.containsKey("link") && readsNow(linkSince) >= 2) {
                slotsRead.add(seconds);
            }
            var saved = meters();
            seconds += SLOT;
            Peer.replace(folder.resolve("clock"), String.valueOf(seconds));
            if (running.containsKey("link")) {
                patiently().until(() -> !meters().equals(saved));
                settle();
            }
        }
    }

    /** The second read shows that the first has been taken as a sample. */
    private void settle() {
        if (running.containsKey("link") && device.alive()) {
            int from = device.requests().size();
            patiently().until(() -> readsNow(from) >= 2);
        }
    }

    private String meters() {
        try {
            var file = Files.readAttributes(folder.resolve("link/meters.json"), BasicFileAttributes.class);
            return file.fileKey() + " " + file.lastModifiedTime();
        } catch (IOException e) {
            return "";
        }
    }

    private long readsNow(int from) {
        return device.requests().stream()
                .skip(from)
                .filter(request -> request.table().equals("i") && request.seconds() == seconds)
                .count();
    }

    private void awaitHeartbeat() {
        int from = device.requests().size();
        patiently().until(() -> device.requests().stream().skip(from).anyMatch(request -> request.writes(0)));
    }

    private ConditionFactory patiently() {
        return Peer.soon()
                .atMost(PATIENCE)
                .alias("at " + Instant.ofEpochSecond(seconds) + ", after " + Samples.text(folder.resolve("link.log")));
    }

    /** A beat that is on its way when the clock leaps can arrive in the next step. {@link ModbusTest} has the margin for a real clock. */
    private void checkHeartbeats() {
        var plannedKw = new HashMap<Long, Set<Integer>>();
        committed(kafka.topics().setpoints())
                .forEach(message -> plannedKw
                        .computeIfAbsent(
                                Instant.parse(message.path("start").asText()).getEpochSecond(),
                                start -> new HashSet<>())
                        .add((int) Math.rint(
                                1000 * message.at("/hubs/0/units/0/inputMw").asDouble())));
        var beatenSteps = new HashSet<Long>();
        var fallbackSteps = new HashSet<Long>();
        int heldKw = 0;
        long stepOfRequestBefore = 0;
        for (var request : device.requests()) {
            long step = request.seconds() - request.seconds() % 900;
            if (request.what().equals("start")) {
                heldKw = 0;
            } else if (request.writes(10)) {
                heldKw = request.values().get(0);
                if (heldKw == FALLBACK_KW) {
                    fallbackSteps.add(step);
                }
            } else if (request.writes(0)) {
                // The request before a beat reads the setpoint back, and the link looks at its clock between the two.
                var standing = new HashSet<>(plannedKw.getOrDefault(step, Set.of()));
                standing.addAll(plannedKw.getOrDefault(stepOfRequestBefore, Set.of()));
                assertThat(heldKw)
                        .as("the register at a heartbeat at %s", Instant.ofEpochSecond(request.seconds()))
                        .isIn(standing);
                beatenSteps.add(step);
            }
            stepOfRequestBefore = step;
        }
        assertThat(beatenSteps).hasSizeGreaterThan(8);
        assertThat(fallbackSteps)
                .as("the schedule ran out while the daemon was gone")
                .anyMatch(step -> step > Bench.NOON.getEpochSecond());
    }

    private void checkReadings() {
        assertThat(slotsRead).hasSizeGreaterThan(25);
        patiently().pollInterval(Duration.ofMillis(500)).untilAsserted(() -> {
            var covered = new TreeSet<Long>();
            for (var message : committed(kafka.topics().input(MessageType.LOAD))) {
                for (var value : message.path("values")
                        .valueStream()
                        .filter(each -> each.has("observedElectricityMw"))
                        .toList()) {
                    var slots = LongStream.range(
                                    Instant.parse(value.path("start").asText()).getEpochSecond() / SLOT,
                                    Instant.parse(value.path("end").asText()).getEpochSecond() / SLOT)
                            .boxed()
                            .toList();
                    assertThat(1000 * value.path("observedElectricityMw").asDouble())
                            .as(value.toString())
                            .isCloseTo(
                                    slots.stream()
                                            .mapToLong(slot -> 100 + slot % 500)
                                            .average()
                                            .orElseThrow(),
                                    within(1e-3));
                    slots.forEach(slot -> covered.add(slot * SLOT));
                }
            }
            assertThat(covered).containsAll(slotsRead);
        });
        assertThat(committed(kafka.topics().rejected())).isEmpty();
    }

    private List<JsonNode> committed(String topic) {
        return TestBroker.committed(kafka, topic).stream()
                .map(record -> StoredJson.read(record.value(), JsonNode.class))
                .toList();
    }
}
