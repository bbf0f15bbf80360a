package io.leeway.physics.internal.lanes;

import io.leeway.physics.Feeder;
import java.util.Arrays;

/** The powers and voltages of a feeder for several cases at once, one in each lane. Rows are by bus or end. */
public class LaneFlows {
    /** Below this, the voltage has collapsed. */
    public static final double LEAST_SQUARED_VOLTAGE = 0.16;

    public final Feeder feeder;
    public final int lanes;

    /** Input: constant power drawn at each bus. */
    public final double[][] demand;

    public final double[][] reactiveDemand;

    /** Input: the voltage that each grid connection holds in p.u. */
    public final double[][] gridVoltage;

    /** Power that the section delivers to each end; at a grid connection, the power imported. */
    public final double[][] active;

    public final double[][] reactive;
    public final double[][] squaredVoltage;

    /** In the section that feeds each bus, but for the backbone's. */
    public final double[][] squaredCurrent;

    protected LaneFlows(Feeder feeder, int lanes) {
        this.feeder = feeder;
        this.lanes = lanes;
        demand = new double[feeder.size()][lanes];
        reactiveDemand = new double[feeder.size()][lanes];
        gridVoltage = new double[feeder.grids().size()][lanes];
        for (int grid = 0; grid < gridVoltage.length; grid++) {
            Arrays.fill(gridVoltage[grid], feeder.grids().get(grid).voltagePu());
        }
        active = new double[feeder.ends()][lanes];
        reactive = new double[feeder.ends()][lanes];
        squaredVoltage = new double[feeder.ends()][];
        Arrays.setAll(
                squaredVoltage,
                end -> end < feeder.size()
                        ? new double[lanes]
                        : squaredVoltage[feeder.wiring().busAt(end)]);
        squaredCurrent = new double[feeder.size()][lanes];
    }
}
