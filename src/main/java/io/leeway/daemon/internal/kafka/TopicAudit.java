package io.leeway.daemon.internal.kafka;

import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.internal.FailureText;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RetriableException;
import org.jboss.logging.Logger;

/** Checks that the topics' settings lose nothing, as those of a topic made by hand may. */
public final class TopicAudit {
    private static final Logger LOG = Logger.getLogger(TopicAudit.class);

    /** A topic would lose inputs or state. The message says how to mend it. */
    public static final class UnsafeTopicException extends KafkaException {
        private static final long serialVersionUID = 1;

        UnsafeTopicException(String message) {
            super(message);
        }
    }

    private final KafkaSettings kafka;
    private final RecordLimit limit;
    private final Set<String> warned = new HashSet<>();

    public TopicAudit(KafkaSettings kafka, RecordLimit limit) {
        this.kafka = kafka;
        this.limit = limit;
    }

    /** Also tells the record limit what the topics take. */
    public void check(Admin admin) throws InterruptedException {
        var topics = kafka.topics();
        var settings = describe(admin);
        var changelog = settings.get(topics.changelog());
        if (changelog != null && expires(changelog)) {
            throw new UnsafeTopicException(
                    topics.changelog() + " has cleanup.policy=" + value(changelog, "cleanup.policy")
                            + ", so history and revisions would expire; set cleanup.policy=compact");
        }
        var routed = settings.get(topics.routed());
        if (routed != null && compacts(routed)) {
            throw new UnsafeTopicException(topics.routed()
                    + " is compacted, so all but each system's latest input could be lost; set cleanup.policy=delete");
        }
        settings.forEach((name, config) -> {
            if (name.equals(topics.status()) && expires(config)) {
                warn(
                        name
                                + " expires its records, so the page may miss schedules after a restart; set cleanup.policy=compact");
            } else if (!name.equals(topics.status()) && !name.equals(topics.changelog()) && compacts(config)) {
                warn(name + " is compacted, so a reader that falls behind misses messages; set cleanup.policy=delete");
            }
        });
        var client = kafka.client();
        int least = Integer.parseInt(client.getOrDefault(
                "producer.max.request.size",
                client.getOrDefault("max.request.size", String.valueOf(RecordLimit.KAFKA_DEFAULT))));
        for (var topic : settings.entrySet()) {
            var most = value(topic.getValue(), "max.message.bytes");
            if (!topics.inputs().contains(topic.getKey()) && !most.isEmpty()) {
                least = Math.min(least, Integer.parseInt(most));
            }
        }
        limit.stated(least);
    }

    private Map<String, Config> describe(Admin admin) throws InterruptedException {
        var resources = kafka.topics().all().stream()
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        var found = new HashMap<String, Config>();
        for (var topic : admin.describeConfigs(resources).values().entrySet()) {
            var name = topic.getKey().name();
            try {
                found.put(name, topic.getValue().get());
            } catch (ExecutionException e) {
                if (e.getCause() instanceof RetriableException) {
                    throw new KafkaException(e);
                } else if (name.equals(kafka.topics().changelog())
                        || name.equals(kafka.topics().routed())) {
                    warn("The settings of " + name + " cannot be checked (" + FailureText.describe(e)
                            + "). Grant DescribeConfigs on it, or make sure that it has cleanup.policy="
                            + (name.equals(kafka.topics().routed()) ? "delete" : "compact"));
                }
            }
        }
        return found;
    }

    private static boolean compacts(Config config) {
        return value(config, "cleanup.policy").contains("compact");
    }

    private static boolean expires(Config config) {
        return value(config, "cleanup.policy").contains("delete")
                && !(value(config, "retention.ms").equals("-1")
                        && value(config, "retention.bytes").equals("-1"));
    }

    private static String value(Config config, String key) {
        return Optional.ofNullable(config.get(key)).map(ConfigEntry::value).orElse("");
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            LOG.warn(warning);
        }
    }
}
