package io.leeway.physics.internal.risk;

import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.sweep.FlowBatch;

/** The heat that a hub lacks, or has too much of, when all its units have followed. Its excess is in MW. */
public record HeatGauge(int erringHub, boolean lack) implements Gauge {
    /** With the tolerance of every limit, a kilowatt may be left over. */
    public static final double SLACK_MW = 9e-4;

    @Override
    public double[] measure(FlowBatch batch, double[] scratch) {
        var followers = batch.heat.hub(erringHub).followers();
        var side = followers.side(lack ? 1 : -1);
        Lanes.affine(scratch, side.sign, batch.heat.errorMw(erringHub), side.sign * followers.lackMw() - side.roomMw());
        return scratch;
    }

    @Override
    public boolean staysBelow(double gate, FlowBatch batch) {
        return batch.heat.hub(erringHub).mostLeftMw(lack ? 1 : -1) < gate;
    }

    @Override
    public double excessOf(double measure) {
        return measure - SLACK_MW;
    }

    @Override
    public double measureOf(double excess) {
        return excess + SLACK_MW;
    }

    /** The optimiser knows the headroom that is needed without a tail, unless all limits share an allowance. */
    @Override
    public double watchedRoom() {
        return 0.02;
    }

    @Override
    public double mwPerExcess() {
        return 1;
    }

    @Override
    public String unit() {
        return "MW";
    }

    @Override
    public double unitsPerExcess() {
        return 1;
    }
}
