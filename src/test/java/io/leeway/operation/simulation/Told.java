package io.leeway.operation.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The two messages of one revision, as a consumer reads them. */
final class Told {

    private static final ObjectMapper JSON = new ObjectMapper();

    private final JsonNode setpoints;
    private final JsonNode risk;
    private final Instant start;
    private final Instant end;

    Told(JsonNode setpoints, JsonNode risk) {
        this.setpoints = setpoints;
        this.risk = risk;
        start = Instant.parse(setpoints.get("start").asText());
        end = Instant.parse(setpoints.get("end").asText());
    }

    static JsonNode read(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Instant start() {
        return start;
    }

    Instant end() {
        return end;
    }

    JsonNode risk() {
        return risk;
    }

    double hours() {
        return hours(start(), end());
    }

    static double hours(Instant from, Instant until) {
        return Duration.between(from, until).toMillis() / 3.6e6;
    }

    int revision() {
        return setpoints.get("revision").asInt();
    }

    boolean is(String status) {
        return setpoints.get("status").asText().equals(status);
    }

    Stream<String> reasons() {
        return setpoints.get("reasons").valueStream().map(JsonNode::asText);
    }

    boolean says(String words) {
        return setpoints.get("reasons").toString().contains(words);
    }

    /** Zero for a unit that the plant lacks. */
    double mw(String unit) {
        if (unit.equals("main")) {
            return setpoints.at("/heatLinks/0/sentMw").asDouble();
        }
        return setpoints
                .at("/hubs/0/units")
                .valueStream()
                .filter(each -> each.get("id").asText().equals(unit))
                .mapToDouble(each -> each.get("inputMw").asDouble())
                .sum();
    }

    double ofEngines(DoubleUnaryOperator ofGas) {
        return Plant.ENGINES.stream().mapToDouble(this::mw).map(ofGas).sum();
    }

    double estateGasMw() {
        return setpoints.at("/hubs/1/boilerGasMw").asDouble();
    }

    boolean switchesChpOf(Told before) {
        return start.equals(before.start) && mw("chp") > 0 != before.mw("chp") > 0;
    }

    double capMw() {
        return setpoints.at("/wind/0/capMw").asDouble(Double.POSITIVE_INFINITY);
    }

    double drawMw() {
        return (says("no supply") ? 0 : Plant.LOAD_MW)
                + mw("rod")
                - ofEngines(Plant::engineElectricityMw)
                + mw("heatPump")
                + mw("battery")
                - Plant.CHP_ELECTRIC * mw("chp");
    }

    double heatMw(double cop) {
        return ofEngines(Plant::engineHeatMw)
                + 0.8 * mw("wood")
                + mw("rod")
                + mw("waste")
                - mw("main")
                + Plant.CHP_HEAT * mw("chp")
                - setpoints.at("/hubs/0/heatRejectedMw").asDouble()
                + Plant.BOILER_HEAT * mw("boiler")
                + cop * mw("heatPump")
                - mw("heatStore");
    }

    double figure(String path) {
        return risk.at(path).asDouble();
    }

    @Override
    public String toString() {
        return setpoints.toString();
    }
}
