package io.leeway.compatibility;

import io.leeway.daemon.Configuration;
import io.leeway.daemon.Daemon;
import io.leeway.daemon.DaemonSettings;
import io.leeway.daemon.KafkaLogs;
import io.leeway.daemon.http.Api;
import io.leeway.system.BadInputException;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.QueryParam;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The daemon's configuration keys, topics, routes and metrics. */
final class DaemonSurface {
    /** For each key, a value that is not its default. */
    private static final Map<String, String> VALUES = Map.ofEntries(
            Map.entry("systems", "other"),
            Map.entry("bootstrap", "127.0.0.1:2"),
            Map.entry("port", "1"),
            Map.entry("host", "127.0.0.2"),
            Map.entry("state", "other"),
            Map.entry("horizon", "1"),
            Map.entry("instance-id", "other"),
            Map.entry("application-id", "other"),
            Map.entry("topic-prefix", "other"),
            Map.entry("partitions", "1"),
            Map.entry("replication-factor", "2"),
            Map.entry("solver-threads", "1000"),
            Map.entry("solve-deadline", "1s"),
            Map.entry("stale-after", "1s"),
            Map.entry("log-format", "json"),
            Map.entry("http.user", "other"),
            Map.entry("http.password", "other"),
            Map.entry("kafka.client.rack", "other"));

    private DaemonSurface() {}

    /** The keys that change the settings when a configuration file gives them, and the topics' usual names. */
    static Set<String> keys(Path scratch) throws IOException {
        var lines = new TreeSet<String>();
        var usual = settings(scratch, "");
        for (var key : VALUES.entrySet()) {
            var line = "leeway." + key.getKey();
            try {
                if (!settings(scratch, line + "=" + key.getValue()).equals(usual)) {
                    lines.add(line);
                }
            } catch (BadInputException e) {
                lines.add(line + " is refused: " + e.getMessage());
            }
        }
        usual.kafka().topics().all().forEach(topic -> lines.add("topic " + topic));
        return lines;
    }

    private static DaemonSettings settings(Path scratch, String line) throws IOException {
        var file = Files.writeString(
                scratch.resolve("leeway.properties"),
                "leeway.systems=s\nleeway.bootstrap=127.0.0.1:1\nleeway.http.user=a\nleeway.http.password=b\n" + line);
        return DaemonSettings.from(Configuration.only(Map.of("config", file.toString())));
    }

    /** Each route with its parameters and the fields of its answer. */
    static Set<String> routes() {
        var lines = new TreeSet<String>();
        for (var method : Api.class.getMethods()) {
            if (method.isAnnotationPresent(GET.class)) {
                var route = Api.class.getAnnotation(jakarta.ws.rs.Path.class).value() + "/"
                        + method.getAnnotation(jakarta.ws.rs.Path.class).value();
                Stream.of(method.getParameters())
                        .flatMap(parameter -> Stream.ofNullable(parameter.getAnnotation(QueryParam.class)))
                        .forEach(parameter -> lines.add(route + "?" + parameter.value()));
                addFields(route + " ", method.getGenericReturnType(), lines);
            }
        }
        return lines;
    }

    private static void addFields(String path, Type type, Set<String> lines) {
        if (type instanceof ParameterizedType list) {
            addFields(path + "[]", list.getActualTypeArguments()[0], lines);
        } else if (type instanceof Class<?> record && record.isRecord()) {
            Stream.of(record.getRecordComponents())
                    .forEach(field -> addFields(path + "/" + field.getName(), field.getGenericType(), lines));
        } else {
            lines.add(path);
        }
    }

    /** Each series that a daemon with one system shows Prometheus, which it does before it has found a broker. */
    static Set<String> metrics(Path scratch) throws IOException {
        KafkaLogs.silence();
        var systems = Files.createDirectories(scratch.resolve("systems"));
        Files.copy(CommandSurface.SAMPLES.resolve("small.yaml"), systems.resolve("small.yaml"));
        var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        try (var noBroker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                var daemon = new Daemon(
                        DaemonSettings.from(Configuration.only(Map.of(
                                "systems",
                                systems.toString(),
                                "state",
                                scratch.resolve("state").toString(),
                                "bootstrap",
                                "127.0.0.1:" + noBroker.getLocalPort(),
                                "kafka.default.api.timeout.ms",
                                "50",
                                "kafka.request.timeout.ms",
                                "50"))),
                        Clock.systemUTC())) {
            daemon.start(registry);
            return registry.scrape()
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.substring(0, line.lastIndexOf(' ')))
                    .collect(Collectors.toCollection(TreeSet::new));
        }
    }
}
