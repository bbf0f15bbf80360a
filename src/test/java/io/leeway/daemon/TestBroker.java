package io.leeway.daemon;

import com.github.dockerjava.api.model.PortBinding;
import io.leeway.demo.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** One real broker for all the tests of a JVM: in a container where Docker answers, and otherwise embedded. */
public final class TestBroker {
    private static String bootstrap;

    private TestBroker() {}

    public static synchronized String bootstrap() {
        if (bootstrap == null) {
            KafkaLogs.silence();
            bootstrap = dockerAnswers() ? inContainer() : embedded();
        }
        return bootstrap;
    }

    /** All of a topic that has one partition, on any broker. */
    public static List<ConsumerRecord<String, byte[]>> committed(KafkaSettings kafka, String topic) {
        var partition = new TopicPartition(topic, 0);
        var records = new ArrayList<ConsumerRecord<String, byte[]>>();
        try (var consumer = new KafkaConsumer<>(
                kafka.clientConfig(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest")),
                new StringDeserializer(),
                new ByteArrayDeserializer())) {
            consumer.assign(List.of(partition));
            for (long end = consumer.endOffsets(List.of(partition)).get(partition);
                    consumer.position(partition) < end; ) {
                consumer.poll(Duration.ofMillis(50)).forEach(records::add);
            }
        }
        return records;
    }

    private static boolean dockerAnswers() {
        boolean installed = System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
        return installed
                && !Boolean.getBoolean("embedded.broker")
                && DockerClientFactory.instance().isDockerAvailable();
    }

    private static String inContainer() {
        var container = new KafkaContainer("apache/kafka:4.1.2")
                .withCreateContainerCmdModifier(
                        create -> create.getHostConfig().withPortBindings(PortBinding.parse("127.0.0.1::9092")));
        container.start();
        return container.getBootstrapServers();
    }

    private static String embedded() {
        try {
            var folder = Files.createTempDirectory("leeway-test-broker");
            var broker = new EmbeddedBroker(folder, EmbeddedBroker.freePort(), Map.of());
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(broker, folder)));
            return broker.bootstrap();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void stop(EmbeddedBroker broker, Path folder) {
        broker.close();
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
