package io.leeway.physics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Slopes of the exact power flow in each hub's draw and then in each site's delivered power, by finite differences: one
 * lane for each, beside the unperturbed one.
 */
public final class Sensitivity {
    private static final double STEP_MW = 1e-4;
    private static final double TOLERANCE_MW = 1e-5;

    private final FlowBatch batch;
    private final CircuitFlow ends;
    private final double[] demand;
    private final double[] reactiveDemand;
    private final int[] hubBus;
    private final int[] siteBus;
    private double @Nullable [] solvedFor;

    Sensitivity(FlowBatch batch, double[] demand, double[] reactiveDemand, int[] hubBus, int[] siteBus) {
        this.reactiveDemand = reactiveDemand;
        this.batch = batch;
        this.demand = demand;
        this.hubBus = hubBus;
        this.siteBus = siteBus;
        ends = new CircuitFlow(batch);
    }

    public double[] ofImport(int grid, double[] deliveredMw) {
        solve(deliveredMw);
        return slopes(batch.active[grid]);
    }

    public double[] ofExcess(Limit limit, double[] deliveredMw) {
        solve(deliveredMw);
        double[] measure = limit.measure(batch, ends, new double[batch.lanes]);
        var excess = new double[measure.length];
        Arrays.setAll(excess, lane -> limit.excessOf(measure[lane]));
        return slopes(excess);
    }

    /** Limits along one path mostly ask about the same wind, and a flow for each would take quadratic time. */
    private void solve(double[] deliveredMw) {
        if (Arrays.equals(deliveredMw, solvedFor)) {
            return;
        }
        solvedFor = deliveredMw.clone();
        batch.setDemand(demand, reactiveDemand);
        for (int hub = 0; hub < hubBus.length; hub++) {
            batch.demand[hubBus[hub]][hub] += STEP_MW;
        }
        for (int site = 0; site < siteBus.length; site++) {
            double[] atBus = batch.demand[siteBus[site]];
            Lanes.affine(atBus, 1, atBus, -deliveredMw[site]);
            atBus[hubBus.length + site] -= STEP_MW;
        }
        batch.solve(TOLERANCE_MW);
    }

    private static double[] slopes(double[] lanes) {
        var slopes = new double[lanes.length - 1];
        Arrays.setAll(slopes, lane -> (lanes[lane] - lanes[slopes.length]) / STEP_MW);
        return slopes;
    }
}
