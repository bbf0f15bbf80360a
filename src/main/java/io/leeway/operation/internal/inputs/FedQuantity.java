package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.MessageType;
import io.leeway.system.DemandPoint;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a load, price or asset message can set. The constants' names are part of the stored state. */
public enum FedQuantity {
    HUB_ELECTRICITY(MessageType.LOAD, "electricity load"),
    HUB_REACTIVE(MessageType.LOAD, "reactive load"),
    HUB_HEAT(MessageType.LOAD, "heat load"),
    BUS_ELECTRICITY(MessageType.LOAD, "electricity load"),
    BUS_REACTIVE(MessageType.LOAD, "reactive load"),
    FEEDER_SCALE(MessageType.LOAD, "feeder load"),
    FEEDER_REACTIVE_SCALE(MessageType.LOAD, "reactive feeder load"),
    NODE_GAS(MessageType.LOAD, "gas load"),
    IMPORT_PRICE(MessageType.PRICE, "import price"),
    EXPORT_PRICE(MessageType.PRICE, "export price"),
    GAS_PRICE(MessageType.PRICE, "gas price"),
    CARBON_PRICE(MessageType.PRICE, "carbon price"),
    IMPORT_FEE(MessageType.PRICE, "import fee"),
    /** At the fuel's name. */
    FUEL_PRICE(MessageType.PRICE, "price"),
    TEMPERATURE(MessageType.PRICE, "temperature"),
    SITE_ORDER(MessageType.ASSET, "order"),
    LINE_AVAILABLE(MessageType.ASSET, "availability of the line"),
    LIMITER_AVAILABLE(MessageType.ASSET, "availability of the limiter"),
    IMPORT_MAX(MessageType.ASSET, "import limit"),
    EXPORT_MAX(MessageType.ASSET, "export limit"),
    /** These six are of a hub's unit, whose name stands for the {@code %s}. */
    UNIT_COP(MessageType.ASSET, "COP"),
    UNIT_LEVEL(MessageType.ASSET, "%s level"),
    UNIT_AVAILABLE(MessageType.ASSET, "availability of the %s"),
    UNIT_REACTIVE(MessageType.ASSET, "availability of the %s's reactive control"),
    UNIT_OBSERVED(MessageType.ASSET, "reading of the %s"),
    UNIT_ORDER(MessageType.ASSET, "order"),
    WIND_AVAILABLE(MessageType.ASSET, "availability"),
    TAP_CHANGER_AVAILABLE(MessageType.ASSET, "availability of the tap changer"),
    TAP_POSITION(MessageType.ASSET, "tap position"),
    WIND_REACTIVE(MessageType.ASSET, "availability of reactive control"),

    OBSERVED_IMPORT(MessageType.LOAD, "metered import"),
    PEAK_SO_FAR(MessageType.PRICE, "peak so far"),
    /** Leeway's own note of the month's peak in steps that it no longer keeps. */
    PEAK_CARRIED(MessageType.PRICE, "carried peak"),
    /** Leeway's own note of when it first planned with a peak charge, which is the month that the system file speaks of. */
    PEAK_FIRST_PLANNED(MessageType.PRICE, "first month"),
    /**
     * These four are Leeway's own notes of plant that does not follow: the most and the least that a unit is planned at, the cap
     * that a site ignores, and where a tap stays. Each holds until the next, and {@link #ORDER_LIFTED} ends it.
     */
    UNIT_CEILING(MessageType.ASSET, "ceiling"),
    UNIT_FLOOR(MessageType.ASSET, "floor"),
    CAP_IGNORED(MessageType.ASSET, "ignored cap"),
    TAP_STUCK(MessageType.ASSET, "stuck tap"),
    /** These three are notes of the same form, of plant that its setpoints are said not to reach. */
    UNIT_UNREACHED(MessageType.ASSET, "word of the %s"),
    SITE_UNREACHED(MessageType.ASSET, "word of the site"),
    TAP_UNREACHED(MessageType.ASSET, "word of the tap changer");

    /** An order is stored as the power that it fixes, or as one of these two. */
    public static final double ORDER_TO_RUN = Double.POSITIVE_INFINITY;

    public static final double ORDER_LIFTED = Double.NEGATIVE_INFINITY;

    private final MessageType type;
    private final String words;

    FedQuantity(MessageType type, String words) {
        this.type = type;
        this.words = words;
    }

    /** The series that forecasts a demand. */
    public static Series forecastOf(DemandPoint point) {
        var quantity = switch (point.place()) {
            case FEEDER -> point.reactive() ? FEEDER_REACTIVE_SCALE : FEEDER_SCALE;
            case BUS -> point.reactive() ? BUS_REACTIVE : BUS_ELECTRICITY;
            case HUB -> point.reactive() ? HUB_REACTIVE : HUB_ELECTRICITY;
            case HEAT -> HUB_HEAT;
        };
        return quantity.at(point.id());
    }

    /** Whether it is read at a moment, and does not hold for an interval. */
    boolean momentary() {
        return switch (this) {
            case UNIT_LEVEL,
                    TAP_POSITION,
                    PEAK_SO_FAR,
                    PEAK_CARRIED,
                    PEAK_FIRST_PLANNED,
                    UNIT_CEILING,
                    UNIT_FLOOR,
                    CAP_IGNORED,
                    TAP_STUCK,
                    UNIT_UNREACHED,
                    SITE_UNREACHED,
                    TAP_UNREACHED -> true;
            default -> false;
        };
    }

    /** Whether it is a reading that may be set aside. */
    boolean metered() {
        return this == UNIT_LEVEL || this == UNIT_OBSERVED || this == OBSERVED_IMPORT || this == PEAK_SO_FAR;
    }

    /** This quantity at one place; prices have none. */
    public Series at(String id) {
        return new Series(this, id, null);
    }

    public Series of(HubUnit unit) {
        return new Series(this, unit.hub(), unit.unit());
    }

    /** For a quantity of a hub's unit, {@code id} is the hub's. */
    public record Series(
            FedQuantity quantity, String id, @Nullable UnitId unit) {
        private static final String UNIT = "UNIT";
        private static final String STORED_COP = "COP";

        /** A unit's is named after its kind, as in BOILER_ORDER, and then any id of its own, with slashes escaped. */
        String storedName() {
            if (unit == null) {
                return quantity.name();
            }
            var ofKind = quantity == UNIT_COP
                    ? STORED_COP
                    : quantity.name().replace(UNIT, unit.kind().name());
            return unit.namedAfterKind()
                    ? ofKind
                    : ofKind + ":" + unit.name().replace("%", "%25").replace("/", "%2F");
        }

        static Series stored(String name, String id) {
            String[] parts = name.split(":", 2);
            var ofKind = parts[0].equals(STORED_COP) ? UnitKind.HEAT_PUMP + "_" + STORED_COP : parts[0];
            int last = Math.max(0, ofKind.lastIndexOf('_'));
            return Stream.of(UnitKind.values())
                    .filter(kind -> kind.name().equals(ofKind.substring(0, last)))
                    .map(kind -> parts.length == 1
                            ? UnitId.of(kind)
                            : new UnitId(kind, parts[1].replace("%2F", "/").replace("%25", "%")))
                    .map(unit -> valueOf(UNIT + ofKind.substring(last)).of(unit.at(id)))
                    .findFirst()
                    .orElseGet(() -> valueOf(name).at(id));
        }

        public Feed feed() {
            return new Feed(quantity.type, quantity.type == MessageType.PRICE ? "" : id);
        }

        /** The start of a reason, such as "hub2: no heat load". */
        public String missing() {
            return (id.isEmpty() ? "" : id + ": ") + "no "
                    + (unit == null ? quantity.words : quantity.words.formatted(unit.words()));
        }
    }
}
