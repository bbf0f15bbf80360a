package io.leeway.format.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value of a YAML or JSON document. Scalars stay text until a reader knows what it wants, so 007 can be a name.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public sealed interface Node {
    int line();

    record Scalar(int line, String text) implements Node {}

    record Empty(int line) implements Node {}

    record Sequence(int line, List<Node> items) implements Node {}

    /** {@code repeats} holds the entries whose key had been used before. */
    record Mapping(int line, Map<String, Entry> entries, List<Entry> repeats) implements Node {
        public static Mapping empty(int line) {
            return new Mapping(line, new LinkedHashMap<>(), new ArrayList<>());
        }

        /** Null when the key is absent or has no value. */
        public @Nullable Node get(String key) {
            var entry = entries.get(key);
            return entry == null || entry.value() instanceof Empty ? null : entry.value();
        }

        void add(Entry entry) {
            if (entries.putIfAbsent(entry.key(), entry) != null) {
                repeats.add(entry);
            }
        }
    }

    record Entry(int line, String key, Node value) {}

    /** How an error message refers to this value. */
    default String describe() {
        if (this instanceof Scalar scalar) {
            return Words.quote(scalar.text());
        }
        return this instanceof Sequence ? "a list" : this instanceof Mapping ? "a set of keys" : "nothing";
    }
}
