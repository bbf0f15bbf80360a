package io.leeway.physics.internal.risk;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.sweep.FlowBatch;
import io.leeway.system.Rating;

/** The loading of a branch at its more loaded end. Its excess is a share of the rating. */
public record LineGauge(Feeder.Circuit circuit, Rating rating, double mwPerExcess) implements Gauge {
    @Override
    public double[] measure(FlowBatch batch, double[] scratch) {
        batch.circuits.loading(circuit, rating.unit(), scratch);
        return scratch;
    }

    @Override
    public double excessOf(double measure) {
        return (rating.unit() == Rating.Unit.MW ? measure : Math.sqrt(measure)) / mwPerExcess - 1;
    }

    @Override
    public double measureOf(double excess) {
        double loading = mwPerExcess * (1 + excess);
        return rating.unit() == Rating.Unit.MW ? loading : loading * Math.abs(loading);
    }

    @Override
    public boolean staysBelow(double gate, FlowBatch batch) {
        return rating.unit() == Rating.Unit.A && gate > 0 && batch.circuits.mostCurrent(circuit) < Math.sqrt(gate);
    }

    @Override
    public boolean towardsGrid(FlowBatch batch, int lane) {
        return batch.active[circuit.bus()][lane] < 0;
    }

    @Override
    public String unit() {
        return rating.unit().name();
    }

    @Override
    public double unitsPerExcess() {
        return rating.limit();
    }
}
