package io.leeway.daemon.internal.kafka;

import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.internal.FailureText;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.utils.Utils;

/** Finds topics, and creates those that are missing where that is allowed. */
public final class TopicSetup {
    /** Small segments get compacted soon, which keeps a restore short. Confluent Cloud takes none under 50 MiB. */
    private static final Map<String, String> COMPACTED = Map.of(
            "cleanup.policy", "compact",
            "segment.bytes", String.valueOf(64 << 20),
            "segment.ms", String.valueOf(Duration.ofHours(6).toMillis()));

    private static final int MOST_LOOKS = 50;

    /** Topics that neither exist nor can be created. The message names them. */
    public static final class MissingTopicsException extends KafkaException {
        private static final long serialVersionUID = 1;

        MissingTopicsException(Map<String, String> causes) {
            super("these topics are missing and could not be created: " + String.join(", ", causes.keySet()) + " ("
                    + String.join("; ", new TreeSet<>(causes.values())) + ")");
        }
    }

    private final Admin admin;
    private final KafkaSettings kafka;

    public TopicSetup(Admin admin, KafkaSettings kafka) {
        this.admin = admin;
        this.kafka = kafka;
    }

    /** Describes the topics once they all exist, or throws a {@link KafkaException}. */
    public Map<String, TopicDescription> ensure(List<String> names) throws InterruptedException {
        var found = describe(names);
        var routed = found.get(kafka.topics().routed());
        int shards = routed == null ? kafka.partitions() : routed.partitions().size();
        create(names.stream()
                .filter(name -> !found.containsKey(name))
                .map(name -> topic(name, shards))
                .toList());
        // A new topic takes a moment to reach every broker.
        for (int look = 0; found.size() < names.size(); look++) {
            if (look == MOST_LOOKS) {
                throw new TimeoutException("the new topics have not appeared");
            }
            Thread.sleep(look == 0 ? 0 : 100);
            found.putAll(describe(names));
        }
        return found;
    }

    public Map<String, TopicDescription> describe(List<String> names) throws InterruptedException {
        var found = new HashMap<String, TopicDescription>();
        for (var topic : admin.describeTopics(names).topicNameValues().entrySet()) {
            try {
                found.put(topic.getKey(), topic.getValue().get());
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException
                        || e.getCause() instanceof AuthorizationException)) {
                    throw new KafkaException(e);
                }
            }
        }
        return found;
    }

    private void create(List<NewTopic> topics) throws InterruptedException {
        var refused = new TreeMap<String, String>();
        var untuned = new ArrayList<NewTopic>();
        var byName = topics.stream().collect(Collectors.toMap(NewTopic::name, topic -> topic));
        for (var topic : admin.createTopics(topics).values().entrySet()) {
            try {
                topic.getValue().get();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof TimeoutException) {
                    throw new KafkaException(e);
                }
                var asked = Objects.requireNonNull(byName.get(topic.getKey()));
                if (asked.configs().equals(COMPACTED)
                        && (e.getCause() instanceof PolicyViolationException
                                || Errors.forException(e.getCause()) == Errors.INVALID_CONFIG)) {
                    // A cluster may have rules of its own for segments, and only the compaction is needed.
                    untuned.add(asked.configs(Map.of("cleanup.policy", "compact")));
                } else if (!(e.getCause() instanceof TopicExistsException)) {
                    refused.put(topic.getKey(), FailureText.describe(e));
                }
            }
        }
        if (!refused.isEmpty()) {
            throw new MissingTopicsException(refused);
        } else if (!untuned.isEmpty()) {
            create(untuned);
        }
    }

    private NewTopic topic(String name, int shards) {
        boolean changelog = name.equals(kafka.topics().changelog());
        var replicas = Optional.of((short) kafka.replicationFactor()).filter(factor -> factor > 0);
        return new NewTopic(name, Optional.of(changelog ? shards : kafka.partitions()), replicas)
                .configs(changelog || name.equals(kafka.topics().status()) ? COMPACTED : Map.of());
    }

    public static Admin admin(KafkaSettings kafka) {
        return Logins.withPlugins(
                kafka.plugins(),
                () -> Admin.create(
                        kafka.clientConfig(Map.of("default.api.timeout.ms", 5000, "request.timeout.ms", 4000))));
    }

    /** Kafka's own rule for a keyed record. */
    public static int partitionOf(String system, int partitions) {
        return Utils.toPositive(Utils.murmur2(system.getBytes(StandardCharsets.UTF_8))) % partitions;
    }
}
