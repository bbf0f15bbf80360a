package io.leeway.physics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact AC power flow of a feeder for several cases at once, one in each lane, by backward and forward sweeps over
 * the branch-flow equations. Between the two, {@link BackboneFlow} solves whatever loops and moving taps there are. Each
 * inner loop runs along the lanes and is kept short, so that the JIT vectorises it.
 */
final class FlowBatch {
    private static final int MAX_SWEEPS = 60;

    /** Wide angles and generators that work against each other slow a backbone down. It goes on while it gains. */
    private static final int MAX_BACKBONE_SWEEPS = 900;

    /** Enough for a tap changer to cross its range and come back. Regulators that still move then are hunting. */
    private static final int MAX_TAP_ROUNDS = 64;

    /** Past voltage collapse there is no solution; these bounds keep the answer finite and sloping the right way. */
    static final double LEAST_SQUARED_VOLTAGE = 0.16;

    private static final double MOST_SQUARED_CURRENT = 1e8;

    final Feeder feeder;
    final int lanes;

    /** Input: constant power drawn at each bus, by lane. */
    final double[][] demand;

    final double[][] reactiveDemand;

    /** Input: the voltage that each grid connection holds in p.u., by lane. */
    final double[][] gridVoltage;

    /** The transformers whose taps move, in the network's order, each with its own inputs by lane. */
    final List<MovingTap> taps;

    final RegulatingGenerators generators;

    /** Power that the section delivers to each end; at a grid connection, the power imported. */
    final double[][] active;

    final double[][] reactive;
    final double[][] squaredVoltage;

    private final double[][] squaredCurrent;
    private final double[] change;
    private final double[] lowestSquaredVoltage;
    private double toleranceMw;
    private final double[][] activeBefore;
    private final double[] scratch;
    private final Map<Integer, VoltageDependentLoad> dependentLoads = new TreeMap<>();
    private final @Nullable BackboneFlow backbone;

    /** The buses that are neither a grid connection's nor the backbone's, parents first. */
    private final int[] radial;

    private final Feeder.Section[] sections;

    private boolean bounded;

    FlowBatch(Feeder feeder, int lanes) {
        this.feeder = feeder;
        this.lanes = lanes;
        reactiveDemand = new double[feeder.size()][lanes];
        gridVoltage = new double[feeder.grids().size()][lanes];
        for (int grid = 0; grid < gridVoltage.length; grid++) {
            Arrays.fill(gridVoltage[grid], feeder.grids().get(grid).voltagePu());
        }
        change = new double[lanes];
        lowestSquaredVoltage = new double[lanes];
        demand = new double[feeder.size()][lanes];
        active = new double[feeder.ends()][lanes];
        reactive = new double[feeder.ends()][lanes];
        squaredVoltage = new double[feeder.ends()][];
        Arrays.setAll(
                squaredVoltage, end -> end < feeder.size() ? new double[lanes] : squaredVoltage[feeder.busAt(end)]);
        squaredCurrent = new double[feeder.size()][lanes];
        activeBefore = new double[feeder.grids().size()][lanes];
        scratch = new double[lanes];
        for (int bus = 0; bus < feeder.size(); bus++) {
            var model = feeder.bus(bus).loadModel();
            if (model != null) {
                dependentLoads.put(bus, new VoltageDependentLoad(feeder, bus, model, lanes));
            }
        }
        taps = feeder.tapped().stream()
                .map(circuit -> new MovingTap(feeder, circuit, lanes))
                .toList();
        generators = new RegulatingGenerators(feeder, lanes);
        int[] meshed = feeder.backbone().buses;
        radial = IntStream.range(feeder.grids().size(), feeder.size())
                .filter(bus -> Arrays.binarySearch(meshed, bus) < 0)
                .toArray();
        sections = Arrays.stream(radial).mapToObj(feeder::section).toArray(Feeder.Section[]::new);
        backbone = meshed.length == 0 ? null : new BackboneFlow(this);
    }

    /** Sweeps until no grid import moves by more than the tolerance, and says whether that is a solution. */
    boolean solve(double toleranceMw) {
        this.toleranceMw = toleranceMw;
        // Keeping the sweeps finite takes a third of their time, and is needed only near voltage collapse.
        bounded = false;
        if (solveFromFlat()) {
            return true;
        }
        bounded = true;
        return solveFromFlat();
    }

    private boolean solveFromFlat() {
        startFlat();
        boolean converged = settle();
        for (int round = 0; round < MAX_TAP_ROUNDS && regulateTaps(); round++) {
            converged = settle();
        }
        if (backbone != null) {
            backbone.finish();
        }
        Arrays.fill(lowestSquaredVoltage, Double.POSITIVE_INFINITY);
        for (int bus = 0; bus < feeder.size(); bus++) {
            Lanes.lowerTo(lowestSquaredVoltage, squaredVoltage[bus]);
        }
        for (int lane = 0; lane < lanes; lane++) {
            converged &= !collapsed(lane);
        }
        return converged;
    }

    private boolean regulateTaps() {
        boolean moved = false;
        for (var tap : taps) {
            moved |= tap.regulate(this);
        }
        return moved;
    }

    private boolean settle() {
        double earlierChange = Double.POSITIVE_INFINITY;
        for (int sweep = 1; sweep <= (backbone == null ? MAX_SWEEPS : MAX_BACKBONE_SWEEPS); sweep++) {
            sweepBackward();
            if (backbone != null) {
                backbone.sweep();
            }
            sweepForward();
            double largestChange = importChange();
            if (largestChange <= toleranceMw && sweep > 2) {
                return true;
            }
            if (!bounded && sweep > 1 && largestChange == Double.POSITIVE_INFINITY) {
                break;
            }
            if (sweep % (MAX_SWEEPS / 2) == 0) {
                if (sweep >= MAX_SWEEPS && !(largestChange < earlierChange / 2)) {
                    break;
                }
                earlierChange = largestChange;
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
        dependentLoads.values().forEach(VoltageDependentLoad::reset);
    }

    /** After {@link #setDemand}, makes a bus's own loads larger by these shares of themselves, by lane. */
    void raiseLoads(int bus, double[] activeShare, double[] reactiveShare) {
        Lanes.addScaled(demand[bus], feeder.consumption(bus).getReal(), activeShare);
        Lanes.addScaled(reactiveDemand[bus], feeder.consumption(bus).getImaginary(), reactiveShare);
        var dependent = dependentLoads.get(bus);
        if (dependent != null) {
            dependent.raise(activeShare, reactiveShare);
        }
    }

    /** Counts demand that was added at a bus among its own loads. Without reactive power, it has their power factor. */
    void followVoltage(int bus, double[] addedMw, double @Nullable [] addedMvar) {
        Objects.requireNonNull(dependentLoads.get(bus)).add(addedMw, addedMvar);
    }

    /** Whether a lane's sweeps had come to rest at a solution when the last solve ended. */
    boolean converged(int lane) {
        return change[lane] <= toleranceMw && !collapsed(lane);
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
        dependentLoads.values().forEach(load -> Lanes.addScaled(result, -1, load.moreMw));
    }

    boolean collapsed(int lane) {
        return !(lowestSquaredVoltage[lane] >= LEAST_SQUARED_VOLTAGE);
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
        taps.forEach(MovingTap::reset);
        generators.reset();
        if (backbone != null) {
            backbone.startFlat();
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
        dependentLoads.values().forEach(load -> load.draw(this));
        taps.forEach(tap -> tap.addShunt(this));
        generators.feedIn(this);
        for (int index = radial.length - 1; index >= 0; index--) {
            int bus = radial[index];
            var section = sections[index];
            if (bounded) {
                Lanes.sumOfSquares(squaredCurrent[bus], active[bus], reactive[bus]);
                divideBounded(squaredCurrent[bus], squaredVoltage[bus]);
            } else {
                Lanes.sumOfSquaresOver(squaredCurrent[bus], active[bus], reactive[bus], squaredVoltage[bus]);
            }
            Lanes.addWithScaled(active[section.parent()], active[bus], section.r(), squaredCurrent[bus]);
            Lanes.addWithScaled(reactive[section.parent()], reactive[bus], section.x(), squaredCurrent[bus]);
        }
    }

    private void sweepForward() {
        for (int index = 0; index < radial.length; index++) {
            int bus = radial[index];
            var section = sections[index];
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
        taps.forEach(tap -> tap.raiseToChange(change, this));
        generators.regulate(this, change);
        return Lanes.largest(change);
    }
}
