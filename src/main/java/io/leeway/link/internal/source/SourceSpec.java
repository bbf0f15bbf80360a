package io.leeway.link.internal.source;

import io.leeway.link.internal.base.Secret;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * A source as the link file describes it.
 *
 * @param headers of each request, in which {@link #KEY} may stand
 * @param prices the fields that its price is sent as; empty to leave it as it is read
 */
public record SourceSpec(
        String id,
        Origin origin,
        Duration every,
        Duration timeout,
        Secret key,
        Map<String, String> headers,
        List<String> prices) {
    /** Named as the options of {@code feed} are, and in the order of {@code ReadOptions}. */
    public static final List<String> LAYOUT_KEYS = List.of("column", "only", "zone", "stamps", "dates");

    /** Stands for the key in a URL or a header. */
    public static final String KEY = "{key}";
}
