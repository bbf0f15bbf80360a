package io.leeway.physics.internal.risk;

import io.leeway.physics.internal.sweep.FlowBatch;

/** How one limit, of any carrier, is read from solved outcomes. Its excess is negative while there is room. */
public interface Gauge {
    /** For every lane, a figure that rises with the excess and needs no square root; it may be put in the scratch. */
    double[] measure(FlowBatch batch, double[] scratch);

    double excessOf(double measure);

    double measureOf(double excess);

    /** A quick test that no lane's measure passes a gate. It may say no when none does. */
    default boolean staysBelow(double gate, FlowBatch batch) {
        return false;
    }

    /** For a limit that holds both ways, whether a lane presses on it towards the grid. */
    default boolean towardsGrid(FlowBatch batch, int lane) {
        return false;
    }

    /** Outcomes with more room than this, in excess, are of no interest to an optimiser that takes small steps. */
    default double watchedRoom() {
        return 0.25;
    }

    /** Roughly the power that removes one of excess. */
    double mwPerExcess();

    String unit();

    double unitsPerExcess();
}
