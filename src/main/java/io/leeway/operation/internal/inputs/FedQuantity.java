package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.MessageType;
import io.leeway.system.DemandPoint;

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
    COP(MessageType.ASSET, "COP"),
    HEAT_STORE_LEVEL(MessageType.ASSET, "heat store level"),
    BATTERY_LEVEL(MessageType.ASSET, "battery level"),
    CHP_AVAILABLE(MessageType.ASSET, "availability of the CHP"),
    HEAT_PUMP_AVAILABLE(MessageType.ASSET, "availability of the heat pump"),
    BOILER_AVAILABLE(MessageType.ASSET, "availability of the boiler"),
    HEAT_STORE_AVAILABLE(MessageType.ASSET, "availability of the heat store"),
    BATTERY_AVAILABLE(MessageType.ASSET, "availability of the battery"),
    POWER_TO_GAS_AVAILABLE(MessageType.ASSET, "availability of power-to-gas"),
    WIND_AVAILABLE(MessageType.ASSET, "availability"),
    TAP_CHANGER_AVAILABLE(MessageType.ASSET, "availability of the tap changer"),
    TAP_POSITION(MessageType.ASSET, "tap position"),
    WIND_REACTIVE(MessageType.ASSET, "availability of reactive control"),
    CHP_REACTIVE(MessageType.ASSET, "availability of the CHP's reactive control"),
    BATTERY_REACTIVE(MessageType.ASSET, "availability of the battery's reactive control"),
    CHP_OBSERVED(MessageType.ASSET, "reading of the CHP"),
    HEAT_STORE_OBSERVED(MessageType.ASSET, "reading of the heat store"),
    BATTERY_OBSERVED(MessageType.ASSET, "reading of the battery"),
    CHP_ORDER(MessageType.ASSET, "order"),
    HEAT_PUMP_ORDER(MessageType.ASSET, "order"),
    BOILER_ORDER(MessageType.ASSET, "order"),
    HEAT_STORE_ORDER(MessageType.ASSET, "order"),
    BATTERY_ORDER(MessageType.ASSET, "order"),
    POWER_TO_GAS_ORDER(MessageType.ASSET, "order"),
    OBSERVED_IMPORT(MessageType.LOAD, "metered import"),
    PEAK_SO_FAR(MessageType.PRICE, "peak so far"),
    /** Leeway's own note of the month's peak in steps that it no longer keeps. */
    PEAK_CARRIED(MessageType.PRICE, "carried peak"),
    /** Leeway's own note of when it first planned with a peak charge, which is the month that the system file speaks of. */
    PEAK_FIRST_PLANNED(MessageType.PRICE, "first month");

    /** An order is stored as the power that it fixes, or as one of these two. */
    public static final double ORDER_TO_RUN = Double.POSITIVE_INFINITY;

    public static final double ORDER_LIFTED = Double.NEGATIVE_INFINITY;

    private final MessageType type;
    private final String words;

    FedQuantity(MessageType type, String words) {
        this.type = type;
        this.words = words;
    }

    public static FedQuantity availabilityOf(AssetUnit unit) {
        return valueOf(unit.name() + "_AVAILABLE");
    }

    public static FedQuantity reactiveOf(AssetUnit unit) {
        return valueOf(unit.name() + "_REACTIVE");
    }

    public static FedQuantity observedOf(AssetUnit unit) {
        return valueOf(unit.name() + "_OBSERVED");
    }

    public static FedQuantity orderOf(AssetUnit unit) {
        return valueOf(unit.name() + "_ORDER");
    }

    /** The series that forecasts a demand. */
    public static Series forecastOf(DemandPoint point) {
        var quantity = switch (point.place()) {
            case FEEDER -> point.reactive() ? FEEDER_REACTIVE_SCALE : FEEDER_SCALE;
            case BUS -> point.reactive() ? BUS_REACTIVE : BUS_ELECTRICITY;
            case HUB -> point.reactive() ? HUB_REACTIVE : HUB_ELECTRICITY;
        };
        return quantity.at(point.id());
    }

    /** Whether it is read at a moment, and does not hold for an interval. */
    boolean momentary() {
        return switch (this) {
            case HEAT_STORE_LEVEL, BATTERY_LEVEL, TAP_POSITION, PEAK_SO_FAR, PEAK_CARRIED, PEAK_FIRST_PLANNED -> true;
            default -> false;
        };
    }

    /** This quantity at one place; prices have none. */
    public Series at(String id) {
        return new Series(this, id);
    }

    public record Series(FedQuantity quantity, String id) {
        public Feed feed() {
            return new Feed(quantity.type, id);
        }

        /** The start of a reason, such as "hub2: no heat load". */
        public String missing() {
            return (id.isEmpty() ? "" : id + ": ") + "no " + quantity.words;
        }
    }
}
