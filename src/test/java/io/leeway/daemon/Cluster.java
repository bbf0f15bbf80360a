package io.leeway.daemon;

import static org.awaitility.Awaitility.await;

import io.leeway.SeparateJvm;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.demo.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** Three brokers on loopback, each a process of its own, that keep every record three times and need two to agree. */
final class Cluster implements AutoCloseable {
    static final int SIZE = 3;

    private final Path folder;
    private final int[] ports =
            IntStream.generate(EmbeddedBroker::freePort).limit(2 * SIZE).toArray();
    private final Process[] brokers = new Process[SIZE];

    Cluster(Path folder) throws Exception {
        this.folder = folder;
        var id = Uuid.randomUuid().toString();
        var voters = IntStream.range(0, SIZE)
                .mapToObj(node -> node + "@127.0.0.1:" + ports[SIZE + node])
                .collect(Collectors.joining(","));
        for (int node = 0; node < SIZE; node++) {
            var logs = folder.resolve("broker" + node).toString();
            new Formatter()
                    .setPrintStream(System.out)
                    .setNodeId(node)
                    .setClusterId(id)
                    .setDirectories(List.of(logs))
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
            Files.writeString(folder.resolve(node + ".properties"), """
                    process.roles=broker,controller
                    node.id=%d
                    log.dirs=%s
                    listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                    controller.listener.names=CONTROLLER
                    controller.quorum.voters=%s
                    default.replication.factor=3
                    min.insync.replicas=2
                    offsets.topic.num.partitions=3
                    transaction.state.log.num.partitions=3
                    log.cleaner.dedupe.buffer.size=8388608
                    auto.create.topics.enable=false
                    """.formatted(
                            node, logs, ports[node], ports[SIZE + node], voters));
            start(node);
        }
    }

    String bootstrap() {
        return IntStream.range(0, SIZE)
                .mapToObj(node -> "127.0.0.1:" + ports[node])
                .collect(Collectors.joining(","));
    }

    void start(int node) throws IOException {
        brokers[node] = SeparateJvm.command(
                        "kafka.Kafka",
                        List.of("-Xmx384m", "-XX:TieredStopAtLevel=1"),
                        folder.resolve(node + ".properties").toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(node + ".log").toFile())
                .start();
    }

    void kill(int node) {
        brokers[node].destroyForcibly().onExit().join();
    }

    /** Waits until all three are up and every replica has caught up. */
    static void awaitWhole(KafkaSettings kafka) {
        try (var admin = TopicSetup.admin(kafka)) {
            await().atMost(Duration.ofMinutes(4))
                    .pollInterval(Duration.ofSeconds(1))
                    .ignoreExceptions()
                    .until(() -> admin.describeCluster().nodes().get().size() == SIZE
                            && admin
                                    .describeTopics(admin.listTopics(new ListTopicsOptions().listInternal(true))
                                            .names()
                                            .get())
                                    .allTopicNames()
                                    .get()
                                    .values()
                                    .stream()
                                    .flatMap(topic -> topic.partitions().stream())
                                    .allMatch(partition -> partition.isr().size() == SIZE));
        }
    }

    @Override
    public void close() {
        IntStream.range(0, SIZE).forEach(this::kill);
    }
}
