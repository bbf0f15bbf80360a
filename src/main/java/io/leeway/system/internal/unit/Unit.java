package io.leeway.system.internal.unit;

/** A part of a hub that is told one power in each step: the input of a converter, or what a store takes in. */
public sealed interface Unit permits Converter, Storage {
    UnitId id();

    default UnitKind kind() {
        return id().kind();
    }

    /** What its setpoint is a power of. */
    default Carrier input() {
        return kind().input;
    }

    /** The lower end of its range. A converter can also be off. */
    double leastMw();

    double mostMw();

    /** The power that it can run at which is nearest to this one. */
    default double nearestMw(double powerMw) {
        return powerMw == 0 || leastMw() > mostMw() ? 0 : Math.max(leastMw(), Math.min(mostMw(), powerMw));
    }

    default double mostTakenMw(Carrier carrier) {
        return input() == carrier ? mostMw() : 0;
    }

    default boolean uses(Carrier carrier) {
        return input() == carrier || kind().makes(carrier);
    }

    /** What it adds to its hub's balance of a carrier at this setpoint; negative if it takes from it. */
    default double netMw(Carrier carrier, UnitSetpoint told) {
        return madeMw(carrier, told) - (input() == carrier ? told.inputMw() : 0);
    }

    double mostGivenMw(Carrier carrier);

    /** What it makes of a carrier at this setpoint and does not throw away. A store makes nothing. */
    double madeMw(Carrier carrier, UnitSetpoint told);

    /** What it costs for each hour at this setpoint, beside the energy that it takes. */
    double costPerHour(UnitSetpoint told);

    /** Whether it is sent a reactive setpoint, even one that can only be zero. */
    boolean hasReactiveSetpoint();

    /** Whether it is one of the controls that hold the voltage. */
    boolean controlsVoltage();

    /** The most reactive power, either way, at this input. */
    double mostMvar(double inputMw);

    /** Whether what it does in one step bears on the next. */
    boolean couplesSteps();

    /** With only this share of its rating in service. */
    Unit derated(double share);

    /** Built this many times as large. */
    Unit sized(double factor);

    /** With only this share of its reactive range in service. */
    Unit withReactiveShare(double share);
}
