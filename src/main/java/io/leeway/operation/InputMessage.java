package io.leeway.operation;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lombok.With;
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

    /**
     * {@code id} is a wind or solar site for {@link AssetUnit#WIND}, a grid connection's bus or a transformer for
     * {@link AssetUnit#TAP_CHANGER}, a line or a transformer for {@link AssetUnit#LINE}, a grid connection's bus for
     * {@link AssetUnit#GRID}, a limiter for {@link AssetUnit#LIMITER}, and a hub otherwise.
     *
     * @param name the id of the hub's unit or heat link, for {@link AssetUnit#NAMED} alone
     */
    record Asset(
            String system,
            Instant issuedAt,
            AssetUnit unit,
            String id,
            @With List<AssetValue> values,
            @Nullable String name)
            implements InputMessage {
        public Asset(String system, Instant issuedAt, AssetUnit unit, String id, List<AssetValue> values) {
            this(system, issuedAt, unit, id, values, null);
        }

        public Asset {
            if ((unit == AssetUnit.NAMED) == (name == null)) {
                throw new IllegalArgumentException("A name goes with AssetUnit.NAMED, and with no other");
            }
        }

        /** For the unit of a hub, or the heat link from it, that has this id. */
        public static Asset ofUnit(String system, Instant issuedAt, String hub, String unit, List<AssetValue> values) {
            return new Asset(system, issuedAt, AssetUnit.NAMED, hub, values, unit);
        }
    }

    /** What a message says of one interval. */
    sealed interface Value {
        Instant start();

        /** Where it is absent, the message's starts imply it. */
        @Nullable
        Instant end();
    }

    /** At least one of speed and power; {@code curtailed} marks an observed power that is only a lower bound. */
    @With
    record WindValue(
            Instant start,
            @Nullable Double speedMs,
            @Nullable Double powerMw,
            boolean curtailed,
            @Nullable Instant end) implements Value {
        public WindValue(Instant start, @Nullable Double speedMs, @Nullable Double powerMw, boolean curtailed) {
            this(start, speedMs, powerMw, curtailed, null);
        }

        public WindValue during(Instant from, @Nullable Instant until) {
            return withStart(from).withEnd(until);
        }
    }

    /**
     * For a feeder, {@code scale} multiplies all its bus loads, or {@code electricityMw} gives their total. The observed
     * quantities are metered, and the others forecast.
     *
     * @param observedImportMw for a feeder, what its grid connection drew, net of all generation
     * @param temperatureC outdoors, for the whole system
     */
    @With
    record LoadValue(
            Instant start,
            @Nullable Double electricityMw,
            @Nullable Double reactiveMvar,
            @Nullable Double heatMw,
            @Nullable Double gasMw,
            @Nullable Double scale,
            @Nullable Double observedElectricityMw,
            @Nullable Double observedReactiveMvar,
            @Nullable Double observedScale,
            @Nullable Double observedImportMw,
            @Nullable Instant end,
            @Nullable Double temperatureC,
            @Nullable Double observedHeatMw)
            implements Value {
        public LoadValue(
                Instant start,
                @Nullable Double electricityMw,
                @Nullable Double reactiveMvar,
                @Nullable Double heatMw,
                @Nullable Double gasMw,
                @Nullable Double scale,
                @Nullable Double observedElectricityMw,
                @Nullable Double observedReactiveMvar,
                @Nullable Double observedScale,
                @Nullable Double observedImportMw,
                @Nullable Instant end) {
            this(
                    start,
                    electricityMw,
                    reactiveMvar,
                    heatMw,
                    gasMw,
                    scale,
                    observedElectricityMw,
                    observedReactiveMvar,
                    observedScale,
                    observedImportMw,
                    end,
                    null,
                    null);
        }

        public LoadValue(
                Instant start,
                @Nullable Double electricityMw,
                @Nullable Double reactiveMvar,
                @Nullable Double heatMw,
                @Nullable Double gasMw,
                @Nullable Double scale) {
            this(start, electricityMw, reactiveMvar, heatMw, gasMw, scale, null, null, null, null, null);
        }

        public LoadValue during(Instant from, @Nullable Instant until) {
            return withStart(from).withEnd(until);
        }

        /** Whether it holds a meter's reading. */
        public boolean metered() {
            return observedElectricityMw != null
                    || observedReactiveMvar != null
                    || observedScale != null
                    || observedImportMw != null
                    || observedHeatMw != null;
        }
    }

    /**
     * What holds for the whole system.
     *
     * @param peakSoFarMw the month's highest step of import before {@code start}
     * @param fuels by name, the price of a MWh of each fuel that it speaks of
     * @param temperatureC outdoors
     */
    @With
    record PriceValue(
            Instant start,
            @Nullable Double importPerMwh,
            @Nullable Double exportPerMwh,
            @Nullable Double gasPerMwh,
            @Nullable Double carbonPerTonne,
            @Nullable Double peakSoFarMw,
            @Nullable Instant end,
            @Nullable Double importFeePerMwh,
            Map<String, Double> fuels,
            @Nullable Double temperatureC)
            implements Value {
        public PriceValue {
            fuels = fuels.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(fuels));
        }

        public PriceValue(
                Instant start,
                @Nullable Double importPerMwh,
                @Nullable Double exportPerMwh,
                @Nullable Double gasPerMwh,
                @Nullable Double carbonPerTonne,
                @Nullable Double peakSoFarMw,
                @Nullable Instant end) {
            this(start, importPerMwh, exportPerMwh, gasPerMwh, carbonPerTonne, peakSoFarMw, end, null, Map.of(), null);
        }

        public PriceValue(
                Instant start,
                @Nullable Double importPerMwh,
                @Nullable Double exportPerMwh,
                @Nullable Double gasPerMwh,
                @Nullable Double carbonPerTonne) {
            this(start, importPerMwh, exportPerMwh, gasPerMwh, carbonPerTonne, null, null);
        }

        public PriceValue during(Instant from, @Nullable Instant until) {
            return withStart(from).withEnd(until);
        }
    }

    /**
     * A unit's power is that of its setpoint: fuel for a CHP or a boiler, and positive when a store charges.
     *
     * @param storedMwh the level at {@code start}
     * @param observedMw the power at which the unit really ran
     * @param fixedMw the power at which an operator fixes the unit, or the most that a site's cap may be
     * @param reactiveAvailable the share of the unit's reactive range that is in service
     * @param tapPosition where a tap changer stands at {@code start}
     * @param storedPercent the level at {@code start} in percent of the capacity, unless {@code storedMwh} gives it
     * @param importMaxMw the grid operator's limit, as is {@code exportMaxMw}
     * @param takesSetpoints whether what it is told reaches it, from {@code start} until the next message that says
     */
    @With
    record AssetValue(
            Instant start,
            @Nullable Double available,
            @Nullable Double cop,
            @Nullable Double storedMwh,
            @Nullable Double observedMw,
            @Nullable Mode mode,
            @Nullable Double fixedMw,
            @Nullable Double reactiveAvailable,
            @Nullable Double tapPosition,
            @Nullable Instant end,
            @Nullable Double storedPercent,
            @Nullable Double importMaxMw,
            @Nullable Double exportMaxMw,
            @Nullable Boolean takesSetpoints)
            implements Value {
        public AssetValue(
                Instant start,
                @Nullable Double available,
                @Nullable Double cop,
                @Nullable Double storedMwh,
                @Nullable Double observedMw,
                @Nullable Mode mode,
                @Nullable Double fixedMw,
                @Nullable Double reactiveAvailable,
                @Nullable Double tapPosition,
                @Nullable Instant end) {
            this(
                    start,
                    available,
                    cop,
                    storedMwh,
                    observedMw,
                    mode,
                    fixedMw,
                    reactiveAvailable,
                    tapPosition,
                    end,
                    null,
                    null,
                    null,
                    null);
        }

        public AssetValue(Instant start, @Nullable Double available, @Nullable Double cop, @Nullable Double storedMwh) {
            this(start, available, cop, storedMwh, null, null, null, null, null, null);
        }

        public AssetValue during(Instant from, @Nullable Instant until) {
            return withStart(from).withEnd(until);
        }
    }

    /** An operator's order to a unit. {@code AUTO} lifts an earlier one, and a fixed power too. */
    enum Mode {
        AUTO,
        ON,
        OFF
    }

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
        /** A wind or solar site. */
        WIND,
        TAP_CHANGER,
        /** A hub's unit, or a heat link from it, by its id. */
        NAMED,
        /** A line or a transformer. */
        LINE,
        /** A grid connection. */
        GRID,
        /** A limiter in the field. */
        LIMITER
    }
}
