package io.leeway.uncertainty.internal.math;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The most recently used results of a pure function. Safe for any thread. They are given up when memory runs short,
 * since a daemon holds memos of megabytes for every system that waits for a solver.
 */
public final class Memo<K, V> {
    private final int capacity;
    private final Map<K, SoftReference<V>> results = new LinkedHashMap<>(16, 0.75f, true);

    public Memo(int capacity) {
        this.capacity = capacity;
    }

    public synchronized V get(K key, Function<K, V> function) {
        var kept = results.get(key);
        V result = kept == null ? null : kept.get();
        if (result == null) {
            result = function.apply(key);
            results.put(key, new SoftReference<>(result));
        }
        if (results.size() > capacity) {
            results.remove(results.keySet().iterator().next());
        }
        return result;
    }
}
