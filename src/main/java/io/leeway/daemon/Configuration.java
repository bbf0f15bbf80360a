package io.leeway.daemon;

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
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.eclipse.microprofile.config.spi.ConfigSource;

/**
 * The values of the {@code leeway.*} keys. A flag beats a system property, which beats an environment variable, which
 * beats the file that {@code leeway.config} names. Problems are gathered, to be told all at once.
 */
public final class Configuration {
    private static final String PREFIX = "leeway.";
    private static final String KAFKA = "kafka.";
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9})\\s*(ms|s|m|h|d)");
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
            "http.password");

    private final SmallRyeConfig values;
    private final Map<String, String> quarkus = new HashMap<>();
    private final List<String> problems = new ArrayList<>();

    /** With this process's environment and system properties. The flags' keys have no prefix. */
    public static Configuration of(Map<String, String> flags) {
        return new Configuration(flags, System.getProperties(), System.getenv());
    }

    /** With these keys and no others. */
    public static Configuration only(Map<String, String> keys) {
        return new Configuration(keys, new Properties(), Map.of());
    }

    Configuration(Map<String, String> flags, Properties system, Map<String, String> environment) {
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
                problems.add(
                        file + ": " + Words.noSuch("key", name, known) + "; Kafka's own keys start with leeway.kafka.");
            } else {
                // This may be the second half of a secret, so it is not repeated.
                problems.add(file + ": a line has no leeway.* or quarkus.* key; end a line that continues with \\");
            }
        }
        return properties;
    }

    private static String variable(String key) {
        return (PREFIX + key).toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    public Optional<String> optional(String key) {
        return value(values, key);
    }

    String required(String key) {
        var value = optional(key);
        if (value.isEmpty()) {
            problems.add("--" + key + " is needed (or " + variable(key) + ", or the key " + PREFIX + key + ")");
        }
        return value.orElse("");
    }

    String matching(String key, String usual, String pattern, String expected) {
        var value = optional(key).orElse(usual);
        if (!value.isEmpty() && !value.matches(pattern)) {
            wrong(key, expected);
        }
        return value;
    }

    public int whole(String key, int usual, int least, int most) {
        var text = optional(key);
        if (text.isEmpty()) {
            return usual;
        }
        long value = text.get().matches("\\d{1,10}") ? Long.parseLong(text.get()) : -1;
        if (value < least || value > most) {
            wrong(key, "a whole number from " + least + " to " + most);
            return usual;
        }
        return (int) value;
    }

    Duration duration(String key, String usual) {
        var parts = DURATION.matcher(optional(key).orElse(usual));
        if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
            wrong(key, "a time above zero, such as 500ms, 30s, 10m, 36h or 2d");
            return Duration.ZERO;
        }
        var unit = switch (parts.group(2)) {
            case "ms" -> ChronoUnit.MILLIS;
            case "s" -> ChronoUnit.SECONDS;
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
        return Duration.of(Long.parseLong(parts.group(1)), unit);
    }

    /** The Kafka clients' own settings, by their own names. */
    Map<String, String> kafka() {
        return StreamSupport.stream(values.getPropertyNames().spliterator(), false)
                .filter(name -> name.startsWith(PREFIX + KAFKA))
                .map(name -> name.substring(PREFIX.length()))
                .distinct()
                .filter(key -> optional(key).isPresent())
                .collect(Collectors.toMap(
                        key -> key.substring(KAFKA.length()),
                        key -> optional(key).orElseThrow()));
    }

    /** The {@code quarkus.*} keys of the file. */
    Map<String, String> quarkus() {
        return Map.copyOf(quarkus);
    }

    void problem(String problem) {
        problems.add(problem);
    }

    private void wrong(String key, String expected) {
        problems.add(key + " is \"" + optional(key).orElse("") + "\", but must be " + expected);
    }

    /** Throws a {@link BadInputException} with all that was wrong with the values read so far. */
    public void throwIfWrong() {
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }
}
