package io.leeway.physics.internal.response;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.LoadModel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What the loads of one bus draw beyond their power at 1 p.u., in every lane of a batch. */
public final class VoltageDependentLoad implements Response {
    private final int bus;
    private final LoadModel model;
    private final Complex stated;
    private final Complex consumption;
    private final double[] nominalMw;
    private final double[] nominalMvar;

    /** In the last sweep. */
    public final double[] moreMw;

    public VoltageDependentLoad(Feeder feeder, int bus, LoadModel model, int lanes) {
        this.bus = bus;
        this.model = model;
        consumption = feeder.wiring().consumption().get(bus);
        stated = model.withGenerators() ? feeder.load(bus) : consumption;
        nominalMw = new double[lanes];
        nominalMvar = new double[lanes];
        moreMw = new double[lanes];
        reset();
    }

    public void reset() {
        Arrays.fill(nominalMw, stated.getReal());
        Arrays.fill(nominalMvar, stated.getImaginary());
    }

    public void raise(double[] activeShare, double[] reactiveShare) {
        Lanes.addScaled(nominalMw, consumption.getReal(), activeShare);
        Lanes.addScaled(nominalMvar, consumption.getImaginary(), reactiveShare);
    }

    public void add(double[] addedMw, double @Nullable [] addedMvar) {
        Lanes.addScaled(nominalMw, 1, addedMw);
        if (addedMvar != null) {
            Lanes.addScaled(nominalMvar, 1, addedMvar);
        } else if (consumption.getReal() != 0) {
            Lanes.addScaled(nominalMvar, consumption.getImaginary() / consumption.getReal(), addedMw);
        }
    }

    @Override
    public IntStream buses() {
        return IntStream.of(bus);
    }

    @Override
    public void draw(LaneFlows flows) {
        for (int lane = 0; lane < moreMw.length; lane++) {
            double squared = Math.max(flows.squaredVoltage[bus][lane], 0);
            double voltage = Math.sqrt(squared);
            moreMw[lane] =
                    nominalMw[lane] * (model.impedanceShare() * (squared - 1) + model.currentShare() * (voltage - 1));
            flows.active[bus][lane] += moreMw[lane];
            flows.reactive[bus][lane] += nominalMvar[lane]
                    * (model.reactiveImpedanceShare() * (squared - 1) + model.reactiveCurrentShare() * (voltage - 1));
        }
    }
}
