package io.leeway.physics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact AC power flow of a feeder for several cases at once, one in each lane, by backward and forward sweeps over
 * the branch-flow equations. Between the two, {@link BackboneFlow} solves whatever loops and moving taps there are. Each
 * inner loop runs along the lanes and is kept short, so that the JIT vectorises it.
 */
final class FlowBatch {
    /** Below this, the voltage has collapsed. */
    static final double LEAST_SQUARED_VOLTAGE = 0.16;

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

    /** In the section that feeds each bus, but for the backbone's. */
    final double[][] squaredCurrent;

    final Map<Integer, VoltageDependentLoad> dependentLoads = new TreeMap<>();

    private final List<PartFlow> parts;
    private final double[] change;
    private final double[] lowestSquaredVoltage;
    private double toleranceMw;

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
        parts = parts();
    }

    private List<PartFlow> parts() {
        var special = IntStream.concat(
                        Arrays.stream(feeder.backbone().buses),
                        dependentLoads.keySet().stream().mapToInt(Integer::intValue))
                .mapToObj(feeder::firstGridOf)
                .collect(Collectors.toSet());
        var byPart = new TreeMap<Integer, IntStream.Builder>();
        for (int bus = 0; bus < feeder.size(); bus++) {
            int grid = feeder.firstGridOf(bus);
            byPart.computeIfAbsent(special.contains(grid) ? -1 : grid, part -> IntStream.builder())
                    .add(bus);
        }
        return byPart.entrySet().stream()
                .map(part -> new PartFlow(this, part.getValue().build().toArray(), part.getKey() >= 0))
                .toList();
    }

    /** Sweeps until no grid import moves by more than the tolerance, and says whether that is a solution. */
    boolean solve(double toleranceMw) {
        this.toleranceMw = toleranceMw;
        Arrays.fill(change, 0);
        Arrays.fill(lowestSquaredVoltage, Double.POSITIVE_INFINITY);
        for (var part : parts) {
            part.solve(toleranceMw);
            Lanes.raiseTo(change, part.change);
            Lanes.lowerTo(lowestSquaredVoltage, part.lowestSquaredVoltage);
        }
        boolean converged = true;
        for (int lane = 0; lane < lanes; lane++) {
            converged &= converged(lane);
        }
        return converged;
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
        for (int grid = 0; grid < gridVoltage.length; grid++) {
            Lanes.addScaled(result, 1, active[grid]);
        }
        dependentLoads.values().forEach(load -> Lanes.addScaled(result, -1, load.moreMw));
    }

    boolean collapsed(int lane) {
        return !(lowestSquaredVoltage[lane] >= LEAST_SQUARED_VOLTAGE);
    }
}
