package io.leeway.operation;

import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.WindForecast;
import io.leeway.operation.InputMessage.WindObservation;
import io.leeway.operation.InputMessage.WindValue;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.Hub;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What can be done to an input message of any type. */
public final class Messages {
    private Messages() {}

    /** The message's values, in its own order. */
    public static List<? extends InputMessage.Value> values(InputMessage message) {
        if (message instanceof WindForecast forecast) {
            return forecast.values();
        } else if (message instanceof WindObservation observation) {
            return observation.values();
        } else if (message instanceof Load load) {
            return load.values();
        } else if (message instanceof Price price) {
            return price.values();
        }
        return ((Asset) message).values();
    }

    /** The starts of the message's values, in its own order. */
    public static List<Instant> starts(InputMessage message) {
        return values(message).stream().map(InputMessage.Value::start).toList();
    }

    /** Whether any of its values was metered. */
    public static boolean holdsReading(InputMessage message) {
        return message instanceof WindObservation
                || values(message).stream()
                        .anyMatch(value -> (value instanceof InputMessage.LoadValue load && load.metered())
                                || (value instanceof InputMessage.AssetValue asset
                                        && (asset.observedMw() != null
                                                || asset.storedMwh() != null
                                                || asset.storedPercent() != null)));
    }

    /** How long values with no end last: the longest part of an hour on which all their starts fall. */
    public static Duration spacing(InputMessage message) {
        long seconds = Duration.ofHours(1).toSeconds();
        for (var value : values(message)) {
            long rest = value.end() == null ? Math.floorMod(value.start().getEpochSecond(), seconds) : 0;
            while (rest != 0) {
                long next = seconds % rest;
                seconds = rest;
                rest = next;
            }
        }
        return Duration.ofSeconds(seconds);
    }

    /** The same values in as many messages as it takes for none to hold more than {@code most}. */
    public static List<InputMessage> split(InputMessage message, int most) {
        int size = starts(message).size();
        if (size <= most) {
            return List.of(message);
        }
        return IntStream.iterate(0, from -> from < size, from -> from + most)
                .mapToObj(from -> copy(message, from, Math.min(size, from + most), Duration.ZERO))
                .toList();
    }

    static InputMessage shift(InputMessage message, Duration by) {
        return copy(message, 0, starts(message).size(), by);
    }

    private static InputMessage copy(InputMessage message, int from, int to, Duration by) {
        var issuedAt = message.issuedAt().plus(by);
        var system = message.system();
        // A part of a message may imply longer values than the whole does.
        var spacing = spacing(message);
        boolean statesEnds = to - from < values(message).size() && spacing.toHours() < 1;
        Function<InputMessage.Value, @Nullable Instant> end = value -> {
            var stated = value.end();
            if (stated != null) {
                return stated.plus(by);
            }
            return statesEnds ? value.start().plus(spacing).plus(by) : null;
        };
        Function<WindValue, WindValue> wind = v -> v.during(v.start().plus(by), end.apply(v));
        if (message instanceof WindForecast m) {
            return new WindForecast(system, issuedAt, m.site(), map(m.values().subList(from, to), wind));
        } else if (message instanceof WindObservation m) {
            return new WindObservation(
                    system, issuedAt, m.site(), map(m.values().subList(from, to), wind));
        } else if (message instanceof Load m) {
            var values =
                    map(m.values().subList(from, to), v -> v.during(v.start().plus(by), end.apply(v)));
            return new Load(system, issuedAt, m.place(), m.id(), values);
        } else if (message instanceof Price m) {
            var values =
                    map(m.values().subList(from, to), v -> v.during(v.start().plus(by), end.apply(v)));
            return new Price(system, issuedAt, values);
        }
        var m = (Asset) message;
        var values = map(m.values().subList(from, to), v -> v.during(v.start().plus(by), end.apply(v)));
        return new Asset(system, issuedAt, m.unit(), m.id(), values, m.name());
    }

    /** The {@code unit} of an asset message, which is also the unit's key in a system file. */
    public static String unitName(AssetUnit unit) {
        return Assets.kindOf(unit)
                .map(kind -> kind.key)
                .orElse(
                        unit == AssetUnit.TAP_CHANGER
                                ? "tapChanger"
                                : unit.name().toLowerCase(Locale.ROOT));
    }

    /**
     * The hub's unit of that kind, if it has one.
     *
     * @deprecated It knows only the first six kinds; use the accessors of {@link Hub}.
     */
    @Deprecated(since = "0.3.0")
    public static @Nullable Object unitOf(Hub hub, AssetUnit unit) {
        return switch (unit) {
            case CHP -> hub.chp();
            case HEAT_PUMP -> hub.heatPump();
            case BOILER -> hub.boiler();
            case HEAT_STORE -> hub.heatStore();
            case BATTERY -> hub.battery();
            case POWER_TO_GAS -> hub.powerToGas();
            default -> null;
        };
    }

    private static <T, R> List<R> map(List<T> values, Function<T, R> each) {
        return values.stream().map(each).toList();
    }
}
