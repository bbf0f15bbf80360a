package io.leeway.physics;

import io.leeway.system.Rating;
import org.apache.commons.math3.complex.Complex;

/** Power at both ends of one branch in every lane of a solved batch, positive away from the grid. */
final class CircuitFlow {
    private static final double LEAST_SQUARED_VOLTAGE = 0.01;

    final double[] parentActive;
    final double[] parentReactive;
    final double[] childActive;
    final double[] childReactive;
    private final double[] squaredCurrent;
    private final FlowBatch batch;

    CircuitFlow(FlowBatch batch) {
        this.batch = batch;
        parentActive = new double[batch.lanes];
        parentReactive = new double[batch.lanes];
        childActive = new double[batch.lanes];
        childReactive = new double[batch.lanes];
        squaredCurrent = new double[batch.lanes];
    }

    void compute(Feeder.Circuit circuit) {
        int bus = circuit.bus();
        double[] childVoltage = batch.squaredVoltage[bus];
        var share = circuit.share();
        Lanes.combine(childActive, share.getReal(), batch.active[bus], -share.getImaginary(), batch.reactive[bus]);
        Lanes.combine(childReactive, share.getImaginary(), batch.active[bus], share.getReal(), batch.reactive[bus]);
        addShunt(childActive, childReactive, 1, circuit.circulating(), childVoltage);
        Lanes.sumOfSquares(squaredCurrent, childActive, childReactive);
        Lanes.divide(squaredCurrent, childVoltage, LEAST_SQUARED_VOLTAGE);
        Lanes.combine(parentActive, 1, childActive, circuit.impedance().getReal(), squaredCurrent);
        Lanes.combine(parentReactive, 1, childReactive, circuit.impedance().getImaginary(), squaredCurrent);
        addShunt(parentActive, parentReactive, 1, circuit.parentShunt(), parentVoltage(circuit));
        addShunt(childActive, childReactive, -1, circuit.childShunt(), childVoltage);
    }

    /** The larger end's loading: MW as it is, and apparent power or per-unit current squared. */
    void loading(Feeder.Circuit circuit, Rating.Unit unit, double[] result) {
        compute(circuit);
        if (unit == Rating.Unit.MW) {
            Lanes.largerMagnitude(result, parentActive, childActive);
            return;
        }
        Lanes.sumOfSquares(result, parentActive, parentReactive);
        Lanes.sumOfSquares(squaredCurrent, childActive, childReactive);
        if (unit == Rating.Unit.A) {
            Lanes.divide(result, parentVoltage(circuit), LEAST_SQUARED_VOLTAGE);
            Lanes.divide(squaredCurrent, batch.squaredVoltage[circuit.bus()], LEAST_SQUARED_VOLTAGE);
            double tap = circuit.branch().tap();
            double[] fromEnd = circuit.fromParent() ? result : squaredCurrent;
            Lanes.affine(fromEnd, tap * tap, fromEnd, 0);
        }
        Lanes.largerMagnitude(result, result, squaredCurrent);
    }

    private double[] parentVoltage(Feeder.Circuit circuit) {
        return batch.squaredVoltage[batch.feeder.section(circuit.bus()).parent()];
    }

    private static void addShunt(
            double[] active, double[] reactive, double sign, Complex shunt, double[] squaredVoltage) {
        if (shunt.getReal() != 0 || shunt.getImaginary() != 0) {
            Lanes.addScaled(active, sign * shunt.getReal(), squaredVoltage);
            Lanes.addScaled(reactive, sign * shunt.getImaginary(), squaredVoltage);
        }
    }
}
