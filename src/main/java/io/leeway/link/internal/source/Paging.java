package io.leeway.link.internal.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the page after a JSON reply: by its {@code next}, or by its {@code total} where the address has an {@code offset}. */
final class Paging {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern OFFSET = Pattern.compile("(?<=[?&]offset=)\\d{1,9}(?=&|$)");
    private static final Pattern PAGED = Pattern.compile("\"(next|total)\"\\s*:");

    private final URI first;
    private final Set<URI> fetched = new HashSet<>();

    Paging(URI first) {
        this.first = first;
    }

    Optional<URI> after(URI address, byte[] body) throws SourceException {
        fetched.add(address);
        var next = page(body)
                .flatMap(page -> page.path("next").isTextual()
                        ? Optional.of(page.path("next").asText())
                        : byOffset(address, page))
                .filter(link -> !link.isBlank());
        if (next.isEmpty()) {
            return Optional.empty();
        }
        try {
            // Behind a proxy a provider still names its own host, and a key must not go to any other.
            var named = address.resolve(next.get().startsWith("?") ? address.getRawPath() + next.get() : next.get());
            var own = URI.create(Urls.origin(first)
                    + named.getRawPath()
                    + (named.getRawQuery() == null ? "" : "?" + named.getRawQuery()));
            if (named.getRawPath() == null || !Urls.origin(own).equals(Urls.origin(first))) {
                throw new IllegalArgumentException();
            } else if (fetched.contains(own)) {
                throw new SourceException("its pages run in a circle");
            }
            return Optional.of(own);
        } catch (IllegalArgumentException e) {
            throw new SourceException("its next page has no valid address");
        }
    }

    /** What is wrong with a reply that is not JSON is for its reader to say. */
    private static Optional<JsonNode> page(byte[] body) {
        try {
            return PAGED.matcher(new String(body, StandardCharsets.ISO_8859_1)).find()
                    ? Optional.of(JSON.readTree(body))
                    : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** An empty page before the total is reached leads to itself, which is then refused. */
    private static Optional<String> byOffset(URI address, JsonNode page) {
        var offset = OFFSET.matcher(address.toString());
        if (!offset.find()) {
            return Optional.empty();
        }
        long reached = Long.parseLong(offset.group())
                + page.valueStream()
                        .filter(JsonNode::isArray)
                        .mapToInt(JsonNode::size)
                        .max()
                        .orElse(0);
        return reached < page.path("total").asLong()
                ? Optional.of(offset.replaceFirst(String.valueOf(reached)))
                : Optional.empty();
    }
}
