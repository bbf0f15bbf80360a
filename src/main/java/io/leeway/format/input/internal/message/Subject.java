package io.leeway.format.input.internal.message;

import static io.leeway.format.input.internal.message.ValueField.AVAILABLE;
import static io.leeway.format.input.internal.message.ValueField.CARBON_PRICE;
import static io.leeway.format.input.internal.message.ValueField.COP;
import static io.leeway.format.input.internal.message.ValueField.CURTAILED;
import static io.leeway.format.input.internal.message.ValueField.ELECTRICITY;
import static io.leeway.format.input.internal.message.ValueField.EXPORT_MAX;
import static io.leeway.format.input.internal.message.ValueField.EXPORT_PRICE;
import static io.leeway.format.input.internal.message.ValueField.FIXED_POWER;
import static io.leeway.format.input.internal.message.ValueField.FUEL_PRICE;
import static io.leeway.format.input.internal.message.ValueField.GAS;
import static io.leeway.format.input.internal.message.ValueField.GAS_PRICE;
import static io.leeway.format.input.internal.message.ValueField.HEAT;
import static io.leeway.format.input.internal.message.ValueField.IMPORT_FEE;
import static io.leeway.format.input.internal.message.ValueField.IMPORT_MAX;
import static io.leeway.format.input.internal.message.ValueField.IMPORT_PRICE;
import static io.leeway.format.input.internal.message.ValueField.MODE;
import static io.leeway.format.input.internal.message.ValueField.OBSERVED_ELECTRICITY;
import static io.leeway.format.input.internal.message.ValueField.OBSERVED_HEAT;
import static io.leeway.format.input.internal.message.ValueField.OBSERVED_IMPORT;
import static io.leeway.format.input.internal.message.ValueField.OBSERVED_REACTIVE;
import static io.leeway.format.input.internal.message.ValueField.OBSERVED_SCALE;
import static io.leeway.format.input.internal.message.ValueField.PEAK_SO_FAR;
import static io.leeway.format.input.internal.message.ValueField.POWER;
import static io.leeway.format.input.internal.message.ValueField.REACTIVE;
import static io.leeway.format.input.internal.message.ValueField.REACTIVE_AVAILABLE;
import static io.leeway.format.input.internal.message.ValueField.SCALE;
import static io.leeway.format.input.internal.message.ValueField.SPEED;
import static io.leeway.format.input.internal.message.ValueField.STORED;
import static io.leeway.format.input.internal.message.ValueField.STORED_PERCENT;
import static io.leeway.format.input.internal.message.ValueField.TAP_POSITION;
import static io.leeway.format.input.internal.message.ValueField.TEMPERATURE;
import static io.leeway.format.input.internal.message.ValueField.UNIT_POWER;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.MessageType;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.BadInputException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a message is about, apart from its times and numbers. JSON and CSV both build their messages through it.
 *
 * @param id the site, hub, bus, gas node, feeder, line or limiter; empty for prices
 * @param name of a hub's unit that has an id of its own, or of the fuel that a column gives the price of
 */
public record Subject(
        MessageType type,
        @Nullable LoadPlace place,
        @Nullable AssetUnit unit,
        String id,
        @Nullable String name) {
    public static final Subject PRICES = new Subject(MessageType.PRICE, null, null, "", null);

    private static final Map<String, AssetUnit> HUB_UNITS = Stream.of(AssetUnit.values())
            .filter(unit -> Assets.kindOf(unit).isPresent())
            .collect(Collectors.toMap(unit -> Words.fold(unit.name()), unit -> unit));

    /** Worked out once, since every value of every message is checked against them. */
    private static final Map<AssetUnit, List<ValueField>> ASSET_QUANTITIES = Stream.of(AssetUnit.values())
            .collect(Collectors.toMap(
                    unit -> unit,
                    unit -> quantities(MessageType.ASSET).stream()
                            .filter(quantity -> Assets.fieldsOf(unit).contains(quantity.key()))
                            .toList()));

    /** The quantities of one interval. */
    public record Entry(
            Instant start, @Nullable Instant end, Map<ValueField, Double> values, Map<String, Double> fuels) {
        public Entry(Instant start, @Nullable Instant end, Map<ValueField, Double> values) {
            this(start, end, values, Map.of());
        }

        @Nullable
        Double get(ValueField quantity) {
            return values.get(quantity);
        }
    }

    public static Subject wind(MessageType type, String site) {
        return new Subject(type, null, null, site, null);
    }

    public static Subject load(LoadPlace place, String id) {
        return new Subject(MessageType.LOAD, place, null, id, null);
    }

    public static Subject asset(AssetUnit unit, String id) {
        return new Subject(MessageType.ASSET, null, unit, id, null);
    }

    public static Subject hubUnit(String hub, String name) {
        var ofKind = HUB_UNITS.get(Words.fold(name));
        return ofKind != null ? asset(ofKind, hub) : new Subject(MessageType.ASSET, null, AssetUnit.NAMED, hub, name);
    }

    public static Subject of(InputMessage.Asset asset) {
        return new Subject(MessageType.ASSET, null, asset.unit(), asset.id(), asset.name());
    }

    public static Subject fuel(String name) {
        return new Subject(MessageType.PRICE, null, null, "", name);
    }

    /** The id of its hub's unit or the name of its fuel; empty for anything else. */
    public String part() {
        return name != null ? name : unit != null && Assets.inHub(unit) ? Words.camelCase(unit) : "";
    }

    /** Every quantity of a type of message, whatever it is about. */
    static List<ValueField> quantities(MessageType type) {
        return switch (type) {
            case WIND_FORECAST, WIND_OBSERVATION -> List.of(SPEED, POWER);
            case LOAD ->
                List.of(
                        ELECTRICITY,
                        REACTIVE,
                        HEAT,
                        GAS,
                        SCALE,
                        OBSERVED_ELECTRICITY,
                        OBSERVED_REACTIVE,
                        OBSERVED_SCALE,
                        OBSERVED_IMPORT,
                        OBSERVED_HEAT,
                        TEMPERATURE);
            case PRICE ->
                List.of(
                        IMPORT_PRICE,
                        EXPORT_PRICE,
                        GAS_PRICE,
                        CARBON_PRICE,
                        PEAK_SO_FAR,
                        IMPORT_FEE,
                        FUEL_PRICE,
                        TEMPERATURE);
            case ASSET ->
                List.of(
                        AVAILABLE,
                        COP,
                        STORED,
                        STORED_PERCENT,
                        UNIT_POWER,
                        MODE,
                        FIXED_POWER,
                        REACTIVE_AVAILABLE,
                        TAP_POSITION,
                        IMPORT_MAX,
                        EXPORT_MAX,
                        ValueField.TAKES_SETPOINTS);
        };
    }

    /** The quantities that mean something here: a bus has no heat load, and a line no level. */
    List<ValueField> quantities() {
        if (place != null) {
            return switch (place) {
                case HUB ->
                    List.of(ELECTRICITY, REACTIVE, HEAT, OBSERVED_ELECTRICITY, OBSERVED_REACTIVE, OBSERVED_HEAT);
                case BUS -> List.of(ELECTRICITY, REACTIVE, OBSERVED_ELECTRICITY, OBSERVED_REACTIVE);
                case GAS_NODE -> List.of(GAS);
                case FEEDER ->
                    List.of(
                            ELECTRICITY,
                            REACTIVE,
                            SCALE,
                            OBSERVED_ELECTRICITY,
                            OBSERVED_REACTIVE,
                            OBSERVED_SCALE,
                            OBSERVED_IMPORT);
            };
        }
        if (unit != null) {
            return Objects.requireNonNull(ASSET_QUANTITIES.get(unit));
        }
        return quantities(type);
    }

    /** The key under which a message names its subject. */
    public String key() {
        if (place != null) {
            return Words.camelCase(place);
        }
        return unit == null || unit == AssetUnit.WIND ? "site" : Assets.inHub(unit) ? "hub" : Words.camelCase(unit);
    }

    /** Whether the quantity is a limit, so that its lowest value in a step holds for all of it. */
    public boolean limits(ValueField quantity) {
        return unit == AssetUnit.LINE
                || unit == AssetUnit.LIMITER
                || unit == AssetUnit.GRID
                || (unit == AssetUnit.WIND && quantity == FIXED_POWER);
    }

    /** Whether the quantity is a meter's reading, which is known only when its interval has ended. */
    public boolean meters(ValueField quantity) {
        return switch (quantity) {
            case OBSERVED_ELECTRICITY, OBSERVED_REACTIVE, OBSERVED_SCALE, OBSERVED_IMPORT, OBSERVED_HEAT, UNIT_POWER ->
                true;
            default -> type == MessageType.WIND_OBSERVATION;
        };
    }

    public boolean takes(ValueField quantity) {
        return quantities().contains(quantity)
                || (quantity == TEMPERATURE && type == MessageType.LOAD)
                || (quantity == CURTAILED && type == MessageType.WIND_OBSERVATION);
    }

    public double checked(ValueField quantity, double value) {
        if (!takes(quantity)) {
            var what = part().isEmpty() ? key() : "hub's unit";
            throw new BadInputException(quantity.key() + " does not apply to a " + what + ", which takes " + keys());
        }
        if (quantity == POWER && value < 0 && type == MessageType.WIND_FORECAST) {
            throw new BadInputException("powerMw must not be negative, but is " + Decimals.print(value));
        }
        return quantity.checked(value);
    }

    String keys() {
        return quantities().stream().map(ValueField::key).collect(Collectors.joining(", "));
    }

    public InputMessage message(String system, Instant issuedAt, List<Entry> entries) {
        return switch (type) {
            case WIND_FORECAST ->
                new InputMessage.WindForecast(system, issuedAt, id, each(entries, Subject::windValue));
            case WIND_OBSERVATION ->
                new InputMessage.WindObservation(system, issuedAt, id, each(entries, Subject::windValue));
            case LOAD ->
                new InputMessage.Load(
                        system, issuedAt, Objects.requireNonNull(place), id, each(entries, Subject::loadValue));
            case PRICE -> new InputMessage.Price(system, issuedAt, each(entries, this::priceValue));
            case ASSET ->
                new InputMessage.Asset(
                        system, issuedAt, Objects.requireNonNull(unit), id, each(entries, Subject::assetValue), name);
        };
    }

    private static <T> List<T> each(List<Entry> entries, Function<Entry, T> value) {
        return entries.stream().map(value).toList();
    }

    private static InputMessage.WindValue windValue(Entry entry) {
        return new InputMessage.WindValue(
                entry.start(),
                entry.get(SPEED),
                entry.get(POWER),
                entry.values().getOrDefault(CURTAILED, 0.0) > 0,
                entry.end());
    }

    private static InputMessage.LoadValue loadValue(Entry entry) {
        if (entry.get(SCALE) != null && entry.get(ELECTRICITY) != null) {
            throw new BadInputException("a feeder takes scale or electricityMw, but " + entry.start() + " has both");
        }
        if (entry.get(OBSERVED_SCALE) != null && entry.get(OBSERVED_ELECTRICITY) != null) {
            throw new BadInputException(
                    "a feeder takes observedScale or observedElectricityMw, but " + entry.start() + " has both");
        }
        return new InputMessage.LoadValue(
                entry.start(),
                entry.get(ELECTRICITY),
                entry.get(REACTIVE),
                entry.get(HEAT),
                entry.get(GAS),
                entry.get(SCALE),
                entry.get(OBSERVED_ELECTRICITY),
                entry.get(OBSERVED_REACTIVE),
                entry.get(OBSERVED_SCALE),
                entry.get(OBSERVED_IMPORT),
                entry.end(),
                entry.get(TEMPERATURE),
                entry.get(OBSERVED_HEAT));
    }

    private InputMessage.PriceValue priceValue(Entry entry) {
        var ownFuel = entry.get(FUEL_PRICE);
        return new InputMessage.PriceValue(
                entry.start(),
                entry.get(IMPORT_PRICE),
                entry.get(EXPORT_PRICE),
                entry.get(GAS_PRICE),
                entry.get(CARBON_PRICE),
                entry.get(PEAK_SO_FAR),
                entry.end(),
                entry.get(IMPORT_FEE),
                name != null && ownFuel != null ? Map.of(name, ownFuel) : entry.fuels(),
                entry.get(TEMPERATURE));
    }

    private static InputMessage.AssetValue assetValue(Entry entry) {
        var mode = entry.get(MODE);
        var takesSetpoints = entry.get(ValueField.TAKES_SETPOINTS);
        return new InputMessage.AssetValue(
                entry.start(),
                entry.get(AVAILABLE),
                entry.get(COP),
                entry.get(STORED),
                entry.get(UNIT_POWER),
                mode == null ? null : ValueField.MODES.get(mode.intValue()),
                entry.get(FIXED_POWER),
                entry.get(REACTIVE_AVAILABLE),
                entry.get(TAP_POSITION),
                entry.end(),
                entry.get(STORED_PERCENT),
                entry.get(IMPORT_MAX),
                entry.get(EXPORT_MAX),
                takesSetpoints == null ? null : takesSetpoints > 0);
    }
}
