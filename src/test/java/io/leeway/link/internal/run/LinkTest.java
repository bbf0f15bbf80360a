package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.daemon.Configuration;
import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.TestBroker;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.kafka.SetpointReader;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole link, on a real broker. */
class LinkTest {
    @TempDir
    Path folder;

    private final StringWriter log = new StringWriter();
    private final KafkaSettings kafka = KafkaSettings.from(Configuration.only(
            Map.of("bootstrap", TestBroker.bootstrap(), "topic-prefix", UUID.randomUUID() + ".", "partitions", "2")));

    private Link link(String devices) throws IOException {
        var file = LinkFile.load(
                Files.writeString(
                        folder.resolve("link.yaml"), "system: " + Bench.SYSTEM + "\ndevices: [" + devices + "]"),
                Map.of());
        var context = new LinkContext(
                file.system(),
                new LinkLog(new PrintWriter(log), false, Bench.clock(() -> Bench.NOON)),
                new SimpleMeterRegistry(),
                null);
        return new Link(file, kafka, folder.resolve("state"), context).start();
    }

    private KafkaProducer<String, String> daemon() throws Exception {
        try (var admin = TopicSetup.admin(kafka)) {
            new TopicSetup(admin, kafka).ensure(kafka.topics().all());
        }
        var daemon = new KafkaProducer<>(
                kafka.clientConfig(Map.of("transactional.id", kafka.topics().prefix())),
                new StringSerializer(),
                new StringSerializer());
        daemon.initTransactions();
        return daemon;
    }

    private static String device(int port) {
        return "{id: d%d, modbus: {host: 127.0.0.1, port: %d}, every: 1m, timeout: 1m, write: [{hub: school, unit: heatPump, value: inputKw, register: 10, fallback: 50}]}"
                .formatted(port, port);
    }

    private void publish(KafkaProducer<String, String> daemon, String key, Object message, boolean committed) {
        daemon.beginTransaction();
        var unused = daemon.send(new ProducerRecord<>(kafka.topics().setpoints(), key, message.toString()));
        daemon.flush();
        if (committed) {
            daemon.commitTransaction();
        } else {
            daemon.abortTransaction();
        }
    }

    /** A device's rounds are a minute apart, so only a revision's arrival can have caused a write. */
    @Test
    void onlyTheCommittedRevisionThatStandsReachesADeviceAndASilentOneDelaysNoOther() throws Exception {
        try (var daemon = daemon();
                var device = new Pymodbus(folder)) {
            publish(daemon, "located", Bench.setpoints(Bench.NOON, 1, Bench.NOON, 0.11), true);
            publish(daemon, "located", Bench.setpoints(Bench.NOON, 2, Bench.NOON, 0.12), true);
            var silent = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
            try (var link = link(device(silent.getLocalPort()) + ", " + device(device.port));
                    silent) {
                Peer.soon().until(() -> device.register(10) == 120);

                publish(daemon, "located", Bench.setpoints(Bench.NOON, 9, Bench.NOON, 0.19), false);
                publish(
                        daemon,
                        "another",
                        Bench.setpoints(Bench.NOON, 8, Bench.NOON, 0.18).put("system", "another"),
                        true);
                publish(daemon, "located", "not JSON", true);
                publish(daemon, "located", Bench.setpoints(Bench.NOON, 1, Bench.NOON, 0.11), true);
                publish(daemon, "located", Bench.setpoints(Bench.NOON, 3, Bench.NOON, 0.13), true);
                Peer.soon().until(() -> device.register(10) == 130);

                assertThat(log.toString())
                        .contains("is passed over: it is not JSON")
                        .doesNotContain("no answer within");
                assertThat(link.whyNotReady()).isEmpty();
            }
            assertThat(device.writes())
                    .flatMap(Pymodbus.Request::values)
                    .endsWith(120, 130, 50)
                    .doesNotContain(110, 180, 190);
        }
    }

    /** A new plan revises a whole day, and a round for each of its steps would flood a slow device. */
    @Test
    void aRevisionOfALaterStepCausesNoRound() throws Exception {
        var link = new Bench(folder, "devices: [" + device(5020) + "]");
        var wakeUps = new AtomicInteger();
        var reader = new SetpointReader(kafka, link.schedule, link.state, wakeUps::incrementAndGet, link.context);
        try (link;
                var daemon = daemon()) {
            publish(daemon, "located", Bench.setpoints(Bench.NOON, 1, Bench.NOON, 0.11), true);
            readUntil(reader, () -> wakeUps.get() == 1);

            publish(daemon, "located", Bench.setpoints(Bench.NOON.plusSeconds(900), 1, Bench.NOON, 0.12), true);
            readUntil(reader, () -> link.state.list("schedule", ".json").size() == 2);
            assertThat(wakeUps).hasValue(1);

            publish(daemon, "located", Bench.setpoints(Bench.NOON, 2, Bench.NOON, 0.13), true);
            readUntil(reader, () -> link.schedule.now().words().startsWith("revision 2 "));
            assertThat(wakeUps).hasValue(2);
        } finally {
            reader.finish();
        }
    }

    private static void readUntil(SetpointReader reader, BooleanSupplier done) {
        Peer.soon().pollInSameThread().until(() -> {
            reader.round();
            return done.getAsBoolean();
        });
    }
}
