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

    /** Input: constant power drawn at each bus, by lane. */
    final double[][] demand;

    final double[][] reactiveDemand;

    /** Input: the voltage that each grid connection holds in p.u., by lane. */
    final double[][] gridVoltage;

    /** Power that the section delivers to each bus; at a grid connection, the power imported. */
    final double[][] active;

    final double[][] reactive;
    final double[][] squaredVoltage;

    private final double[][] squaredCurrent;
    private final double[] change;
    private double toleranceMw;
    private final double[][] activeBefore;
    private final double[] scratch;

    FlowBatch(Feeder feeder, int lanes) {
        this.feeder = feeder;
        this.lanes = lanes;
        reactiveDemand = new double[feeder.size()][lanes];
        gridVoltage = new double[feeder.grids().size()][lanes];
        for (int grid = 0; grid < gridVoltage.length; grid++) {
            Arrays.fill(gridVoltage[grid], feeder.grids().get(grid).voltagePu());
        }
        change = new double[lanes];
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
        this.toleranceMw = toleranceMw;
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
    void setDemand(double[] demandMw, double[] demandMvar) {
        for (int bus = 0; bus < demand.length; bus++) {
            Arrays.fill(demand[bus], demandMw[bus]);
            Arrays.fill(reactiveDemand[bus], demandMvar[bus]);
        }
    }

    /** After {@link #setDemand}, makes a bus's own loads larger by these shares of themselves, by lane. */
    void raiseLoads(int bus, double[] activeShare, double[] reactiveShare) {
        Lanes.addScaled(demand[bus], feeder.consumption(bus).getReal(), activeShare);
        Lanes.addScaled(reactiveDemand[bus], feeder.consumption(bus).getImaginary(), reactiveShare);
    }

    /** Whether a lane's sweeps had come to rest when the last solve ended. */
    boolean converged(int lane) {
        return change[lane] <= toleranceMw;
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
            if (bus < grids) {
                for (int lane = 0; lane < lanes; lane++) {
                    squaredVoltage[bus][lane] = gridVoltage[bus][lane] * gridVoltage[bus][lane];
                }
            } else {
                var section = feeder.section(bus);
                Lanes.affine(
                        squaredVoltage[bus], section.turns() * section.turns(), squaredVoltage[section.parent()], 0);
            }
        }
    }

    private void sweepBackward() {
        for (int bus = 0; bus < feeder.size(); bus++) {
            System.arraycopy(demand[bus], 0, active[bus], 0, lanes);
            System.arraycopy(reactiveDemand[bus], 0, reactive[bus], 0, lanes);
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
        Arrays.fill(change, 0);
        for (int grid = 0; grid < activeBefore.length; grid++) {
            Lanes.combine(scratch, 1, active[grid], 1, reactive[grid]);
            Lanes.raiseToDifference(change, scratch, activeBefore[grid]);
            System.arraycopy(scratch, 0, activeBefore[grid], 0, lanes);
        }
        return Lanes.largest(change);
    }
}
