package io.leeway.physics.internal.risk;

import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.sweep.FlowBatch;

/** A bus's voltage against the upper or the lower edge of its band. Its excess is in p.u. */
public record VoltageGauge(int bus, boolean upper, double boundPu, double mwPerExcess) implements Gauge {
    @Override
    public double[] measure(FlowBatch batch, double[] scratch) {
        return upper ? batch.squaredVoltage[bus] : Lanes.negated(scratch, batch.squaredVoltage[bus]);
    }

    @Override
    public double excessOf(double measure) {
        return Math.copySign(Math.sqrt(Math.abs(measure)), measure) - signedBoundPu();
    }

    @Override
    public double measureOf(double excess) {
        double voltage = signedBoundPu() + excess;
        return voltage * Math.abs(voltage);
    }

    private double signedBoundPu() {
        return upper ? boundPu : -boundPu;
    }

    @Override
    public boolean staysBelow(double gate, FlowBatch batch) {
        return upper
                ? Lanes.allBelow(batch.squaredVoltage[bus], gate)
                : Lanes.allAbove(batch.squaredVoltage[bus], -gate);
    }

    @Override
    public double watchedRoom() {
        return 0.02;
    }

    @Override
    public String unit() {
        return "p.u.";
    }

    @Override
    public double unitsPerExcess() {
        return 1;
    }
}
