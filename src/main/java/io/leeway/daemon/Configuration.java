package io.leeway.daemon;

import io.leeway.daemon.internal.config.ConfigLayers;
import io.leeway.format.internal.Durations;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;

/**
 * The values of the {@code leeway.*} keys. A flag beats a system property, which beats an environment variable, which
 * beats the file that {@code leeway.config} names. Problems are gathered, to be told all at once.
 */
public final class Configuration {

    private final ConfigLayers layers;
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
        layers = new ConfigLayers(flags, system, environment, problems::add);
    }

    public Optional<String> optional(String key) {
        return layers.value(key);
    }

    public String required(String key) {
        var value = optional(key);
        if (value.isEmpty()) {
            problems.add("--" + key + " is needed (or " + ConfigLayers.variable(key) + ", or the key "
                    + ConfigLayers.PREFIX + key + ")");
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
        var time = Durations.parse(optional(key).orElse(usual));
        if (time.isEmpty()) {
            wrong(key, Durations.EXPECTED);
        }
        return time.orElse(Duration.ZERO);
    }

    public boolean jsonLogs() {
        return matching("log-format", "text", "text|json", "text or json").equals("json");
    }

    ConfigLayers layers() {
        return layers;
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
