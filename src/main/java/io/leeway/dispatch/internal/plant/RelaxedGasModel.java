package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.GasFlow;
import io.leeway.system.GasNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Trees with gas flowing one way, in squared pressures, with each pipe's Weymouth equation relaxed to a cone. */
final class RelaxedGasModel extends GasModel {
    /** Squared pressures are in units of the square of the highest pressure allowed. */
    private final double squaredBarPerUnit;

    private final double pressurePenalty;

    private final Map<String, Expression> squaredPressure;
    private final List<Expression> pipeFlows = new ArrayList<>();

    RelaxedGasModel(StepProgram stage, List<HubModel> hubs, @Nullable List<Double> exactNearMw) {
        super(stage);
        squaredBarPerUnit = Math.pow(
                gas.nodes().stream().mapToDouble(GasNetwork.Node::maxBar).max().orElse(1), 2);
        double dropPerMw = 2
                * stage.rules.scales().powerMw()
                * gas.pipes().stream().mapToDouble(this::resistance).sum();
        pressurePenalty = stage.rules.scales().limitPenalty() / Math.max(dropPerMw, 1e-2);
        gas.nodes().forEach(node -> flowInto(node.id(), Expression.ZERO));

        squaredPressure = addPressures();
        gas.sources().forEach(this::addSource);
        gas.pipes().forEach(this::addPipe);
        gas.compressors().forEach(this::addCompressor);
        gas.loads().forEach(load -> flowInto(load.node(), Expression.constant(-load.gasMw())));
        balanceWith(hubs);
        if (exactNearMw != null) {
            requireExactDropsNear(exactNearMw);
        }
    }

    /**
     * The relaxation lets a pipe lose more pressure than its flow explains, and so meet an upper limit falsely. This adds
     * a second set of pressures whose drops are the equation's tangents at the given flows.
     */
    private void requireExactDropsNear(List<Double> flowsMw) {
        var pressure = addPressures();
        for (int index = 0; index < pipeFlows.size(); index++) {
            var pipe = gas.pipes().get(index);
            double near = flowsMw.get(index);
            var tangent =
                    pipeFlows.get(index).times(2 * near).plus(-near * near).times(resistance(pipe));
            stage.program.equal(
                    at(pressure, pipe.from()).minus(at(pressure, pipe.to())).minus(tangent), 0);
        }
        gas.compressors().forEach(unit -> limitRatio(unit, pressure));
    }

    @Override
    public List<Double> relaxedPressuresBar(ConeSolution solution) {
        return squaredPressure.values().stream()
                .map(squared -> bar(solution.value(squared)))
                .toList();
    }

    /** The most by which a pipe's outlet is below what its inlet and its flow give. */
    @Override
    public double gapBar(ConeSolution solution) {
        double gap = 0;
        for (int index = 0; index < pipeFlows.size(); index++) {
            var pipe = gas.pipes().get(index);
            double exact = solution.value(at(squaredPressure, pipe.from()))
                    - resistance(pipe) * Math.pow(solution.value(pipeFlows.get(index)), 2);
            gap = Math.max(gap, bar(exact) - bar(solution.value(at(squaredPressure, pipe.to()))));
        }
        return gap;
    }

    private Map<String, Expression> addPressures() {
        var pressures = new LinkedHashMap<String, Expression>();
        for (var node : gas.nodes()) {
            var squared = stage.program.variable();
            var floor =
                    stage.program.atLeast(squared.plus(stage.elasticSlack(pressurePenalty)), squared(node.minBar()));
            var ceiling = stage.program.atMost(
                    squared.minus(stage.elasticSlack(100 * pressurePenalty)), squared(node.maxBar()));
            limits.add(new PricedLimit(
                    "gas-pressure-low", node.id(), floor, 2 * node.minBar() / squaredBarPerUnit, "bar"));
            limits.add(new PricedLimit(
                    "gas-pressure-high", node.id(), ceiling, 2 * node.maxBar() / squaredBarPerUnit, "bar"));
            pressures.put(node.id(), squared);
        }
        return pressures;
    }

    private void addSource(GasNetwork.Source source) {
        var supply = flowUpTo("gas-source", source.id(), source.maxMw());
        buy(supply);
        flowInto(source.node(), supply);
    }

    private void addPipe(GasNetwork.Pipe pipe) {
        var flow = stage.program.nonNegative();
        var drop = at(squaredPressure, pipe.from()).minus(at(squaredPressure, pipe.to()));
        stage.program.squaresAtMost(List.of(flow.times(Math.sqrt(resistance(pipe)))), drop, Expression.constant(1));
        pipeFlows.add(flow);
        flowInto(pipe.from(), flow.times(-1));
        flowInto(pipe.to(), flow);
    }

    private void addCompressor(GasNetwork.Compressor unit) {
        var inflow = flowUpTo("compressor", unit.id(), unit.maxMw());
        limitRatio(unit, squaredPressure);
        flowInto(unit.from(), inflow.times(-1));
        flowInto(unit.to(), inflow.times(1 - unit.fuelShare()));
    }

    private void limitRatio(GasNetwork.Compressor unit, Map<String, Expression> pressure) {
        var inlet = at(pressure, unit.from());
        var outlet = at(pressure, unit.to());
        stage.program.atLeast(outlet.minus(inlet), 0);
        stage.program.atMost(outlet.plus(-unit.maxRatio() * unit.maxRatio(), inlet), 0);
    }

    private double resistance(GasNetwork.Pipe pipe) {
        return GasFlow.resistance(gas, pipe) / squaredBarPerUnit;
    }

    private double squared(double bar) {
        return bar * bar / squaredBarPerUnit;
    }

    private double bar(double squared) {
        return Math.sqrt(Math.max(squared, 0) * squaredBarPerUnit);
    }

    private static <T> T at(Map<String, T> byNode, String node) {
        return Objects.requireNonNull(byNode.get(node), node);
    }
}
