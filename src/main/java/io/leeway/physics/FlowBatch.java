package io.leeway.physics;

import java.util.Arrays;

/**
 * The exact AC power flow of a feeder for several cases at once, one in each lane, by backward and forward sweeps over
 * the branch-flow equations. Each inner loop runs along the lanes and is kept short, so that the JIT vectorises it.
 */
final class FlowBatch {
    private static final int MAX_SWEEPS = 60;

    /** Past voltage collapse there is no solution; these bounds keep the answer finite and sloping the right way. */
    private static final double LEAST_SQUARED_VOLTAGE = 0.16;

    private static final double MOST_SQUARED_CURRENT = 1e8;

    final Feeder feeder;
    final int lanes;

    /** Input: active power drawn at each bus, by lane. */
    final double[][] demand;

    /** Power that the section delivers to each bus; at a grid connection, the power imported. */
    final double[][] active;

    final double[][] reactive;
    final double[][] squaredVoltage;

    private final double[][] squaredCurrent;
    private final double[] reactiveDemand;
    private final double[][] activeBefore;
    private final double[] scratch;

    FlowBatch(Feeder feeder, double[] reactiveDemand, int lanes) {
        this.feeder = feeder;
        this.reactiveDemand = reactiveDemand;
        this.lanes = lanes;
        demand = new double[feeder.size()][lanes];
        active = new double[feeder.size()][lanes];
        reactive = new double[feeder.size()][lanes];
        squaredVoltage = new double[feeder.size()][lanes];
        squaredCurrent = new double[feeder.size()][lanes];
        activeBefore = new double[feeder.grids().size()][lanes];
        scratch = new double[lanes];
    }

    /** Sweeps until no grid import moves by more than the tolerance, and says whether that is a solution. */
    boolean solve(double toleranceMw) {
        startFlat();
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            sweepBackward();
            sweepForward();
            if (importChange() <= toleranceMw && sweep > 1) {
                return true;
            }
        }
        return false;
    }

    /** Gives every lane the same demand. */
    void setDemand(double[] demandMw) {
        for (int bus = 0; bus < demand.length; bus++) {
            Arrays.fill(demand[bus], demandMw[bus]);
        }
    }

    /** What is lost in each lane, in the branches and in shunts. */
    void losses(double[] result) {
        Arrays.fill(result, 0);
        for (int bus = 0; bus < feeder.size(); bus++) {
            Lanes.addScaled(result, -1, demand[bus]);
        }
        for (int grid = 0; grid < activeBefore.length; grid++) {
            Lanes.addScaled(result, 1, active[grid]);
        }
    }

    boolean collapsed(int lane) {
        return Arrays.stream(squaredVoltage).anyMatch(bus -> bus[lane] < LEAST_SQUARED_VOLTAGE);
    }

    private void startFlat() {
        int grids = feeder.grids().size();
        for (int bus = 0; bus < feeder.size(); bus++) {
            double flat = bus < grids
                    ? Math.pow(feeder.grids().get(bus).voltagePu(), 2)
                    : squaredVoltage[feeder.section(bus).parent()][0]
                            * Math.pow(feeder.section(bus).turns(), 2);
            Arrays.fill(squaredVoltage[bus], flat);
        }
    }

    private void sweepBackward() {
        for (int bus = 0; bus < feeder.size(); bus++) {
            System.arraycopy(demand[bus], 0, active[bus], 0, lanes);
            Arrays.fill(reactive[bus], reactiveDemand[bus]);
            var shunt = feeder.shunt(bus);
            if (shunt.getReal() != 0 || shunt.getImaginary() != 0) {
                Lanes.addScaled(active[bus], shunt.getReal(), squaredVoltage[bus]);
                Lanes.addScaled(reactive[bus], shunt.getImaginary(), squaredVoltage[bus]);
            }
        }
        for (int bus = feeder.size() - 1; bus >= feeder.grids().size(); bus--) {
            var section = feeder.section(bus);
            Lanes.sumOfSquares(squaredCurrent[bus], active[bus], reactive[bus]);
            divideBounded(squaredCurrent[bus], squaredVoltage[bus]);
            Lanes.addWithScaled(active[section.parent()], active[bus], section.r(), squaredCurrent[bus]);
            Lanes.addWithScaled(reactive[section.parent()], reactive[bus], section.x(), squaredCurrent[bus]);
        }
    }

    private void sweepForward() {
        for (int bus = feeder.grids().size(); bus < feeder.size(); bus++) {
            var section = feeder.section(bus);
            double r = section.r();
            double x = section.x();
            Lanes.combine(
                    squaredVoltage[bus],
                    section.turns() * section.turns(),
                    squaredVoltage[section.parent()],
                    -(r * r + x * x),
                    squaredCurrent[bus]);
            Lanes.addTwoScaled(squaredVoltage[bus], -2 * r, active[bus], -2 * x, reactive[bus]);
        }
    }

    private static void divideBounded(double[] squaredPower, double[] squaredVoltage) {
        for (int lane = 0; lane < squaredPower.length; lane++) {
            squaredPower[lane] = Math.min(
                    squaredPower[lane] / Math.max(squaredVoltage[lane], LEAST_SQUARED_VOLTAGE), MOST_SQUARED_CURRENT);
        }
    }

    /** Active and reactive import together, since a feeder may have no resistance or no reactance. */
    private double importChange() {
        double change = 0;
        for (int grid = 0; grid < activeBefore.length; grid++) {
            Lanes.combine(scratch, 1, active[grid], 1, reactive[grid]);
            change = Math.max(change, Lanes.largestDifference(scratch, activeBefore[grid]));
            System.arraycopy(scratch, 0, activeBefore[grid], 0, lanes);
        }
        return change;
    }
}
