package io.leeway.dispatch.internal.scenario;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Constraint;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Feeder;
import io.leeway.physics.PowerFlow;
import io.leeway.physics.Replay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** One scenario's feeder in branch-flow form, with each section's current relaxed to a cone. */
final class FeederModel {
    private final StepProgram stage;
    private final Feeder feeder;
    private final Expression[] active;
    private final Expression[] reactive;
    private final Expression[] squaredVoltage;
    private final Expression[] squaredCurrent;
    private final List<Constraint> balances = new ArrayList<>();

    /** A section's state in a solution. */
    record Flow(double active, double reactive, double squaredVoltage) {
        double squaredCurrent() {
            return (active * active + reactive * reactive) / squaredVoltage;
        }
    }

    /** {@code demand} is active power by bus; {@code typicalMva}, by the bus that a section feeds, scales its cone. */
    FeederModel(StepProgram stage, Replay replay, Expression[] demand, double[] typicalMva) {
        this.stage = stage;
        feeder = replay.feeder();
        int size = feeder.size();
        int grids = feeder.grids().size();
        active = new Expression[size];
        reactive = new Expression[size];
        squaredVoltage = new Expression[size];
        squaredCurrent = new Expression[size];
        for (int bus = 0; bus < size; bus++) {
            active[bus] = stage.program.variable();
            if (bus < grids) {
                squaredVoltage[bus] =
                        Expression.constant(Math.pow(feeder.grids().get(bus).standingVoltagePu(), 2));
            } else {
                addSection(bus, typicalMva[bus]);
            }
        }
        var activeUse = new Expression[size];
        var reactiveUse = new Expression[size];
        Arrays.setAll(activeUse, bus -> demand[bus].plus(feeder.shunt(bus).getReal(), squaredVoltage[bus]));
        Arrays.setAll(
                reactiveUse,
                bus -> squaredVoltage[bus]
                        .times(feeder.shunt(bus).getImaginary())
                        .plus(replay.reactiveDemandMvar(bus)));
        for (int bus = size - 1; bus >= grids; bus--) {
            var section = feeder.section(bus);
            activeUse[section.parent()] =
                    activeUse[section.parent()].plus(active[bus].plus(section.r(), squaredCurrent[bus]));
            reactiveUse[section.parent()] =
                    reactiveUse[section.parent()].plus(reactive[bus].plus(section.x(), squaredCurrent[bus]));
            stage.program.equal(reactive[bus].minus(reactiveUse[bus]).plus(shed(stage)), 0);
        }
        for (int bus = 0; bus < size; bus++) {
            balances.add(stage.program.equal(active[bus].minus(activeUse[bus]).plus(shed(stage)), 0));
        }
    }

    /** Past voltage collapse even the relaxation has no solution, unless load may be left out. */
    private static Expression shed(StepProgram stage) {
        return stage.elasticSlack(stage.rules.scales().gasPenalty());
    }

    private void addSection(int bus, double typicalMva) {
        var program = stage.program;
        var section = feeder.section(bus);
        reactive[bus] = program.variable();
        squaredVoltage[bus] = program.variable();
        var scaledCurrent = program.variable();
        squaredCurrent[bus] = scaledCurrent.times(typicalMva);
        program.squaresAtMost(
                List.of(active[bus], reactive[bus]), scaledCurrent, squaredVoltage[bus].times(typicalMva));
        var drop = active[bus]
                .times(2 * section.r())
                .plus(2 * section.x(), reactive[bus])
                .plus(impedance(bus) * impedance(bus), squaredCurrent[bus]);
        program.equal(
                squaredVoltage[bus]
                        .plus(drop)
                        .plus(-section.turns() * section.turns(), squaredVoltage[section.parent()]),
                0);
    }

    /** Power that reaches a bus; at a grid connection, the import. */
    Expression active(int bus) {
        return active[bus];
    }

    Expression squaredVoltage(int bus) {
        return squaredVoltage[bus];
    }

    /** Active and reactive power at the parent's end of a branch, and then at the child's. */
    List<List<Expression>> ends(Feeder.Circuit circuit) {
        int bus = circuit.bus();
        var section = feeder.section(bus);
        var sentActive = active[bus].plus(section.r(), squaredCurrent[bus]);
        var sentReactive = reactive[bus].plus(section.x(), squaredCurrent[bus]);
        return List.of(
                end(circuit, sentActive, sentReactive, circuit.parentShunt(), section.parent()),
                end(circuit, active[bus], reactive[bus], circuit.childShunt().negate(), bus));
    }

    private List<Expression> end(Feeder.Circuit circuit, Expression p, Expression q, Complex shunt, int bus) {
        var share = circuit.share();
        var constant = shunt.add(circuit.circulating());
        return List.of(
                p.times(share.getReal()).plus(-share.getImaginary(), q).plus(constant.getReal(), squaredVoltage[bus]),
                p.times(share.getImaginary())
                        .plus(share.getReal(), q)
                        .plus(constant.getImaginary(), squaredVoltage[bus]));
    }

    /**
     * Prices each section's current above the tangent of its exact value at the given flows, or with none, all of it.
     * That takes away any gain from inventing losses.
     */
    void priceCurrents(double price, List<Flow> around) {
        for (int bus = feeder.grids().size(); bus < feeder.size(); bus++) {
            var excess = squaredCurrent[bus];
            if (!around.isEmpty()) {
                var flow = around.get(bus - feeder.grids().size());
                excess = excess.plus(-2 * flow.active() / flow.squaredVoltage(), active[bus])
                        .plus(-2 * flow.reactive() / flow.squaredVoltage(), reactive[bus])
                        .plus(flow.squaredCurrent() / flow.squaredVoltage(), squaredVoltage[bus]);
            }
            stage.program.minimise(excess.times(price * Math.max(impedance(bus), 1e-7)));
        }
    }

    List<Flow> flows(ConeSolution solution) {
        return IntStream.range(feeder.grids().size(), feeder.size())
                .mapToObj(bus -> new Flow(
                        solution.value(active[bus]),
                        solution.value(reactive[bus]),
                        Math.max(solution.value(squaredVoltage[bus]), 0.01)))
                .toList();
    }

    double price(ConeSolution solution, int bus) {
        return solution.price(balances.get(bus));
    }

    /** The largest difference in a voltage or in the import between this model and the exact flow. */
    double gapPu(ConeSolution solution, PowerFlow exact) {
        double imported = IntStream.range(0, feeder.grids().size())
                .mapToDouble(grid -> solution.value(active[grid]))
                .sum();
        double gap = Math.abs(imported - exact.importMw());
        for (var bus : exact.buses()) {
            gap = Math.max(
                    gap,
                    Math.abs(Math.sqrt(Math.max(solution.value(squaredVoltage[feeder.index(bus.id())]), 0))
                            - bus.voltagePu()));
        }
        return gap;
    }

    private double impedance(int bus) {
        var section = feeder.section(bus);
        return Math.sqrt(section.r() * section.r() + section.x() * section.x());
    }
}
