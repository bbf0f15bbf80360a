package io.leeway.physics.internal.risk;

import io.leeway.physics.internal.gas.GasPressures;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.sweep.FlowBatch;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A gas node's pressure against one edge of its band, as the hubs' burners follow their heat. Its excess is in bar. */
public record PressureGauge(int node, boolean low, double mwPerExcess) implements Gauge {
    private GasPressures.@Nullable Excess excess(FlowBatch batch) {
        var pressures = batch.heat.pressures();
        return pressures == null ? null : (low ? pressures.low() : pressures.high()).get(node);
    }

    @Override
    public double[] measure(FlowBatch batch, double[] scratch) {
        var excess = Objects.requireNonNull(excess(batch));
        Arrays.fill(scratch, excess.plannedBar());
        for (int hub = 0; hub < excess.barPerMw().length; hub++) {
            Lanes.addScaled(scratch, excess.barPerMw()[hub], batch.heat.moreGasMw(hub));
        }
        return scratch;
    }

    @Override
    public boolean staysBelow(double gate, FlowBatch batch) {
        return excess(batch) == null;
    }

    @Override
    public double excessOf(double measure) {
        return measure;
    }

    @Override
    public double measureOf(double excess) {
        return excess;
    }

    @Override
    public double watchedRoom() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public String unit() {
        return "bar";
    }

    @Override
    public double unitsPerExcess() {
        return 1;
    }
}
