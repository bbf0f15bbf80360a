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
    WIND_AVAILABLE(MessageType.ASSET, "availability");

    private final MessageType type;
    private final String words;

    FedQuantity(MessageType type, String words) {
        this.type = type;
        this.words = words;
    }

    public static FedQuantity availabilityOf(AssetUnit unit) {
        return valueOf(unit.name() + "_AVAILABLE");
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
        return this == HEAT_STORE_LEVEL || this == BATTERY_LEVEL;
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
