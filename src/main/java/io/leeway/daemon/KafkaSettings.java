package io.leeway.daemon;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.utils.LogContext;
import org.apache.kafka.common.utils.Time;

/**
 * How to reach Kafka, and which topics to use there.
 *
 * @param partitions of the topics that Leeway creates
 * @param replicationFactor of those topics; the broker's default when 0
 * @param client the clients' own settings, which may hold secrets
 */
public record KafkaSettings(
        String bootstrap, Topics topics, int partitions, int replicationFactor, Map<String, String> client) {
    private static final String ADDRESS = "(\\w+://)?[^\\s,/]+:\\d{1,5}";
    private static final String JAAS = "sasl.jaas.config";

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
                config.kafka());
        if (!settings.client.isEmpty() && !settings.bootstrap.isEmpty()) {
            settings.securityProblem().ifPresent(config::problem);
        }
        return settings;
    }

    /** Loads the keys and the login without connecting. */
    private Optional<String> securityProblem() {
        try {
            var config = new AdminClientConfig(clientConfig(Map.of()));
            if (client.containsKey(JAAS) && !parses(config)) {
                return Optional.of("leeway.kafka." + JAAS
                        + " must have the form: MODULE required username=\"...\" password=\"...\";");
            }
            ClientUtils.createChannelBuilder(config, Time.SYSTEM, new LogContext())
                    .close();
            return Optional.empty();
        } catch (KafkaException | IllegalArgumentException e) {
            return Optional.of("the leeway.kafka.* settings cannot be used: " + Causes.describe(e));
        }
    }

    /** The parser's own errors quote the text, password and all, so they are dropped. */
    private static boolean parses(AdminClientConfig config) {
        try {
            JaasContext.loadClientContext(config.values());
            return true;
        } catch (KafkaException | IllegalArgumentException e) {
            return false;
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

    Admin admin() {
        return Admin.create(clientConfig(Map.of("default.api.timeout.ms", 5000, "request.timeout.ms", 4000)));
    }

    @Override
    public String toString() {
        return "Kafka at " + bootstrap;
    }
}
