package io.leeway.operation;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a feed tells Leeway about one system. A quantity that a value leaves out is null, and stays as it was. */
public sealed interface InputMessage {
    String system();

    Instant issuedAt();

    record WindForecast(String system, Instant issuedAt, String site, List<WindValue> values) implements InputMessage {}

    record WindObservation(String system, Instant issuedAt, String site, List<WindValue> values)
            implements InputMessage {}

    record Load(String system, Instant issuedAt, LoadPlace place, String id, List<LoadValue> values)
            implements InputMessage {}

    record Price(String system, Instant issuedAt, List<PriceValue> values) implements InputMessage {}

    /** {@code id} is a site for {@link AssetUnit#WIND} and a hub otherwise. */
    record Asset(String system, Instant issuedAt, AssetUnit unit, String id, List<AssetValue> values)
            implements InputMessage {}

    /** At least one of speed and power; {@code curtailed} marks an observed power that is only a lower bound. */
    record WindValue(
            Instant start,
            @Nullable Double speedMs,
            @Nullable Double powerMw,
            boolean curtailed) {}

    /** For a feeder, {@code scale} multiplies all its bus loads, or {@code electricityMw} gives their total. */
    record LoadValue(
            Instant start,
            @Nullable Double electricityMw,
            @Nullable Double reactiveMvar,
            @Nullable Double heatMw,
            @Nullable Double gasMw,
            @Nullable Double scale) {}

    record PriceValue(
            Instant start,
            @Nullable Double importPerMwh,
            @Nullable Double exportPerMwh,
            @Nullable Double gasPerMwh,
            @Nullable Double carbonPerTonne) {}

    /** {@code storedMwh} is the level at {@code start}. */
    record AssetValue(
            Instant start,
            @Nullable Double available,
            @Nullable Double cop,
            @Nullable Double storedMwh) {}

    /** A feeder is named by the bus of its grid connection. */
    enum LoadPlace {
        HUB,
        BUS,
        GAS_NODE,
        FEEDER
    }

    enum AssetUnit {
        CHP,
        HEAT_PUMP,
        BOILER,
        HEAT_STORE,
        BATTERY,
        POWER_TO_GAS,
        WIND
    }
}
