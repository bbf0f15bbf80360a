package io.leeway.format.system;

import io.leeway.format.document.Decimals;
import java.util.List;
import java.util.function.Function;

/** Writes the pieces of a system file, with each item of a list on one line. */
final class FlowYaml {
    private FlowYaml() {}

    /** A list under a key of a section; nothing if it is empty. */
    static <T> String list(String key, List<T> items, Function<T, String> keys) {
        var yaml = new StringBuilder(items.isEmpty() ? "" : "  " + key + ":\n");
        items.forEach(item -> yaml.append("    - {").append(keys.apply(item)).append("}\n"));
        return yaml.toString();
    }

    static String link(String id, String from, String to) {
        return "id: " + name(id) + ", from: " + name(from) + ", to: " + name(to);
    }

    static String unless(double usual, String key, double value) {
        return value == usual ? "" : number(key, value);
    }

    static String number(String key, double value) {
        return ", " + key + ": " + Decimals.print(Decimals.significant(value, 12));
    }

    /** In quotes unless every YAML reader would take it as the same text. */
    static String name(String id) {
        boolean plain = id.matches("[A-Za-z][\\w.-]*") && !id.matches("(?i)null|true|false|yes|no|on|off|y|n");
        return plain ? id : "'" + id.replace("'", "''") + "'";
    }
}
