package io.leeway.physics.internal.risk;

import io.leeway.physics.internal.sweep.FlowBatch;

/**
 * A limit that a limiter keeps. What the limiter could still trim counts as room, so the limit comes near only as the sites run
 * out. Otherwise every outcome in which the limiter acts would seem to sit on the limit, and the optimiser would stop there.
 */
public record GuardedGauge(Gauge plain, int limiter) implements Gauge {
    @Override
    public double[] measure(FlowBatch batch, double[] scratch) {
        double[] spareMw = batch.controllers.limiters.get(limiter).spareMw();
        double[] measure = plain.measure(batch, scratch);
        for (int lane = 0; lane < scratch.length; lane++) {
            scratch[lane] = spareMw[lane] > 0 && batch.converged(lane)
                    ? measureOf(Math.max(-1, excessOf(measure[lane]) - spareMw[lane] / mwPerExcess()))
                    : measure[lane];
        }
        return scratch;
    }

    @Override
    public double excessOf(double measure) {
        return plain.excessOf(measure);
    }

    @Override
    public double measureOf(double excess) {
        return plain.measureOf(excess);
    }

    @Override
    public boolean towardsGrid(FlowBatch batch, int lane) {
        return plain.towardsGrid(batch, lane);
    }

    @Override
    public double mwPerExcess() {
        return plain.mwPerExcess();
    }

    @Override
    public String unit() {
        return plain.unit();
    }

    @Override
    public double unitsPerExcess() {
        return plain.unitsPerExcess();
    }
}
