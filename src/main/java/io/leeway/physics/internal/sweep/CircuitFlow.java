package io.leeway.physics.internal.sweep;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.response.MovingTap;
import io.leeway.system.Rating;
import io.leeway.system.TransformerTaps;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;

/** Power at both ends of one branch in every lane of a solved batch, positive away from the grid. */
public final class CircuitFlow {
    private static final double LEAST_SQUARED_VOLTAGE = 0.01;

    /** The sweeps' currents are those at the voltages of one sweep earlier. */
    private static final double CURRENT_MARGIN = 1.02;

    /** No band reaches beyond this. */
    private static final double HIGHEST_PU = 2;

    public final double[] parentActive;
    public final double[] parentReactive;
    public final double[] childActive;
    public final double[] childReactive;
    private final double[] squaredCurrent;
    private final double[] innerVoltage;
    private final LaneFlows batch;
    private final Map<Integer, MovingTap> tapByEnd = new HashMap<>();

    CircuitFlow(LaneFlows batch, List<MovingTap> taps) {
        this.batch = batch;
        parentActive = new double[batch.lanes];
        parentReactive = new double[batch.lanes];
        childActive = new double[batch.lanes];
        childReactive = new double[batch.lanes];
        squaredCurrent = new double[batch.lanes];
        innerVoltage = new double[batch.lanes];
        taps.forEach(tap -> tapByEnd.put(tap.circuit.bus(), tap));
    }

    public void compute(Feeder.Circuit circuit) {
        int bus = circuit.bus();
        double[] childVoltage = voltage(circuit, false);
        var share = circuit.share();
        Lanes.combine(childActive, share.getReal(), batch.active[bus], -share.getImaginary(), batch.reactive[bus]);
        Lanes.combine(childReactive, share.getImaginary(), batch.active[bus], share.getReal(), batch.reactive[bus]);
        addShunt(childActive, childReactive, 1, circuit.circulating(), childVoltage);
        Lanes.sumOfSquares(squaredCurrent, childActive, childReactive);
        Lanes.divide(squaredCurrent, childVoltage, LEAST_SQUARED_VOLTAGE);
        Lanes.combine(parentActive, 1, childActive, circuit.impedance().getReal(), squaredCurrent);
        Lanes.combine(parentReactive, 1, childReactive, circuit.impedance().getImaginary(), squaredCurrent);
        addShunt(parentActive, parentReactive, 1, circuit.parentShunt(), voltage(circuit, true));
        addShunt(childActive, childReactive, -1, circuit.childShunt(), childVoltage);
    }

    /**
     * A bound on the per-unit current at either end of a branch in all lanes, from what the sweeps have already worked
     * out. It is infinite unless the branch is a line on its own in a radial section.
     */
    public double mostCurrent(Feeder.Circuit circuit) {
        int bus = circuit.bus();
        boolean alone = Math.abs(circuit.share().getReal() - 1) < 1e-9
                && Math.abs(circuit.share().getImaginary()) < 1e-9;
        if (!alone
                || circuit.branch().tap() != 1
                || bus >= batch.feeder.size()
                || Arrays.binarySearch(batch.feeder.backbone().buses, bus) >= 0) {
            return Double.POSITIVE_INFINITY;
        }
        return CURRENT_MARGIN * Math.sqrt(Lanes.largest(batch.squaredCurrent[bus]))
                + HIGHEST_PU * circuit.childShunt().abs();
    }

    /** The larger end's loading: MW as it is, and apparent power or per-unit current squared. */
    public void loading(Feeder.Circuit circuit, Rating.Unit unit, double[] result) {
        compute(circuit);
        if (unit == Rating.Unit.MW) {
            Lanes.largerMagnitude(result, parentActive, childActive);
            return;
        }
        Lanes.sumOfSquares(result, parentActive, parentReactive);
        Lanes.sumOfSquares(squaredCurrent, childActive, childReactive);
        if (unit == Rating.Unit.A) {
            Lanes.divide(result, voltage(circuit, true), LEAST_SQUARED_VOLTAGE);
            Lanes.divide(squaredCurrent, voltage(circuit, false), LEAST_SQUARED_VOLTAGE);
            double tap = circuit.branch().tap();
            double[] fromEnd = circuit.fromParent() ? result : squaredCurrent;
            Lanes.affine(fromEnd, tap * tap, fromEnd, 0);
        }
        Lanes.largerMagnitude(result, result, squaredCurrent);
        var moving = unit == Rating.Unit.A ? tapByEnd.get(circuit.bus()) : null;
        if (moving != null && moving.taps.side() == TransformerTaps.Side.TO) {
            Lanes.multiply(result, moving.innerRatio);
            Lanes.multiply(result, moving.innerRatio);
        }
    }

    /** The squared voltage at one end of the fixed circuit, which is behind the tap where one moves. */
    private double[] voltage(Feeder.Circuit circuit, boolean atParent) {
        double[] atBus = batch.squaredVoltage[
                atParent ? batch.feeder.section(circuit.bus()).parent() : circuit.bus()];
        var moving = tapByEnd.isEmpty() ? null : tapByEnd.get(circuit.bus());
        if (moving == null || moving.atParent != atParent) {
            return atBus;
        }
        System.arraycopy(atBus, 0, innerVoltage, 0, atBus.length);
        Lanes.multiply(innerVoltage, moving.innerRatio);
        Lanes.multiply(innerVoltage, moving.innerRatio);
        return innerVoltage;
    }

    private static void addShunt(
            double[] active, double[] reactive, double sign, Complex shunt, double[] squaredVoltage) {
        if (shunt.getReal() != 0 || shunt.getImaginary() != 0) {
            Lanes.addScaled(active, sign * shunt.getReal(), squaredVoltage);
            Lanes.addScaled(reactive, sign * shunt.getImaginary(), squaredVoltage);
        }
    }
}
