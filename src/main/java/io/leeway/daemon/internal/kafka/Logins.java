package io.leeway.daemon.internal.kafka;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.ClientUtils;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.security.auth.SecurityProtocol;
import org.apache.kafka.common.utils.LogContext;
import org.apache.kafka.common.utils.Time;
import org.jspecify.annotations.Nullable;

/** Prepares and checks a client's TLS and SASL settings, without reaching out to anything. */
public final class Logins {
    private static final String JAAS = "sasl.jaas.config";
    private static final String ENDPOINT = "sasl.oauthbearer.token.endpoint.url";
    private static final String PLUGINS = "; put its jar in the folder that --plugins names";

    private Logins() {}

    /** A loader of the jars in a folder, over Leeway's own classes. */
    public static ClassLoader plugins(Path folder) throws IOException {
        var jars = new ArrayList<URL>();
        try (var files = Files.list(folder)) {
            for (var file : files.filter(each -> each.toString().endsWith(".jar"))
                    .sorted()
                    .toList()) {
                jars.add(file.toUri().toURL());
            }
        }
        return new URLClassLoader(jars.toArray(URL[]::new), Logins.class.getClassLoader());
    }

    /**
     * Kafka uses only the OAuth endpoints and files that a system property lists, to guard services whose settings come
     * from strangers. Leeway's come from its operator, so what they name is listed, unless the operator has made a list.
     */
    public static void allowOAuthSources(Map<String, String> client) {
        allow("urls", Stream.of(ENDPOINT, "sasl.oauthbearer.jwks.endpoint.url").map(client::get));
        allow(
                "files",
                Stream.of("file", "private.key.file", "template.file")
                        .map(key -> client.get("sasl.oauthbearer.assertion." + key)));
    }

    private static void allow(String kind, Stream<@Nullable String> sources) {
        var list = sources.filter(Objects::nonNull).collect(Collectors.joining(","));
        if (!list.isEmpty()) {
            System.getProperties().putIfAbsent("org.apache.kafka.sasl.oauthbearer.allowed." + kind, list);
        }
    }

    /**
     * What no waiting would mend. A login that may ask a server for a token is not tried, since that server's outage is no
     * fault of the settings. Throws a {@link KafkaException} where Kafka itself finds fault.
     */
    public static Optional<String> problem(Map<String, Object> client) {
        var config = new AdminClientConfig(client);
        if (client.containsKey(JAAS)) {
            var module = loginModule(config);
            if (module.isEmpty()) {
                return Optional.of("leeway.kafka." + JAAS
                        + " must have the form: MODULE required username=\"...\" password=\"...\";");
            } else if (!loads(module.get())) {
                return Optional.of("the login module that leeway.kafka." + JAAS + " names was not found" + PLUGINS);
            }
        }
        if (client.containsKey(ENDPOINT) && !config.getString(ENDPOINT).matches("(?i)(https?://|file:)\\S+")) {
            return Optional.of(
                    "leeway.kafka." + ENDPOINT + " must be a URL that starts with https://, http:// or file:");
        }
        var offline = new HashMap<>(client);
        var protocol = SecurityProtocol.forName(config.getString("security.protocol"));
        if (protocol.name.startsWith("SASL_")
                && client.containsKey(JAAS)
                && !config.getString("sasl.mechanism").matches("PLAIN|SCRAM-.*")) {
            offline.put("security.protocol", protocol.name.substring("SASL_".length()));
        }
        ClientUtils.createChannelBuilder(new AdminClientConfig(offline), Time.SYSTEM, new LogContext())
                .close();
        return Optional.empty();
    }

    /** The parser's own errors quote the text, password and all, so they are dropped. */
    private static Optional<String> loginModule(AdminClientConfig config) {
        try {
            return Optional.of(JaasContext.loadClientContext(config.values())
                    .configurationEntries()
                    .get(0)
                    .getLoginModuleName());
        } catch (KafkaException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static boolean loads(String name) {
        try {
            Class.forName(name, false, Thread.currentThread().getContextClassLoader());
            return true;
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    /** Kafka loads classes through the calling thread, and the threads that a client starts inherit its loader. */
    public static <T> T withPlugins(ClassLoader plugins, Supplier<T> client) {
        var thread = Thread.currentThread();
        var before = thread.getContextClassLoader();
        thread.setContextClassLoader(plugins);
        try {
            return client.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
