package io.leeway.daemon;

import static org.awaitility.Awaitility.await;

import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.WindSource;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A folder of systems and topics of its own, with the clients that a test needs. Closing it stops what it started. */
final class Deployment implements AutoCloseable {
    private final Path folder;
    private final Map<String, String> keys = new HashMap<>();
    private final List<AutoCloseable> started = new ArrayList<>();
    private final KafkaProducer<String, byte[]> producer;
    final KafkaSettings kafka;
    final Output output;

    Deployment(Path folder, String bootstrap, Map<String, String> moreKeys) throws IOException {
        this.folder = folder;
        var name = "t" + UUID.randomUUID().toString().substring(0, 8);
        keys.putAll(Map.of(
                "systems",
                Files.createDirectories(folder.resolve("systems")).toString(),
                "bootstrap",
                bootstrap,
                "topic-prefix",
                name + ".",
                "application-id",
                name,
                "partitions",
                "1",
                "horizon",
                "3"));
        keys.putAll(moreKeys);
        kafka = KafkaSettings.from(Configuration.only(keys));
        // As in MessageSender, so that the first message to a new topic is not lost.
        producer = new KafkaProducer<>(
                kafka.clientConfig(Map.of("max.in.flight.requests.per.connection", 1)),
                new StringSerializer(),
                new ByteArraySerializer());
        output = new Output(kafka);
    }

    Deployment(Path folder) throws IOException {
        this(folder, TestBroker.bootstrap(), Map.of());
    }

    Deployment createTopics() throws InterruptedException {
        try (var admin = TopicSetup.admin(kafka)) {
            new TopicSetup(admin, kafka).ensure(kafka.topics().all());
        }
        return this;
    }

    String setting(String topic, String key) throws Exception {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try (var admin = TopicSetup.admin(kafka)) {
            return admin.describeConfigs(List.of(resource))
                    .all()
                    .get()
                    .get(resource)
                    .get(key)
                    .value();
        }
    }

    void set(String topic, String key, String value) throws Exception {
        try (var admin = TopicSetup.admin(kafka)) {
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, topic),
                            List.of(new AlterConfigOp(new ConfigEntry(key, value), AlterConfigOp.OpType.SET))))
                    .all()
                    .get();
        }
        await().atMost(Output.PATIENCE).until(() -> setting(topic, key).equals(value));
    }

    /** Writes to one of the daemon's own topics, as an earlier daemon did. */
    void restore(String topic, Map<String, byte[]> records) {
        records.forEach((key, value) -> {
            var unused = producer.send(new ProducerRecord<>(topic, key, value));
        });
        flush();
    }

    /** The latest value of each key of a topic that has one partition. */
    Map<String, byte[]> read(String topic) {
        var records = new HashMap<String, byte[]>();
        TestBroker.committed(kafka, topic)
                .forEach(record -> records.compute(record.key(), (key, before) -> record.value()));
        return records;
    }

    Path addSystem(String id) throws IOException {
        return write(id + ".yaml", SmallSystem.text(id));
    }

    /** In one move, or a running daemon could find the file empty. */
    Path write(String file, String text) throws IOException {
        var whole = Files.writeString(folder.resolve("next-system"), text);
        return Files.move(whole, folder.resolve("systems").resolve(file), StandardCopyOption.ATOMIC_MOVE);
    }

    /** Starts a daemon in this JVM and waits until it is ready. */
    Daemon start(Clock clock, WindSource wind, MeterRegistry registry, Map<String, String> moreKeys) {
        var daemon = launch(clock, wind, registry, moreKeys);
        await().atMost(Output.PATIENCE).until(daemon::whyNotReady, Optional::isEmpty);
        return daemon;
    }

    Daemon launch(Clock clock, WindSource wind, MeterRegistry registry, Map<String, String> moreKeys) {
        var all = new HashMap<>(keys);
        all.put("state", folder.resolve("state").toString());
        all.putAll(moreKeys);
        var settings = DaemonSettings.from(Configuration.only(all));
        var daemon = new Daemon(
                settings, clock, OperationSettings.live(settings.staleAfter()).withWind(wind));
        started.add(daemon);
        daemon.start(registry);
        return daemon;
    }

    /** Starts the packaged daemon, with its state in a folder of the instance's name. */
    LeewayProcess run(String instance, Map<String, String> environment) throws IOException {
        return run(instance, environment, List.of());
    }

    /** The same through a command that is given the launcher and its arguments. */
    LeewayProcess run(String instance, Map<String, String> environment, List<String> wrapper) throws IOException {
        var arguments = new ArrayList<>(List.of(
                "run",
                "--port",
                String.valueOf(EmbeddedBroker.freePort()),
                "--state",
                folder.resolve(instance).toString()));
        keys.forEach(
                (key, value) -> arguments.addAll(key.startsWith("kafka.") ? List.of() : List.of("--" + key, value)));
        var process = LeewayProcess.start(folder, environment, wrapper, arguments);
        started.add(process);
        return process;
    }

    /** What each packaged daemon that still runs says of itself. */
    String diagnosis() {
        return started.stream()
                .filter(LeewayProcess.class::isInstance)
                .map(LeewayProcess.class::cast)
                .filter(LeewayProcess::alive)
                .map(LeewayProcess::diagnosis)
                .collect(Collectors.joining("\n"));
    }

    void send(InputMessage message) {
        send(MessageType.of(message), MessageJson.write(message));
    }

    void send(MessageType type, String value) {
        var bytes = value == null ? null : value.getBytes(StandardCharsets.UTF_8);
        var unused = producer.send(new ProducerRecord<>(
                kafka.topics().input(type), UUID.randomUUID().toString(), bytes));
    }

    void flush() {
        producer.flush();
    }

    @Override
    public void close() throws Exception {
        for (var part : started) {
            part.close();
        }
        producer.close(Duration.ZERO);
        output.close();
    }
}
