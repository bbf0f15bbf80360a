package io.leeway.format.input.internal.message;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an input message as one line of JSON. */
public final class MessageWriter {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final JsonGenerator json;

    private MessageWriter(JsonGenerator json) {
        this.json = json;
    }

    public static String write(InputMessage message) {
        var text = new StringWriter();
        try (var json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("schema", MessageReader.SCHEMA);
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
                    value -> put(ValueField.ELECTRICITY, value.electricityMw())
                            .put(ValueField.REACTIVE, value.reactiveMvar())
                            .put(ValueField.HEAT, value.heatMw())
                            .put(ValueField.GAS, value.gasMw())
                            .put(ValueField.SCALE, value.scale())
                            .put(ValueField.OBSERVED_ELECTRICITY, value.observedElectricityMw())
                            .put(ValueField.OBSERVED_REACTIVE, value.observedReactiveMvar())
                            .put(ValueField.OBSERVED_SCALE, value.observedScale())
                            .put(ValueField.OBSERVED_IMPORT, value.observedImportMw())
                            .put(ValueField.OBSERVED_HEAT, value.observedHeatMw())
                            .put(ValueField.TEMPERATURE, value.temperatureC()));
        } else if (message instanceof InputMessage.Price price) {
            values(
                    price.values(),
                    value -> put(ValueField.IMPORT_PRICE, value.importPerMwh())
                            .put(ValueField.EXPORT_PRICE, value.exportPerMwh())
                            .put(ValueField.GAS_PRICE, value.gasPerMwh())
                            .put(ValueField.CARBON_PRICE, value.carbonPerTonne())
                            .put(ValueField.PEAK_SO_FAR, value.peakSoFarMw())
                            .put(ValueField.IMPORT_FEE, value.importFeePerMwh())
                            .put(ValueField.TEMPERATURE, value.temperatureC())
                            .fuels(value.fuels()));
        } else if (message instanceof InputMessage.Asset asset) {
            var subject = Subject.of(asset);
            json.writeStringField(subject.key(), asset.id());
            if (!subject.part().isEmpty()) {
                json.writeStringField("unit", subject.part());
            }
            values(asset.values(), this::assetFields);
        }
    }

    private void fuels(Map<String, Double> prices) throws IOException {
        if (!prices.isEmpty()) {
            json.writeObjectFieldStart(ValueField.FUEL_PRICE.key());
            for (var fuel : prices.entrySet()) {
                json.writeNumberField(fuel.getKey(), fuel.getValue().doubleValue());
            }
            json.writeEndObject();
        }
    }

    private void assetFields(InputMessage.AssetValue value) throws IOException {
        put(ValueField.AVAILABLE, value.available())
                .put(ValueField.COP, value.cop())
                .put(ValueField.STORED, value.storedMwh())
                .put(ValueField.UNIT_POWER, value.observedMw())
                .put(ValueField.FIXED_POWER, value.fixedMw())
                .put(ValueField.REACTIVE_AVAILABLE, value.reactiveAvailable())
                .put(ValueField.STORED_PERCENT, value.storedPercent())
                .put(ValueField.IMPORT_MAX, value.importMaxMw())
                .put(ValueField.EXPORT_MAX, value.exportMaxMw());
        if (value.mode() != null) {
            json.writeStringField(ValueField.MODE.key(), Words.camelCase(value.mode()));
        }
        if (value.takesSetpoints() != null) {
            json.writeBooleanField(ValueField.TAKES_SETPOINTS.key(), value.takesSetpoints());
        }
        if (value.tapPosition() != null) {
            json.writeNumberField(ValueField.TAP_POSITION.key(), Math.round(value.tapPosition()));
        }
    }

    private void wind(String site, List<InputMessage.WindValue> values) throws IOException {
        json.writeStringField("site", site);
        values(values, value -> {
            put(ValueField.SPEED, value.speedMs()).put(ValueField.POWER, value.powerMw());
            if (value.curtailed()) {
                json.writeBooleanField(ValueField.CURTAILED.key(), true);
            }
        });
    }

    private <T extends InputMessage.Value> void values(List<T> values, Fields<T> fields) throws IOException {
        json.writeArrayFieldStart("values");
        for (var value : values) {
            json.writeStartObject();
            json.writeStringField("start", value.start().toString());
            var end = value.end();
            if (end != null) {
                json.writeStringField("end", end.toString());
            }
            fields.write(value);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private MessageWriter put(ValueField quantity, @Nullable Double value) throws IOException {
        if (value != null) {
            json.writeNumberField(quantity.key(), value.doubleValue());
        }
        return this;
    }

    private interface Fields<T> {
        void write(T value) throws IOException;
    }
}
