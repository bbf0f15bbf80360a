package io.leeway.system.internal.unit;

import static io.leeway.system.internal.unit.Carrier.ELECTRICITY;
import static io.leeway.system.internal.unit.Carrier.GAS;
import static io.leeway.system.internal.unit.Carrier.HEAT;
import static io.leeway.system.internal.unit.Carrier.OUTSIDE;

import java.util.List;
import java.util.stream.Stream;

/**
 * All that tells one kind of unit from another. A kind with no output is a store of its carrier. Hubs list their units in this
 * order, and the constants' names are part of the stored state.
 */
public enum UnitKind {
    CHP(
            "chp",
            "CHP",
            "chpGasMw",
            "CHP gas",
            GAS,
            new Output(ELECTRICITY, "electricEfficiency", 1),
            new Output(HEAT, "heatEfficiency", Output.CONDENSING)),
    HEAT_PUMP("heatPump", "heat pump", "heatPumpPowerMw", "Heat pump", ELECTRICITY, new Output(HEAT, "cop", 20)),
    BOILER("boiler", "boiler", "boilerGasMw", "Boiler gas", GAS, new Output(HEAT, "efficiency", Output.CONDENSING)),
    HEAT_STORE("heatStore", "heat store", "heatStoreMw", "Into heat store", HEAT),
    BATTERY("battery", "battery", "batteryMw", "Into battery", ELECTRICITY),
    POWER_TO_GAS(
            "powerToGas",
            "power-to-gas unit",
            "powerToGasMw",
            "Power-to-gas",
            ELECTRICITY,
            new Output(GAS, "efficiency", 1)),
    ELECTRIC_BOILER(
            "electricBoiler",
            "electric boiler",
            "electricBoilerPowerMw",
            "Electric boiler",
            ELECTRICITY,
            new Output(HEAT, "efficiency", 1)),
    HEAT_SOURCE("heatSource", "heat source", "heatSourceMw", "Heat source", OUTSIDE, new Output(HEAT, "", 1)),
    /** A unit of the hub that sends, though files and messages list it apart from the hubs. */
    HEAT_LINK("heatLink", "heat link", "sentMw", "Heat sent", HEAT, new Output(OUTSIDE, "", 1));

    /** All but the heat link. */
    public static final List<UnitKind> WITHIN_HUB =
            Stream.of(values()).filter(kind -> kind != HEAT_LINK).toList();

    /** What a kind makes, the system file's key, if any, for how much of it comes of each MW of input, and the most that can. */
    public record Output(Carrier carrier, String key, double mostPerMw) {
        /** A condensing unit can pass 100% of the net calorific value. */
        static final double CONDENSING = 1.11;
    }

    /** Its name in system files and messages, and in sentences. */
    public final String key;

    public final String words;

    /** The name of its setpoint in messages, and in tables. */
    public final String field;

    public final String heading;

    /** What its setpoint is a power of, unless it burns another fuel than gas. */
    public final Carrier input;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    public final List<Output> outputs;

    UnitKind(String key, String words, String field, String heading, Carrier input, Output... outputs) {
        this.key = key;
        this.words = words;
        this.field = field;
        this.heading = heading;
        this.input = input;
        this.outputs = List.of(outputs);
    }

    public boolean stores() {
        return outputs.isEmpty();
    }

    public boolean makes(Carrier carrier) {
        for (var output : outputs) {
            if (output.carrier == carrier) {
                return true;
            }
        }
        return false;
    }

    public boolean uses(Carrier carrier) {
        return input == carrier || makes(carrier);
    }

    /** An engine drives a generator. It is slow to follow a new setpoint, and its heat is a by-product. */
    public boolean engine() {
        return makes(ELECTRICITY);
    }

    /** Whether it may have a generator or an inverter that takes a reactive setpoint. */
    public boolean feedsIn() {
        return engine() || (stores() && input == ELECTRICITY);
    }

    /** The system file's key for one end of its range, which is "min" or "max". */
    public String rangeKey(String end) {
        return end
                + switch (this) {
                    case CHP, BOILER -> "GasMw";
                    case HEAT_SOURCE -> "HeatMw";
                    case HEAT_LINK -> "Mw";
                    default -> "PowerMw";
                };
    }
}
