package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leeway.demo.EmbeddedBroker;
import io.leeway.operation.WindSource;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Topics made by hand, and clusters with rules of their own. */
class TopicSettingsTest {
    @TempDir
    Path folder;

    /** Refuses segments under 50 MiB, as Confluent Cloud does, and for some topics any setting of their size. */
    public static final class Rules implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            var bytes = topic.configs().get("segment.bytes");
            if (bytes != null
                    && !topic.topic().startsWith("__")
                    && (Long.parseLong(bytes) < 50 << 20 || topic.topic().endsWith("status"))) {
                throw new PolicyViolationException("segment.bytes may not be " + bytes);
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void topicsAreCreatedCompactedWhereSegmentsHaveRules() throws Exception {
        KafkaLogs.silence();
        try (var broker = new EmbeddedBroker(
                        folder.resolve("kafka"),
                        EmbeddedBroker.freePort(),
                        Map.of("create.topic.policy.class.name", Rules.class.getName()));
                var site = new Deployment(folder, broker.bootstrap(), Map.of()).createTopics()) {
            var topics = site.kafka.topics();
            assertThat(site.setting(topics.changelog(), "segment.bytes")).isEqualTo("67108864");
            assertThat(site.setting(topics.changelog(), "cleanup.policy")).isEqualTo("compact");
            assertThat(site.setting(topics.status(), "cleanup.policy")).isEqualTo("compact");
        }
    }

    @Test
    void theDaemonWaitsWhileATopicWouldLoseStateOrInput() throws Exception {
        try (var site = new Deployment(folder).createTopics()) {
            var topics = site.kafka.topics();
            site.addSystem("a");
            site.set(topics.changelog(), "cleanup.policy", "compact,delete");
            site.set(topics.routed(), "cleanup.policy", "compact");
            var daemon = site.launch(Clock.systemUTC(), WindSource.MODEL, new SimpleMeterRegistry(), Map.of());

            await().atMost(Output.PATIENCE)
                    .untilAsserted(() -> assertThat(daemon.whyNotReady().orElseThrow())
                            .contains(topics.changelog(), "set cleanup.policy=compact"));
            site.set(topics.changelog(), "retention.ms", "-1");
            await().atMost(Output.PATIENCE)
                    .untilAsserted(() -> assertThat(daemon.whyNotReady().orElseThrow())
                            .contains(topics.routed(), "set cleanup.policy=delete"));
            assertThat(daemon.whyNotLive()).isEmpty();
            assertThat(site.output.setpoints()).isEmpty();

            site.set(topics.routed(), "cleanup.policy", "delete");
            await().atMost(Output.PATIENCE).until(() -> !site.output.setpoints().isEmpty());
        }
    }
}
