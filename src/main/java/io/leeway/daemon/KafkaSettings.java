package io.leeway.daemon;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.kafka.Logins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;

/**
 * How to reach Kafka, and which topics to use there.
 *
 * @param partitions of the topics that Leeway creates
 * @param replicationFactor of those topics; the broker's default when 0
 * @param client the clients' own settings, which may hold secrets
 * @param plugins where the clients look for the classes that those settings name
 */
public record KafkaSettings(
        String bootstrap,
        Topics topics,
        int partitions,
        int replicationFactor,
        Map<String, String> client,
        ClassLoader plugins) {
    private static final String ADDRESS = "(\\w+://)?[^\\s,/]+:\\d{1,5}";
    /** With no plug-ins. */
    public KafkaSettings(
            String bootstrap, Topics topics, int partitions, int replicationFactor, Map<String, String> client) {
        this(bootstrap, topics, partitions, replicationFactor, client, KafkaSettings.class.getClassLoader());
    }

    /** Problems are left with the configuration. */
    public static KafkaSettings from(Configuration config) {
        config.required("bootstrap");
        var name = "letters, digits, dots, dashes and underscores";
        var settings = new KafkaSettings(
                config.matching(
                        "bootstrap", "", ADDRESS + "(\\s*,\\s*" + ADDRESS + ")*", "HOST:PORT, or several with commas"),
                new Topics(
                        config.matching("topic-prefix", "leeway.", "[\\w.-]{1,200}", name),
                        config.matching("application-id", "leeway", "[\\w.-]{1,200}", name)),
                config.whole("partitions", 6, 1, 10_000),
                config.whole("replication-factor", 0, 1, 100),
                config.layers().kafka(),
                plugins(config));
        Logins.allowOAuthSources(settings.client);
        if (!settings.client.isEmpty() && !settings.bootstrap.isEmpty()) {
            settings.securityProblem().ifPresent(config::problem);
        }
        return settings;
    }

    private static ClassLoader plugins(Configuration config) {
        var folder = config.optional("plugins");
        try {
            return folder.isEmpty() ? KafkaSettings.class.getClassLoader() : Logins.plugins(Path.of(folder.get()));
        } catch (IOException e) {
            config.problem(
                    folder.orElseThrow() + ": --plugins takes a folder of jars, and this is none that can be read");
            return KafkaSettings.class.getClassLoader();
        }
    }

    /** Loads the keys and the login without connecting. */
    private Optional<String> securityProblem() {
        try {
            return Logins.withPlugins(plugins, () -> Logins.problem(clientConfig(Map.of())));
        } catch (KafkaException | IllegalArgumentException e) {
            return Optional.of("the leeway.kafka.* settings cannot be used: " + FailureText.describe(e));
        }
    }

    /** The user's settings over these defaults. */
    public Map<String, Object> clientConfig(Map<String, ?> defaults) {
        var config = new HashMap<String, Object>(defaults);
        config.put("enable.metrics.push", false);
        config.putAll(client);
        config.put("bootstrap.servers", bootstrap);
        return config;
    }

    @Override
    public String toString() {
        return "Kafka at " + bootstrap;
    }
}
