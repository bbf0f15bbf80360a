package io.leeway.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object with Jackson's streaming generator, which starts far sooner than its mapper. */
final class JsonOut {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();
    private static final int DECIMALS = 6;

    private final JsonGenerator json;

    private JsonOut(JsonGenerator json) {
        this.json = json;
    }

    private interface Write {
        void run() throws IOException;
    }

    static String of(Consumer<JsonOut> fields) {
        var text = new StringWriter();
        try (var json = FACTORY.createGenerator(text)) {
            new JsonOut(json).braces(fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    JsonOut text(String name, @Nullable Object value) {
        return write(() -> json.writeStringField(name, value == null ? null : value.toString()));
    }

    JsonOut flag(String name, boolean value) {
        return write(() -> json.writeBooleanField(name, value));
    }

    JsonOut count(String name, long value) {
        return write(() -> json.writeNumberField(name, value));
    }

    /** To six decimals; null for what is absent or not finite. */
    JsonOut rounded(String name, @Nullable Double value) {
        return write(() -> {
            json.writeFieldName(name);
            writeRounded(value);
        });
    }

    /** With every digit; null for what is absent or not finite. */
    JsonOut exact(String name, @Nullable Double value) {
        return value == null || !Double.isFinite(value)
                ? write(() -> json.writeNullField(name))
                : write(() -> json.writeNumberField(name, value));
    }

    JsonOut object(String name, Consumer<JsonOut> fields) {
        return write(() -> {
            json.writeFieldName(name);
            braces(fields);
        });
    }

    <T> JsonOut objects(String name, List<T> items, Consumer<T> fields) {
        return array(name, items, item -> write(() -> braces(out -> fields.accept(item))));
    }

    JsonOut texts(String name, List<String> items) {
        return array(name, items, item -> write(() -> json.writeString(item)));
    }

    JsonOut matrix(String name, List<List<Double>> rows) {
        return array(
                name,
                rows,
                row -> write(() -> {
                    json.writeStartArray();
                    for (var value : row) {
                        writeRounded(value);
                    }
                    json.writeEndArray();
                }));
    }

    private <T> JsonOut array(String name, List<T> items, Consumer<T> element) {
        return write(() -> {
            json.writeArrayFieldStart(name);
            items.forEach(element);
            json.writeEndArray();
        });
    }

    private void braces(Consumer<JsonOut> fields) throws IOException {
        json.writeStartObject();
        fields.accept(this);
        json.writeEndObject();
    }

    private void writeRounded(@Nullable Double value) throws IOException {
        if (value == null || !Double.isFinite(value)) {
            json.writeNull();
        } else {
            json.writeNumber(BigDecimal.valueOf(value)
                    .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros());
        }
    }

    private JsonOut write(Write step) {
        try {
            step.run();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
