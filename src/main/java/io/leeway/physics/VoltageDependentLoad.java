package io.leeway.physics;

import io.leeway.system.LoadModel;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What the loads of one bus draw beyond their power at 1 p.u., in every lane of a batch. */
final class VoltageDependentLoad {
    private final int bus;
    private final LoadModel model;
    private final Complex stated;
    private final Complex consumption;
    private final double[] nominalMw;
    private final double[] nominalMvar;

    /** In the last sweep. */
    final double[] moreMw;

    VoltageDependentLoad(Feeder feeder, int bus, LoadModel model, int lanes) {
        this.bus = bus;
        this.model = model;
        consumption = feeder.consumption(bus);
        stated = model.withGenerators() ? feeder.load(bus) : consumption;
        nominalMw = new double[lanes];
        nominalMvar = new double[lanes];
        moreMw = new double[lanes];
        reset();
    }

    void reset() {
        Arrays.fill(nominalMw, stated.getReal());
        Arrays.fill(nominalMvar, stated.getImaginary());
    }

    void raise(double[] activeShare, double[] reactiveShare) {
        Lanes.addScaled(nominalMw, consumption.getReal(), activeShare);
        Lanes.addScaled(nominalMvar, consumption.getImaginary(), reactiveShare);
    }

    void add(double[] addedMw, double @Nullable [] addedMvar) {
        Lanes.addScaled(nominalMw, 1, addedMw);
        if (addedMvar != null) {
            Lanes.addScaled(nominalMvar, 1, addedMvar);
        } else if (consumption.getReal() != 0) {
            Lanes.addScaled(nominalMvar, consumption.getImaginary() / consumption.getReal(), addedMw);
        }
    }

    void draw(FlowBatch batch) {
        for (int lane = 0; lane < moreMw.length; lane++) {
            double squared = Math.max(batch.squaredVoltage[bus][lane], 0);
            double voltage = Math.sqrt(squared);
            moreMw[lane] =
                    nominalMw[lane] * (model.impedanceShare() * (squared - 1) + model.currentShare() * (voltage - 1));
            batch.active[bus][lane] += moreMw[lane];
            batch.reactive[bus][lane] += nominalMvar[lane]
                    * (model.reactiveImpedanceShare() * (squared - 1) + model.reactiveCurrentShare() * (voltage - 1));
        }
    }
}
