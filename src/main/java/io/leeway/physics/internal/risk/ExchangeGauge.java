package io.leeway.physics.internal.risk;

import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.sweep.FlowBatch;

/** The import or the export at a grid connection. Its excess is a share of the limit, or in MW if that is below 1 MW. */
public record ExchangeGauge(int grid, boolean imports, double limitMw) implements Gauge {
    @Override
    public double[] measure(FlowBatch batch, double[] scratch) {
        return imports ? batch.active[grid] : Lanes.negated(scratch, batch.active[grid]);
    }

    @Override
    public double excessOf(double measure) {
        return (measure - limitMw) / mwPerExcess();
    }

    @Override
    public double measureOf(double excess) {
        return limitMw + excess * mwPerExcess();
    }

    @Override
    public double mwPerExcess() {
        return Math.max(limitMw, 1);
    }

    @Override
    public String unit() {
        return "MW";
    }

    @Override
    public double unitsPerExcess() {
        return mwPerExcess();
    }
}
