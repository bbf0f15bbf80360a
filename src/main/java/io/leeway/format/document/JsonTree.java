package io.leeway.format.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.function.Consumer;

/**
 * JSON to {@link Node}s, on Jackson's streaming parser, which starts far sooner than its mapper.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class JsonTree {
    // NaN is parsed so that a reader can refuse it by its key; comments and last commas come with hand edits.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(InputLimits.NETWORK_FILE_BYTES)
                    .build())
            .build();

    private final JsonParser parser;
    private int values;

    private JsonTree(JsonParser parser) {
        this.parser = parser;
    }

    /** Whether the text, comments aside, opens as a JSON object or a list of them does. */
    public static boolean opens(String text) {
        var first = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("//"))
                .findFirst()
                .orElse("");
        return first.startsWith("{") || first.matches("\\[\\s*([{\\]].*)?");
    }

    /** The one value that the text holds. */
    public static Node parse(String text) {
        var found = new ArrayList<Node>();
        each(text, false, node -> {
            if (!found.isEmpty()) {
                throw new SyntaxException(node.line(), "not valid JSON: more follows the first value");
            }
            found.add(node);
        });
        return found.isEmpty() ? new Node.Empty(1) : found.get(0);
    }

    /** Each value of JSON Lines, however they are wrapped; a list at the top stands for its items. */
    public static void forEach(String text, Consumer<Node> action) {
        each(text, true, action);
    }

    private static void each(String text, boolean unwrap, Consumer<Node> action) {
        try (var parser = FACTORY.createParser(text)) {
            try {
                for (var token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (!unwrap || (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY)) {
                        action.accept(new JsonTree(parser).value(1));
                    }
                }
            } catch (JsonProcessingException e) {
                var place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
                var reason = e.getOriginalMessage()
                        .replaceAll("(?s) \\((start marker|for \\w+ starting|\\d+, from).*|: enable `.*", "");
                throw new SyntaxException(
                        place.getLineNr(),
                        "not valid JSON at column " + place.getColumnNr() + ": " + Words.oneLine(reason));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Node value(int depth) throws IOException {
        int line = line();
        TreeLimits.check(line, depth, ++values);
        var token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            var mapping = Node.Mapping.empty(line);
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                var key = parser.currentName();
                int keyLine = line();
                parser.nextToken();
                mapping.add(new Node.Entry(keyLine, key, value(depth + 1)));
            }
            return mapping;
        }
        if (token == JsonToken.START_ARRAY) {
            var items = new ArrayList<Node>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
            }
            return new Node.Sequence(line, items);
        }
        return token == JsonToken.VALUE_NULL
                ? new Node.Empty(line)
                : new Node.Scalar(line, Words.composed(parser.getText()));
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
