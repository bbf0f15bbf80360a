package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.GasFlow;
import io.leeway.physics.Setpoints;
import io.leeway.physics.Tariff;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gas network in one hour, in squared pressures, with each pipe's Weymouth equation relaxed to a cone. */
public final class GasModel {
    private final StepProgram stage;
    private final GasNetwork gas;

    /** Squared pressures are in units of the square of the highest pressure allowed. */
    private final double squaredBarPerUnit;

    private final double pressurePenalty;

    private final Map<String, List<Expression>> inflows = new LinkedHashMap<>();
    private final Map<String, StepProgram.Balance> balances = new HashMap<>();
    private final Map<String, Expression> squaredPressure;
    private final List<Expression> supplies = new ArrayList<>();
    private final List<Expression> pipeFlows = new ArrayList<>();
    private final List<PricedLimit> limits = new ArrayList<>();

    GasModel(StepProgram stage, List<HubModel> hubs) {
        this.stage = stage;
        gas = stage.system.gas();
        squaredBarPerUnit = Math.pow(
                gas.nodes().stream().mapToDouble(GasNetwork.Node::maxBar).max().orElse(1), 2);
        double dropPerMw = 2
                * stage.rules.scales().powerMw()
                * gas.pipes().stream().mapToDouble(this::resistance).sum();
        pressurePenalty = stage.rules.scales().limitPenalty() / Math.max(dropPerMw, 1e-2);
        gas.nodes().forEach(node -> inflows.put(node.id(), new ArrayList<>()));

        squaredPressure = addPressures();
        gas.sources().forEach(this::addSource);
        gas.pipes().forEach(this::addPipe);
        gas.compressors().forEach(this::addCompressor);
        gas.loads().forEach(load -> flowInto(load.node(), Expression.constant(-load.gasMw())));
        for (int hub = 0; hub < hubs.size(); hub++) {
            addHub(stage.system.hubs().get(hub), hubs.get(hub).gasDraw);
        }
        inflows.forEach((node, flows) -> balances.put(
                node,
                stage.balance(Expression.sum(flows), 0, stage.rules.scales().gasPenalty())));
    }

    /**
     * The relaxation lets a pipe lose more pressure than its flow explains, and so meet an upper limit falsely. This adds
     * a second set of pressures whose drops are the equation's tangents at the given flows.
     */
    public void requireExactDropsNear(List<Double> flowsMw) {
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

    List<Setpoints.GasSupply> supplies(ConeSolution solution) {
        return IntStream.range(0, supplies.size())
                .mapToObj(source ->
                        new Setpoints.GasSupply(gas.sources().get(source).id(), solution.value(supplies.get(source))))
                .toList();
    }

    public List<Double> relaxedPressuresBar(ConeSolution solution) {
        return squaredPressure.values().stream()
                .map(squared -> bar(solution.value(squared)))
                .toList();
    }

    /** The most by which a pipe's outlet is below what its inlet and its flow give. */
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

    /** Without a probe, the price at a node that takes no gas is only known to be at least that of buying it. */
    @Nullable
    Double price(ConeSolution solution, Hub hub, Expression draw) {
        var balance = balances.get(hub.gasNode());
        double bought = Tariff.of(stage.system).gasPrice();
        Double price = balance == null ? Double.valueOf(bought) : balance.price(solution);
        boolean idle = !stage.rules.probing() && Rounding.toWatt(solution.value(draw)) == 0;
        return idle && price != null ? Double.valueOf(Math.max(price, bought)) : price;
    }

    List<PricedLimit> limits() {
        return limits;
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
        stage.charge(Tariff.of(stage.system).gasPrice(), supply);
        supplies.add(supply);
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

    /** A hub outside the network buys its gas directly, and has nowhere to send any. */
    private void addHub(Hub hub, Expression draw) {
        if (hub.gasNode() != null) {
            flowInto(hub.gasNode(), draw.times(-1));
            return;
        }
        stage.charge(Tariff.of(stage.system).gasPrice(), draw);
        if (hub.powerToGas() != null) {
            stage.program.atLeast(draw, 0);
        }
    }

    private Expression flowUpTo(String kind, String id, double maxMw) {
        var flow = maxMw == 0 ? Expression.ZERO : stage.program.nonNegative();
        if (Double.isFinite(maxMw)) {
            limits.add(new PricedLimit(kind, id, stage.program.atMost(flow, maxMw), 1, "MW"));
        }
        return flow;
    }

    private void flowInto(String node, Expression flow) {
        at(inflows, node).add(flow);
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
