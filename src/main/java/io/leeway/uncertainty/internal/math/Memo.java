package io.leeway.uncertainty.internal.math;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The most recently used results of a pure function. Safe for any thread. */
public final class Memo<K, V> {
    private final int capacity;
    private final Map<K, V> results = new LinkedHashMap<>(16, 0.75f, true);

    public Memo(int capacity) {
        this.capacity = capacity;
    }

    public synchronized V get(K key, Function<K, V> function) {
        V result = results.computeIfAbsent(key, function);
        if (results.size() > capacity) {
            results.remove(results.keySet().iterator().next());
        }
        return result;
    }
}
