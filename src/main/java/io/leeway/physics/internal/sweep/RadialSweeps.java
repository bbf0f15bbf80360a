package io.leeway.physics.internal.sweep;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The backward and forward sweeps over the radial sections of some feeders, in every lane of a batch. Buses are visited
 * depth first and once each way, so that a large network's rows are still in the cache when they are needed again.
 */
final class RadialSweeps {
    private static final double MOST_SQUARED_CURRENT = 1e8;

    private final LaneFlows batch;

    /** The buses whose own powers are put in place before a sweep, since others add to them. */
    private final int[] prepared;

    /** Parents first. */
    private final Step[] steps;

    /** A bus and its section, with whether its row, and its parent's, already holds anything when it is reached. */
    private record Step(
            int bus,
            Feeder.Section section,
            double shuntMw,
            double shuntMvar,
            boolean prepared,
            boolean begun,
            boolean parentBegun) {}

    /** The buses are in rising order. Those that are not {@code radial} are solved elsewhere, and must be prepared. */
    RadialSweeps(LaneFlows batch, int[] buses, IntPredicate radial, IntPredicate isPrepared) {
        this.batch = batch;
        var feeder = batch.feeder;
        prepared = Arrays.stream(buses).filter(isPrepared).toArray();
        var order = depthFirst(feeder, buses).stream().filter(radial::test).toList();
        var begun = new HashSet<Integer>();
        Arrays.stream(prepared).forEach(begun::add);
        steps = new Step[order.size()];
        for (int index = steps.length - 1; index >= 0; index--) {
            int bus = order.get(index);
            var section = feeder.section(bus);
            var shunt = feeder.shunt(bus);
            steps[index] = new Step(
                    bus,
                    section,
                    shunt.getReal(),
                    shunt.getImaginary(),
                    isPrepared.test(bus),
                    begun.contains(bus),
                    !begun.add(section.parent()));
        }
    }

    void prepare() {
        for (int bus : prepared) {
            var shunt = batch.feeder.shunt(bus);
            Lanes.combine(batch.active[bus], 1, batch.demand[bus], shunt.getReal(), batch.squaredVoltage[bus]);
            Lanes.combine(
                    batch.reactive[bus], 1, batch.reactiveDemand[bus], shunt.getImaginary(), batch.squaredVoltage[bus]);
        }
    }

    /** Past voltage collapse there is no solution; {@code bounded} keeps the answer finite and sloping the right way. */
    void backward(boolean bounded) {
        for (int index = steps.length - 1; index >= 0; index--) {
            var step = steps[index];
            double[] active = batch.active[step.bus];
            double[] reactive = batch.reactive[step.bus];
            double[] voltage = batch.squaredVoltage[step.bus];
            double[] current = batch.squaredCurrent[step.bus];
            if (!step.prepared) {
                gather(step.begun, active, batch.demand[step.bus], step.shuntMw, voltage);
                gather(step.begun, reactive, batch.reactiveDemand[step.bus], step.shuntMvar, voltage);
            }
            if (bounded) {
                Lanes.sumOfSquares(current, active, reactive);
                divideBounded(current, voltage);
            } else {
                Lanes.sumOfSquaresOver(current, active, reactive, voltage);
            }
            var section = step.section;
            gather(step.parentBegun, batch.active[section.parent()], active, section.r(), current);
            gather(step.parentBegun, batch.reactive[section.parent()], reactive, section.x(), current);
        }
    }

    void forward() {
        for (var step : steps) {
            var section = step.section;
            double r = section.r();
            double x = section.x();
            double[] voltage = batch.squaredVoltage[step.bus];
            Lanes.combine(
                    voltage,
                    section.turns() * section.turns(),
                    batch.squaredVoltage[section.parent()],
                    -(r * r + x * x),
                    batch.squaredCurrent[step.bus]);
            Lanes.addTwoScaled(voltage, -2 * r, batch.active[step.bus], -2 * x, batch.reactive[step.bus]);
        }
    }

    private static void gather(boolean begun, double[] sum, double[] x, double b, double[] y) {
        if (b == 0 && begun) {
            Lanes.addScaled(sum, 1, x);
        } else if (b == 0) {
            System.arraycopy(x, 0, sum, 0, sum.length);
        } else if (begun) {
            Lanes.addWithScaled(sum, x, b, y);
        } else {
            Lanes.combine(sum, 1, x, b, y);
        }
    }

    private static void divideBounded(double[] squaredPower, double[] squaredVoltage) {
        for (int lane = 0; lane < squaredPower.length; lane++) {
            squaredPower[lane] = Math.min(
                    squaredPower[lane] / Math.max(squaredVoltage[lane], LaneFlows.LEAST_SQUARED_VOLTAGE),
                    MOST_SQUARED_CURRENT);
        }
    }

    private static List<Integer> depthFirst(Feeder feeder, int[] buses) {
        var children = new HashMap<Integer, List<Integer>>();
        var open = new ArrayDeque<Integer>();
        for (int bus : buses) {
            if (bus < feeder.grids().size()) {
                open.push(bus);
            } else {
                children.computeIfAbsent(feeder.section(bus).parent(), parent -> new ArrayList<>())
                        .add(bus);
            }
        }
        var order = new ArrayList<Integer>();
        while (!open.isEmpty()) {
            int bus = open.pop();
            order.add(bus);
            children.getOrDefault(bus, List.of()).forEach(open::push);
        }
        return order;
    }
}
