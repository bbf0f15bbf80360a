package io.leeway.format.input.internal.message;

import static io.leeway.format.input.internal.message.ValueField.AVAILABLE;
import static io.leeway.format.input.internal.message.ValueField.CARBON_PRICE;
import static io.leeway.format.input.internal.message.ValueField.COP;
import static io.leeway.format.input.internal.message.ValueField.CURTAILED;
import static io.leeway.format.input.internal.message.ValueField.ELECTRICITY;
import static io.leeway.format.input.internal.message.ValueField.EXPORT_PRICE;
import static io.leeway.format.input.internal.message.ValueField.FIXED_POWER;
import static io.leeway.format.input.internal.message.ValueField.GAS;
import static io.leeway.format.input.internal.message.ValueField.GAS_PRICE;
import static io.leeway.format.input.internal.message.ValueField.HEAT;
import static io.leeway.format.input.internal.message.ValueField.IMPORT_PRICE;
import static io.leeway.format.input.internal.message.ValueField.MODE;
import static io.leeway.format.input.internal.message.ValueField.OBSERVED_ELECTRICITY;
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
import static io.leeway.format.input.internal.message.ValueField.TAP_POSITION;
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
 * @param id the site, hub, bus, gas node or feeder; empty for prices
 */
public record Subject(
        MessageType type,
        @Nullable LoadPlace place,
        @Nullable AssetUnit unit,
        String id) {
    public static final Subject PRICES = new Subject(MessageType.PRICE, null, null, "");

    private static final Map<String, AssetUnit> HUB_UNITS = Stream.of(AssetUnit.values())
            .filter(unit -> Assets.unitOf(unit).isPresent())
            .collect(Collectors.toMap(unit -> Words.fold(unit.name()), unit -> unit));

    /** Worked out once, since every value of every message is checked against them. */
    private static final Map<AssetUnit, List<ValueField>> ASSET_QUANTITIES = Stream.of(AssetUnit.values())
            .collect(Collectors.toMap(
                    unit -> unit,
                    unit -> quantities(MessageType.ASSET).stream()
                            .filter(quantity -> Assets.fieldsOf(unit).contains(quantity.key()))
                            .toList()));

    /** The quantities of one interval. */
    public record Entry(Instant start, @Nullable Instant end, Map<ValueField, Double> values) {
        @Nullable
        Double get(ValueField quantity) {
            return values.get(quantity);
        }
    }

    public static Subject wind(MessageType type, String site) {
        return new Subject(type, null, null, site);
    }

    public static Subject load(LoadPlace place, String id) {
        return new Subject(MessageType.LOAD, place, null, id);
    }

    public static Subject asset(AssetUnit unit, String id) {
        return new Subject(MessageType.ASSET, null, unit, id);
    }

    public static AssetUnit hubUnit(String name) {
        var unit = HUB_UNITS.get(Words.fold(name));
        if (unit == null) {
            throw new BadInputException("unit must be one of "
                    + HUB_UNITS.values().stream().sorted().map(Words::camelCase).collect(Collectors.joining(", "))
                    + ", not " + Words.quote(name));
        }
        return unit;
    }

    public static boolean isHubUnit(String name) {
        return HUB_UNITS.containsKey(Words.fold(name));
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
                        OBSERVED_IMPORT);
            case PRICE -> List.of(IMPORT_PRICE, EXPORT_PRICE, GAS_PRICE, CARBON_PRICE, PEAK_SO_FAR);
            case ASSET ->
                List.of(AVAILABLE, COP, STORED, UNIT_POWER, MODE, FIXED_POWER, REACTIVE_AVAILABLE, TAP_POSITION);
        };
    }

    /** The quantities that mean something here: a bus has no heat load, and a boiler no level. */
    List<ValueField> quantities() {
        if (place != null) {
            return switch (place) {
                case HUB -> List.of(ELECTRICITY, REACTIVE, HEAT, OBSERVED_ELECTRICITY, OBSERVED_REACTIVE);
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
        if (unit == AssetUnit.TAP_CHANGER) {
            return "tapChanger";
        }
        return unit == null || unit == AssetUnit.WIND ? "site" : "hub";
    }

    /** Whether the quantity is a meter's reading, which is known only when its interval has ended. */
    public boolean meters(ValueField quantity) {
        return switch (quantity) {
            case OBSERVED_ELECTRICITY, OBSERVED_REACTIVE, OBSERVED_SCALE, OBSERVED_IMPORT, UNIT_POWER -> true;
            default -> type == MessageType.WIND_OBSERVATION;
        };
    }

    public boolean takes(ValueField quantity) {
        return quantities().contains(quantity) || (quantity == CURTAILED && type == MessageType.WIND_OBSERVATION);
    }

    public double checked(ValueField quantity, double value) {
        if (!takes(quantity)) {
            var what = unit == null || unit == AssetUnit.WIND ? key() : Words.camelCase(unit);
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
            case PRICE -> new InputMessage.Price(system, issuedAt, each(entries, Subject::priceValue));
            case ASSET ->
                new InputMessage.Asset(
                        system, issuedAt, Objects.requireNonNull(unit), id, each(entries, Subject::assetValue));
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
                entry.end());
    }

    private static InputMessage.PriceValue priceValue(Entry entry) {
        return new InputMessage.PriceValue(
                entry.start(),
                entry.get(IMPORT_PRICE),
                entry.get(EXPORT_PRICE),
                entry.get(GAS_PRICE),
                entry.get(CARBON_PRICE),
                entry.get(PEAK_SO_FAR),
                entry.end());
    }

    private static InputMessage.AssetValue assetValue(Entry entry) {
        var mode = entry.get(MODE);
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
                entry.end());
    }
}
