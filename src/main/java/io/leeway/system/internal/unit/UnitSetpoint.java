package io.leeway.system.internal.unit;

import java.util.function.DoubleUnaryOperator;
import lombok.With;

/**
 * What one unit is told.
 *
 * @param inputMw for a store, positive when it charges
 * @param mvar positive when fed in
 */
public record UnitSetpoint(
        @With UnitId unit,
        @With double inputMw,
        double heatRejectedMw,
        @With double mvar) {
    public static UnitSetpoint of(UnitId unit, double inputMw) {
        return new UnitSetpoint(unit, inputMw, 0, 0);
    }

    public boolean idle() {
        return inputMw == 0 && heatRejectedMw == 0 && mvar == 0;
    }

    /** With each of its figures put through the same function. */
    public UnitSetpoint map(DoubleUnaryOperator each) {
        return new UnitSetpoint(
                unit, each.applyAsDouble(inputMw), each.applyAsDouble(heatRejectedMw), each.applyAsDouble(mvar));
    }
}
