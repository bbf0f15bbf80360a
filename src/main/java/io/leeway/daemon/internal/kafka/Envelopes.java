package io.leeway.daemon.internal.kafka;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.leeway.format.document.InputLimits;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Takes a message's JSON out of the wrappers that Kafka's usual producers put around it. */
public final class Envelopes {
    /** A schema registry's serializers write a zero and a schema's id of four bytes before the value. */
    private static final int FRAME_BYTES = 5;

    private static final String CONNECT_TIMESTAMP = "org.apache.kafka.connect.data.Timestamp";
    private static final String ADVICE = "; Leeway reads JSON, so give the producer a JSON or JSON Schema serializer";
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private Envelopes() {}

    /** The value itself if it has no wrapper. Throws a {@link BadInputException} that names a binary format. */
    public static byte @Nullable [] open(byte @Nullable [] value, Headers headers) {
        if (value == null || value.length > InputLimits.MESSAGE_BYTES) {
            return value;
        }
        var contentType = headers.lastHeader("content-type");
        if (contentType != null && contentType.value() != null) {
            refuseBinary(new String(contentType.value(), StandardCharsets.UTF_8));
        }
        var text = new String(value, StandardCharsets.ISO_8859_1);
        if (text.startsWith("Obj\1") || text.startsWith("\303\1")) {
            throw new BadInputException("the message is Avro" + ADVICE);
        } else if (!framed(text)) {
            return unwrap(value, text);
        }
        var body = text.substring(FRAME_BYTES);
        if (!body.stripLeading().startsWith("{") || body.indexOf(0) >= 0) {
            throw new BadInputException("the message has a schema registry's framing (schema "
                    + ByteBuffer.wrap(value).getInt(1) + ") around Avro or Protobuf" + ADVICE);
        }
        return unwrap(Arrays.copyOfRange(value, FRAME_BYTES, value.length), body);
    }

    /** Big-endian UTF-16 and UTF-32 start with a zero too. */
    private static boolean framed(String text) {
        return text.length() > FRAME_BYTES
                && text.charAt(0) == 0
                && Stream.of("\0{\0", "\0\0\0{\0\0\0", "\0\0\376\377\0\0\0").noneMatch(text::startsWith);
    }

    private static void refuseBinary(String contentType) {
        var type = contentType.toLowerCase(Locale.ROOT);
        if (!type.contains("json") && (type.contains("avro") || type.contains("protobuf"))) {
            throw new BadInputException("the message is " + (type.contains("avro") ? "Avro" : "Protobuf") + ADVICE);
        }
    }

    private static byte[] unwrap(byte[] value, String text) {
        if (!text.contains("\"payload\"") && !text.contains("\"specversion\"")) {
            return value;
        }
        try {
            var inner = contents(JSON.readTree(value));
            return inner == null
                    ? value
                    : inner.isTextual()
                            ? inner.asText().getBytes(StandardCharsets.UTF_8)
                            : JSON.writeValueAsBytes(inner);
        } catch (IOException e) {
            // The message reader says better what is wrong.
            return value;
        }
    }

    private static @Nullable JsonNode contents(JsonNode wrapper) {
        if (wrapper.has("values")) {
            return null;
        } else if (wrapper.has("schema") && wrapper.has("payload")) {
            return withTimesAsText(wrapper.get("payload"), wrapper.get("schema"));
        } else if (!wrapper.has("specversion")) {
            return null;
        }
        refuseBinary(wrapper.path("datacontenttype").asText());
        if (wrapper.hasNonNull("data")) {
            return Objects.requireNonNullElse(contents(wrapper.get("data")), wrapper.get("data"));
        } else if (!wrapper.hasNonNull("data_base64")) {
            throw new BadInputException("the CloudEvent has neither data nor data_base64");
        }
        try {
            return TextNode.valueOf(new String(
                    Base64.getDecoder().decode(wrapper.get("data_base64").asText()), StandardCharsets.UTF_8));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("the CloudEvent's data_base64 is not Base64", e);
        }
    }

    /** Kafka Connect writes a time as milliseconds, and says so only in the schema. */
    private static JsonNode withTimesAsText(JsonNode value, JsonNode schema) {
        if (value.isIntegralNumber()
                && value.canConvertToLong()
                && schema.path("name").asText().equals(CONNECT_TIMESTAMP)) {
            return TextNode.valueOf(Instant.ofEpochMilli(value.asLong()).toString());
        } else if (value instanceof ArrayNode items) {
            for (int i = 0; i < items.size(); i++) {
                items.set(i, withTimesAsText(items.get(i), schema.path("items")));
            }
        } else if (value instanceof ObjectNode struct) {
            for (var field : schema.path("fields")) {
                var name = field.path("field").asText();
                if (struct.has(name)) {
                    struct.set(name, withTimesAsText(struct.get(name), field));
                }
            }
        }
        return value;
    }
}
