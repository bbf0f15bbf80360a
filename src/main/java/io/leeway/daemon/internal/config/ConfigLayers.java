package io.leeway.daemon.internal.config;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** The text of each {@code leeway.*} key, from flags, system properties, the environment and a file, in that rank. */
public final class ConfigLayers {
    public static final String PREFIX = "leeway.";
    private static final String KAFKA = "kafka.";
    private static final Set<String> KEYS = Set.of(
            "config",
            "plugins",
            "systems",
            "bootstrap",
            "port",
            "host",
            "state",
            "horizon",
            "instance-id",
            "application-id",
            "topic-prefix",
            "partitions",
            "replication-factor",
            "solver-threads",
            "solve-deadline",
            "stale-after",
            "log-format",
            "http.user",
            "http.password",
            "http.writers",
            "allow-writes");

    private final SmallRyeConfig values;
    private final Map<String, String> quarkus = new HashMap<>();
    private final Consumer<String> problems;

    /** The flags' keys have no prefix. {@code problems} is told of each key of the file that is none. */
    public ConfigLayers(
            Map<String, String> flags, Properties system, Map<String, String> environment, Consumer<String> problems) {
        this.problems = problems;
        var variables = new HashMap<>(environment);
        // Kubernetes sets LEEWAY_PORT=tcp://... in every pod beside a service called leeway.
        variables
                .entrySet()
                .removeIf(each -> !each.getKey().startsWith(variable(""))
                        || each.getValue().startsWith("tcp://"));
        var sources = new ArrayList<ConfigSource>(List.of(
                new PropertiesConfigSource(
                        flags.entrySet().stream()
                                .collect(Collectors.toMap(flag -> PREFIX + flag.getKey(), Map.Entry::getValue)),
                        "flags",
                        500),
                new PropertiesConfigSource(system, "system properties", 400),
                new EnvConfigSource(variables, 300)));
        value(layered(sources), "config")
                .ifPresent(file -> sources.add(new PropertiesConfigSource(readFile(Path.of(file)), file, 200)));
        values = layered(sources);
    }

    /** Without SmallRye's interceptors, which would take a dollar sign in a password for an expression. */
    private static SmallRyeConfig layered(List<ConfigSource> sources) {
        return new SmallRyeConfigBuilder().withSources(sources).build();
    }

    private static Optional<String> value(SmallRyeConfig config, String key) {
        return Optional.ofNullable(config.getConfigValue(PREFIX + key).getValue())
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    private Properties readFile(Path file) {
        var properties = new Properties();
        try {
            properties.load(new StringReader(
                    TextFile.read(file, InputLimits.SYSTEM_FILE_BYTES).text()));
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(file + ": not a properties file: " + e.getMessage(), e);
        }
        for (var name : new TreeSet<>(properties.stringPropertyNames())) {
            var key = name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : "";
            if (KEYS.contains(key) || key.startsWith(KAFKA)) {
                continue;
            }
            if (name.startsWith("quarkus.")) {
                quarkus.put(name, properties.getProperty(name));
            } else if (name.contains(".")) {
                var known = KEYS.stream().map(PREFIX::concat).sorted().toList();
                problems.accept(
                        file + ": " + Words.noSuch("key", name, known) + "; Kafka's own keys start with leeway.kafka.");
            } else {
                // This may be the second half of a secret, so it is not repeated.
                problems.accept(file + ": a line has no leeway.* or quarkus.* key; end a line that continues with \\");
            }
        }
        return properties;
    }

    public static String variable(String key) {
        return (PREFIX + key).toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    public Optional<String> value(String key) {
        return value(values, key);
    }

    /** The Kafka clients' own settings, by their own names. */
    public Map<String, String> kafka() {
        return StreamSupport.stream(values.getPropertyNames().spliterator(), false)
                .filter(name -> name.startsWith(PREFIX + KAFKA))
                .map(name -> name.substring(PREFIX.length()))
                .distinct()
                .filter(key -> value(key).isPresent())
                .collect(Collectors.toMap(
                        key -> key.substring(KAFKA.length()), key -> value(key).orElseThrow()));
    }

    /** The {@code quarkus.*} keys of the file. */
    public Map<String, String> quarkus() {
        return Map.copyOf(quarkus);
    }
}
