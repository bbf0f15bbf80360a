package io.leeway.format.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes an input message as one line of JSON. */
final class MessageWriter {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final JsonGenerator json;

    private MessageWriter(JsonGenerator json) {
        this.json = json;
    }

    static String write(InputMessage message) {
        var text = new StringWriter();
        try (var json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("schema", MessageJson.SCHEMA);
            json.writeStringField("type", MessageType.of(message).label());
            json.writeStringField("system", message.system());
            json.writeStringField("issuedAt", message.issuedAt().toString());
            new MessageWriter(json).body(message);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void body(InputMessage message) throws IOException {
        if (message instanceof InputMessage.WindForecast forecast) {
            wind(forecast.site(), forecast.values());
        } else if (message instanceof InputMessage.WindObservation observation) {
            wind(observation.site(), observation.values());
        } else if (message instanceof InputMessage.Load load) {
            json.writeStringField(Words.camelCase(load.place()), load.id());
            values(
                    load.values(),
                    value -> hour(value.start())
                            .put(Quantity.ELECTRICITY, value.electricityMw())
                            .put(Quantity.REACTIVE, value.reactiveMvar())
                            .put(Quantity.HEAT, value.heatMw())
                            .put(Quantity.GAS, value.gasMw())
                            .put(Quantity.SCALE, value.scale()));
        } else if (message instanceof InputMessage.Price price) {
            values(
                    price.values(),
                    value -> hour(value.start())
                            .put(Quantity.IMPORT_PRICE, value.importPerMwh())
                            .put(Quantity.EXPORT_PRICE, value.exportPerMwh())
                            .put(Quantity.GAS_PRICE, value.gasPerMwh())
                            .put(Quantity.CARBON_PRICE, value.carbonPerTonne()));
        } else if (message instanceof InputMessage.Asset asset) {
            json.writeStringField(Subject.asset(asset.unit(), asset.id()).key(), asset.id());
            if (asset.unit() != InputMessage.AssetUnit.WIND) {
                json.writeStringField("unit", Words.camelCase(asset.unit()));
            }
            values(
                    asset.values(),
                    value -> hour(value.start())
                            .put(Quantity.AVAILABLE, value.available())
                            .put(Quantity.COP, value.cop())
                            .put(Quantity.STORED, value.storedMwh()));
        }
    }

    private void wind(String site, List<InputMessage.WindValue> values) throws IOException {
        json.writeStringField("site", site);
        values(values, value -> {
            hour(value.start()).put(Quantity.SPEED, value.speedMs()).put(Quantity.POWER, value.powerMw());
            if (value.curtailed()) {
                json.writeBooleanField(Quantity.CURTAILED.key(), true);
            }
        });
    }

    private <T> void values(List<T> values, Fields<T> fields) throws IOException {
        json.writeArrayFieldStart("values");
        for (var value : values) {
            json.writeStartObject();
            fields.write(value);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private MessageWriter hour(Instant start) throws IOException {
        json.writeStringField("start", start.toString());
        return this;
    }

    private MessageWriter put(Quantity quantity, @Nullable Double value) throws IOException {
        if (value != null) {
            json.writeNumberField(quantity.key(), value.doubleValue());
        }
        return this;
    }

    private interface Fields<T> {
        void write(T value) throws IOException;
    }
}
