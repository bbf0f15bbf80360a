package io.leeway.format.input;

import static io.leeway.format.input.Quantity.AVAILABLE;
import static io.leeway.format.input.Quantity.CARBON_PRICE;
import static io.leeway.format.input.Quantity.COP;
import static io.leeway.format.input.Quantity.CURTAILED;
import static io.leeway.format.input.Quantity.ELECTRICITY;
import static io.leeway.format.input.Quantity.EXPORT_PRICE;
import static io.leeway.format.input.Quantity.GAS;
import static io.leeway.format.input.Quantity.GAS_PRICE;
import static io.leeway.format.input.Quantity.HEAT;
import static io.leeway.format.input.Quantity.IMPORT_PRICE;
import static io.leeway.format.input.Quantity.POWER;
import static io.leeway.format.input.Quantity.REACTIVE;
import static io.leeway.format.input.Quantity.SCALE;
import static io.leeway.format.input.Quantity.SPEED;
import static io.leeway.format.input.Quantity.STORED;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.MessageType;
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
record Subject(
        MessageType type,
        @Nullable LoadPlace place,
        @Nullable AssetUnit unit,
        String id) {
    static final Subject PRICES = new Subject(MessageType.PRICE, null, null, "");

    /** The quantities of one hour. */
    record Hour(Instant start, Map<Quantity, Double> values) {
        @Nullable
        Double get(Quantity quantity) {
            return values.get(quantity);
        }
    }

    static Subject wind(MessageType type, String site) {
        return new Subject(type, null, null, site);
    }

    static Subject load(LoadPlace place, String id) {
        return new Subject(MessageType.LOAD, place, null, id);
    }

    static Subject asset(AssetUnit unit, String id) {
        return new Subject(MessageType.ASSET, null, unit, id);
    }

    static AssetUnit hubUnit(String name) {
        var units = Stream.of(AssetUnit.values())
                .filter(unit -> unit != AssetUnit.WIND && unit != AssetUnit.TAP_CHANGER)
                .toList();
        return units.stream()
                .filter(unit -> Words.fold(unit.name()).equals(Words.fold(name)))
                .findAny()
                .orElseThrow(() -> new BadInputException("unit must be one of "
                        + units.stream().map(Words::camelCase).collect(Collectors.joining(", ")) + ", not "
                        + Words.quote(name)));
    }

    /** Every quantity of a type of message, whatever it is about. */
    static List<Quantity> quantities(MessageType type) {
        return switch (type) {
            case WIND_FORECAST, WIND_OBSERVATION -> List.of(SPEED, POWER);
            case LOAD -> List.of(ELECTRICITY, REACTIVE, HEAT, GAS, SCALE);
            case PRICE -> List.of(IMPORT_PRICE, EXPORT_PRICE, GAS_PRICE, CARBON_PRICE);
            case ASSET -> List.of(AVAILABLE, COP, STORED);
        };
    }

    /** The quantities that mean something here: a bus has no heat load, and a boiler no level. */
    List<Quantity> quantities() {
        if (place != null) {
            return switch (place) {
                case HUB -> List.of(ELECTRICITY, REACTIVE, HEAT);
                case BUS -> List.of(ELECTRICITY, REACTIVE);
                case GAS_NODE -> List.of(GAS);
                case FEEDER -> List.of(ELECTRICITY, REACTIVE, SCALE);
            };
        }
        if (unit != null) {
            return switch (unit) {
                case HEAT_PUMP -> List.of(AVAILABLE, COP);
                case HEAT_STORE, BATTERY -> List.of(AVAILABLE, STORED);
                case CHP, BOILER, POWER_TO_GAS, WIND, TAP_CHANGER -> List.of(AVAILABLE);
            };
        }
        return quantities(type);
    }

    /** The key under which a message names its subject. */
    String key() {
        if (place != null) {
            return Words.camelCase(place);
        }
        return unit == null || unit == AssetUnit.WIND ? "site" : "hub";
    }

    boolean takes(Quantity quantity) {
        return quantities().contains(quantity) || (quantity == CURTAILED && type == MessageType.WIND_OBSERVATION);
    }

    double checked(Quantity quantity, double value) {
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
        return quantities().stream().map(Quantity::key).collect(Collectors.joining(", "));
    }

    InputMessage message(String system, Instant issuedAt, List<Hour> hours) {
        return switch (type) {
            case WIND_FORECAST -> new InputMessage.WindForecast(system, issuedAt, id, each(hours, Subject::windValue));
            case WIND_OBSERVATION ->
                new InputMessage.WindObservation(system, issuedAt, id, each(hours, Subject::windValue));
            case LOAD ->
                new InputMessage.Load(
                        system, issuedAt, Objects.requireNonNull(place), id, each(hours, Subject::loadValue));
            case PRICE -> new InputMessage.Price(system, issuedAt, each(hours, Subject::priceValue));
            case ASSET ->
                new InputMessage.Asset(
                        system, issuedAt, Objects.requireNonNull(unit), id, each(hours, Subject::assetValue));
        };
    }

    private static <T> List<T> each(List<Hour> hours, Function<Hour, T> value) {
        return hours.stream().map(value).toList();
    }

    private static InputMessage.WindValue windValue(Hour hour) {
        return new InputMessage.WindValue(
                hour.start(), hour.get(SPEED), hour.get(POWER), hour.values().getOrDefault(CURTAILED, 0.0) > 0);
    }

    private static InputMessage.LoadValue loadValue(Hour hour) {
        if (hour.get(SCALE) != null && hour.get(ELECTRICITY) != null) {
            throw new BadInputException("a feeder takes scale or electricityMw, but " + hour.start() + " has both");
        }
        return new InputMessage.LoadValue(
                hour.start(),
                hour.get(ELECTRICITY),
                hour.get(REACTIVE),
                hour.get(HEAT),
                hour.get(GAS),
                hour.get(SCALE));
    }

    private static InputMessage.PriceValue priceValue(Hour hour) {
        return new InputMessage.PriceValue(
                hour.start(),
                hour.get(IMPORT_PRICE),
                hour.get(EXPORT_PRICE),
                hour.get(GAS_PRICE),
                hour.get(CARBON_PRICE));
    }

    private static InputMessage.AssetValue assetValue(Hour hour) {
        return new InputMessage.AssetValue(hour.start(), hour.get(AVAILABLE), hour.get(COP), hour.get(STORED));
    }
}
