package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** All that a deployment has committed, read by a client of its own. */
public final class Output {
    private static final ObjectMapper JSON = new ObjectMapper();
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    record Message(String topic, String key, Map<String, String> headers, JsonNode json) {
        String text(String field) {
            return json.path(field).asText();
        }

        boolean isFor(String system, Instant start) {
            return text("system").equals(system) && text("start").equals(start.toString());
        }

        String revision() {
            return text("system") + " " + text("start") + " " + text("revision");
        }
    }

    private final Topics topics;
    private final KafkaConsumer<String, String> consumer;
    private final List<Message> messages = new CopyOnWriteArrayList<>();

    Output(KafkaSettings kafka) {
        topics = kafka.topics();
        var config = kafka.clientConfig(Map.of(
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "allow.auto.create.topics",
                false,
                "fetch.max.wait.ms",
                100));
        consumer = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer());
        consumer.assign(Stream.of(topics.setpoints(), topics.risk(), topics.rejected())
                .flatMap(topic -> IntStream.range(0, kafka.partitions())
                        .mapToObj(partition -> new TopicPartition(topic, partition)))
                .toList());
    }

    List<Message> setpoints() {
        return of(topics.setpoints());
    }

    List<Message> risks() {
        return of(topics.risk());
    }

    List<Message> rejected() {
        return of(topics.rejected());
    }

    /** Waits until the highest revision of the hour passes the test. */
    Message awaitSetpoints(String system, Instant start, Predicate<Message> test) {
        return awaitLatest(this::setpoints, system, start, test);
    }

    Message awaitStatus(String system, Instant start, String status) {
        return awaitSetpoints(system, start, hour -> hour.text("status").equals(status));
    }

    Message awaitRisk(String system, Instant start, Predicate<Message> test) {
        return awaitLatest(this::risks, system, start, test);
    }

    private static Message awaitLatest(
            Supplier<List<Message>> all, String system, Instant start, Predicate<Message> test) {
        return await(system + " " + start)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .until(
                        () -> all.get().stream()
                                .filter(hour -> hour.isFor(system, start))
                                .reduce((earlier, later) -> later),
                        latest -> latest.filter(test).isPresent())
                .orElseThrow();
    }

    void assertSound() {
        assertSoundAfter(List.of());
    }

    /**
     * Each step's revisions count up by one from those published earlier, each has both of its messages, and after no message do
     * two setpoints stand for one moment.
     */
    void assertSoundAfter(List<JsonNode> earlier) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(risks().stream().map(Message::revision))
                        .containsExactlyInAnyOrderElementsOf(
                                setpoints().stream().map(Message::revision).toList()));
        var latest = new HashMap<String, Integer>();
        var ends = new HashMap<String, TreeMap<String, String>>();
        for (var step : earlier) {
            latest.put(
                    step.get("system").asText() + step.get("start").asText(),
                    step.get("revision").asInt());
            ends.computeIfAbsent(step.get("system").asText(), system -> new TreeMap<>())
                    .put(step.get("start").asText(), step.get("end").asText());
        }
        for (var hour : setpoints()) {
            var standing = ends.computeIfAbsent(hour.text("system"), system -> new TreeMap<>());
            var stoodUntil = Objects.requireNonNullElse(standing.put(hour.text("start"), hour.text("end")), "");
            standing.remove(hour.text("start"), hour.text("start"));
            standing.forEach((start, end) -> assertThat(standing.subMap(start, false, end, false))
                    .as("overlaps %s after %s", start, hour.revision())
                    .isEmpty());
            int expected = latest.merge(hour.text("system") + hour.text("start"), 1, Integer::sum);
            assertThat(hour.json.get("revision").asInt()).as(hour.revision()).isEqualTo(expected);
            assertThat(hour.text("issuedAt")).isLessThan(Collections.max(List.of(hour.text("end"), stoodUntil)));
            assertThat(hour.key).isEqualTo(hour.text("system"));
        }
    }

    private synchronized List<Message> of(String topic) {
        for (var record : consumer.poll(Duration.ofMillis(10))) {
            var headers = new HashMap<String, String>();
            record.headers()
                    .forEach(header -> headers.put(header.key(), new String(header.value(), StandardCharsets.UTF_8)));
            try {
                messages.add(new Message(record.topic(), record.key(), headers, JSON.readTree(record.value())));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return messages.stream().filter(message -> message.topic.equals(topic)).toList();
    }

    synchronized void close() {
        consumer.close();
    }
}
