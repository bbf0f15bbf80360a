package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.Violation.Kind;
import io.leeway.physics.GasFlow;
import io.leeway.system.GasNetwork;
import java.util.Comparator;

/** Words what the exact gas flow breaks. */
record GasViolations(Violations found, GasNetwork gas, GasFlow flow) {
    private static final int MOST_NODES_WORDED = 10;

    void check() {
        if (!flow.converged()) {
            found.add(
                    Kind.GAS_PRESSURE,
                    "gas",
                    100,
                    "%",
                    "the gas flow does not converge, so %s of its pressures are unknown",
                    "");
            return;
        }
        for (var network : flow.imbalances()) {
            found.check(
                    Kind.DEMAND, network.node(), network.lackMw(), "MW", "%s of gas cannot be supplied to its network");
            found.check(
                    Kind.DEMAND, network.node(), -network.lackMw(), "MW", "%s of gas has nowhere to go in its network");
        }
        checkPressures();
        checkLinks();
        checkSources();
    }

    private void checkPressures() {
        var outside = flow.state().nodes().stream()
                .filter(node -> Math.abs(node.outsideBandBar()) > Violations.TOLERANCE || node.pressureBar() == 0)
                .sorted(Comparator.comparingDouble(node -> -Math.abs(node.outsideBandBar())))
                .toList();
        if (!outside.isEmpty()) {
            flow.shortfall().ifPresent(this::wordShortfall);
        }
        for (int rank = 0; rank < Math.min(outside.size(), MOST_NODES_WORDED); rank++) {
            var node = outside.get(rank);
            int unworded = rank == MOST_NODES_WORDED - 1 ? outside.size() - MOST_NODES_WORDED : 0;
            found.check(
                    Kind.GAS_PRESSURE,
                    node.id(),
                    Math.abs(node.outsideBandBar()),
                    "bar",
                    (node.outsideBandBar() < 0
                                    ? "gas pressure is %s below its minimum"
                                    : "gas pressure is %s above its maximum")
                            + (unworded > 0 ? "; " + unworded + " more nodes are outside their band by less" : ""));
        }
    }

    private void wordShortfall(GasFlow.Shortfall shortfall) {
        int others = shortfall.nodes().size() - 1;
        found.check(
                Kind.GAS_PRESSURE,
                shortfall.nodes().get(0),
                shortfall.undeliveredMw(),
                "MW",
                "%s of the " + Violations.figure(shortfall.askedMw()) + " MW of gas taken here"
                        + (others == 0 ? "" : " and at " + others + (others == 1 ? " other node" : " other nodes"))
                        + " cannot be delivered within the pressure limits");
    }

    private void checkLinks() {
        var links = gas.links();
        var flows = flow.linkFlows();
        for (int index = gas.pipes().size(); index < links.size(); index++) {
            if (links.get(index) instanceof GasNetwork.OneWay unit) {
                double flowMw = flows.get(index).flowMw();
                found.check(
                        Kind.RATING,
                        unit.id(),
                        flowMw - unit.maxMw(),
                        "MW",
                        "gas flow is %s above the " + unit.kind() + "'s rating");
                found.check(
                        Kind.DEMAND,
                        unit.id(),
                        -flowMw,
                        "MW",
                        "%s of gas would flow against the " + unit.kind() + "'s direction");
            }
        }
    }

    private void checkSources() {
        var supplies = flow.supplies();
        for (int index = 0; index < supplies.size(); index++) {
            var source = gas.sources().get(index);
            double supplyMw = supplies.get(index).supplyMw();
            found.check(Kind.RATING, source.id(), supplyMw - source.maxMw(), "MW", "gas supply is %s above its rating");
            if (!source.takesBack()) {
                found.check(Kind.DEMAND, source.id(), -supplyMw, "MW", "%s of gas has nowhere to go in its network");
            }
        }
    }
}
