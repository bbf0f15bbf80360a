package io.leeway.physics.internal.sweep;

import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.response.Response;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps one part of a batch until it comes to rest. Each plain radial feeder is a part, so that it takes no more sweeps
 * than it needs. Those with loops or responses make one part together.
 */
final class PartFlow {
    private static final int MAX_SWEEPS = 60;

    /** Wide angles, and generators or controllers that work against each other, slow the sweeps down. They go on while they gain. */
    private static final int MAX_SLOW_SWEEPS = 900;

    /** Enough for a tap changer to cross its range and come back. Regulators that still move then are hunting, which is no solution. */
    private static final int MAX_STEPS = 64;

    /** By lane, how far the last sweep moved it, and its lowest squared voltage. */
    final double[] change;

    final double[] lowestSquaredVoltage;

    private final FlowBatch batch;
    private final int[] buses;
    private final int grids;

    private final RadialSweeps radial;
    private final @Nullable BackboneFlow backbone;
    private final List<Response> responses;
    private final double[][] importBefore;
    private final double[] scratch;

    /** The inputs of the last solve if every lane had the same, and otherwise none. */
    private double[] steadyInputs = new double[0];

    /** The buses are in rising order. A plain feeder is given no responses. */
    PartFlow(FlowBatch batch, int[] buses, List<Response> responses) {
        this.batch = batch;
        this.buses = buses;
        this.responses = responses;
        var feeder = batch.feeder;
        grids = (int)
                Arrays.stream(buses).filter(bus -> bus < feeder.grids().size()).count();
        int[] meshed = feeder.backbone().buses;
        IntPredicate isRadial = bus -> bus >= feeder.grids().size() && Arrays.binarySearch(meshed, bus) < 0;
        var responding =
                responses.stream().flatMapToInt(Response::buses).boxed().collect(Collectors.toSet());
        radial = new RadialSweeps(batch, buses, isRadial, isRadial.negate().or(responding::contains));
        backbone = responses.isEmpty() || meshed.length == 0 ? null : new BackboneFlow(batch);
        change = new double[batch.lanes];
        lowestSquaredVoltage = new double[batch.lanes];
        importBefore = new double[grids][batch.lanes];
        scratch = new double[batch.lanes];
    }

    /** A feeder with nothing uncertain on it gets the same inputs batch after batch, and keeps its solution. */
    void solve(double toleranceMw) {
        double[] inputs = responses.isEmpty() ? inputsOfAllLanes(toleranceMw) : new double[0];
        if (inputs.length > 0 && Arrays.equals(inputs, steadyInputs)) {
            return;
        }
        steadyInputs = inputs;
        // Keeping the sweeps finite takes a third of their time, and is needed only near voltage collapse.
        if (!solveFromFlat(toleranceMw, false)) {
            solveFromFlat(toleranceMw, true);
        }
    }

    private double[] inputsOfAllLanes(double toleranceMw) {
        for (int bus : buses) {
            if (!Lanes.allEqual(batch.demand[bus]) || !Lanes.allEqual(batch.reactiveDemand[bus])) {
                return new double[0];
            }
        }
        var inputs = new double[2 * buses.length + 2];
        for (int index = 0; index < buses.length; index++) {
            inputs[2 * index] = batch.demand[buses[index]][0];
            inputs[2 * index + 1] = batch.reactiveDemand[buses[index]][0];
        }
        inputs[inputs.length - 2] = batch.gridVoltage[buses[0]][0];
        inputs[inputs.length - 1] = toleranceMw;
        return Lanes.allEqual(batch.gridVoltage[buses[0]]) ? inputs : new double[0];
    }

    private boolean solveFromFlat(double toleranceMw, boolean bounded) {
        startFlat();
        boolean converged = settle(toleranceMw, bounded);
        var stepping = step();
        for (int round = 0; round < MAX_STEPS && !stepping.isEmpty(); round++) {
            converged = settle(toleranceMw, bounded);
            stepping = step();
        }
        stepping.stream().forEach(lane -> change[lane] = Double.POSITIVE_INFINITY);
        converged &= stepping.isEmpty();
        if (backbone != null) {
            backbone.finish();
        }
        Arrays.fill(lowestSquaredVoltage, Double.POSITIVE_INFINITY);
        for (int bus : buses) {
            Lanes.lowerTo(lowestSquaredVoltage, batch.squaredVoltage[bus]);
        }
        for (double lowest : lowestSquaredVoltage) {
            converged &= lowest >= FlowBatch.LEAST_SQUARED_VOLTAGE;
        }
        return converged;
    }

    private void startFlat() {
        for (int index = 0; index < buses.length; index++) {
            double[] squared = batch.squaredVoltage[buses[index]];
            if (index < grids) {
                System.arraycopy(batch.gridVoltage[buses[index]], 0, squared, 0, squared.length);
                Lanes.multiply(squared, batch.gridVoltage[buses[index]]);
            } else {
                var section = batch.feeder.section(buses[index]);
                Lanes.affine(squared, section.turns() * section.turns(), batch.squaredVoltage[section.parent()], 0);
            }
        }
        responses.forEach(Response::start);
        if (backbone != null) {
            backbone.startFlat();
        }
    }

    /** Returns the lanes in which some response took a step. */
    private BitSet step() {
        var stepped = new BitSet();
        responses.forEach(response -> response.step(batch, stepped));
        return stepped;
    }

    private boolean settle(double toleranceMw, boolean bounded) {
        double earlierChange = Double.POSITIVE_INFINITY;
        boolean mayBeSlow = backbone != null || responses.contains(batch.controllers);
        for (int sweep = 1; sweep <= (mayBeSlow ? MAX_SLOW_SWEEPS : MAX_SWEEPS); sweep++) {
            double largestChange = sweep(bounded);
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

    /** Returns the largest change of active and reactive import together, since a feeder may lack resistance or reactance. */
    private double sweep(boolean bounded) {
        radial.prepare();
        responses.forEach(response -> response.draw(batch));
        radial.backward(bounded);
        if (backbone != null) {
            backbone.sweep(bounded);
        }
        radial.forward();
        if (backbone != null && !batch.controllers.limiters.isEmpty()) {
            // A limiter may measure one of its sections.
            backbone.finish();
        }
        Arrays.fill(change, 0);
        for (int grid = 0; grid < grids; grid++) {
            Lanes.combine(scratch, 1, batch.active[buses[grid]], 1, batch.reactive[buses[grid]]);
            Lanes.raiseToDifference(change, scratch, importBefore[grid]);
            System.arraycopy(scratch, 0, importBefore[grid], 0, scratch.length);
        }
        responses.forEach(response -> response.follow(batch, change));
        return Lanes.largest(change);
    }
}
