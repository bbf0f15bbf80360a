package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Setpoints;
import io.leeway.physics.Tariff;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gas of one step of a cone program: what is bought and burnt. Its subclasses add the network in between. */
public abstract class GasModel {
    final StepProgram stage;
    final GasNetwork gas;
    final List<PricedLimit> limits = new ArrayList<>();

    private final Map<String, List<Expression>> inflows = new LinkedHashMap<>();
    private final Map<String, StepProgram.Balance> balances = new HashMap<>();
    private final List<Expression> supplies = new ArrayList<>();

    GasModel(StepProgram stage) {
        this.stage = stage;
        gas = stage.system.gas();
    }

    /** The pressures that the program stands for, by node. */
    public abstract List<Double> relaxedPressuresBar(ConeSolution solution);

    /** The most by which the program misjudges a pressure. */
    public abstract double gapBar(ConeSolution solution);

    final List<Setpoints.GasSupply> supplies(ConeSolution solution) {
        return IntStream.range(0, supplies.size())
                .mapToObj(source ->
                        new Setpoints.GasSupply(gas.sources().get(source).id(), solution.value(supplies.get(source))))
                .toList();
    }

    /** Without a probe, the price at a node that takes no gas is only known to be at least that of buying it. */
    final @Nullable Double price(ConeSolution solution, Hub hub, Expression draw) {
        var balance = balances.get(hub.gasNode());
        double bought = Tariff.of(stage.system).gasPrice();
        Double price = balance == null ? Double.valueOf(bought) : balance.price(solution);
        boolean idle = !stage.rules.probing() && Rounding.toWatt(solution.value(draw)) == 0;
        return idle && price != null ? Double.valueOf(Math.max(price, bought)) : price;
    }

    /** Each source's supply is bought in turn. */
    final void buy(Expression supply) {
        stage.charge(Tariff.of(stage.system).gasPrice(), supply);
        supplies.add(supply);
    }

    /** Adds the hubs, and then balances every node that anything flows into. */
    final void balanceWith(List<HubModel> hubs) {
        for (int hub = 0; hub < hubs.size(); hub++) {
            addHub(stage.system.hubs().get(hub), hubs.get(hub).gasDraw);
        }
        inflows.forEach((node, flows) -> balances.put(
                node,
                stage.balance(Expression.sum(flows), 0, stage.rules.scales().gasPenalty())));
    }

    final Expression flowUpTo(String kind, String id, double maxMw) {
        var flow = maxMw == 0 ? Expression.ZERO : stage.program.nonNegative();
        if (Double.isFinite(maxMw)) {
            limits.add(new PricedLimit(kind, id, stage.program.atMost(flow, maxMw), 1, "MW"));
        }
        return flow;
    }

    final void flowInto(String node, Expression flow) {
        inflows.computeIfAbsent(node, id -> new ArrayList<>()).add(flow);
    }

    /** A hub outside the network buys its gas directly, and has nowhere to send any. */
    private void addHub(Hub hub, Expression draw) {
        if (hub.gasNode() != null) {
            flowInto(hub.gasNode(), draw.times(-1));
            return;
        }
        stage.charge(Tariff.of(stage.system).gasPrice(), draw);
        if (hub.has(unit -> unit.kind().makes(Carrier.GAS))) {
            stage.program.atLeast(draw, 0);
        }
    }
}
