package io.leeway.physics;

import io.leeway.physics.internal.gas.GasSolution;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The exact steady flow of a system's gas network at some setpoints. */
public final class GasFlow {
    /** Finds a shortfall to a millionth of the gas asked for. */
    private static final int BISECTIONS = 20;

    private static final double TOLERANCE_BAR = 1e-6;

    private final GasNetwork gas;
    private final List<Setpoints.GasSupply> told;
    private final GasSolution solution;

    /** Gas that a connected network lacks, or if negative has left over. It is named by its first source's node. */
    public record Imbalance(String node, double lackMw) {}

    /** Gas that must go undelivered for every pressure to reach its minimum, of what these nodes ask, the worst first. */
    public record Shortfall(List<String> nodes, double undeliveredMw, double askedMw) {}

    public GasFlow(EnergySystem system, Setpoints setpoints) {
        this(system.gas(), setpoints.gasSources(), takenMw(system, setpoints));
    }

    private GasFlow(GasNetwork gas, List<Setpoints.GasSupply> told, double[] takenMw) {
        this.gas = gas;
        this.told = told;
        solution = new GasSolution(gas, takenMw);
    }

    public static GasState solve(EnergySystem system, Setpoints setpoints) {
        return new GasFlow(system, setpoints).state();
    }

    /** The flow at the network's own loads. Where no source holds a pressure, the first one supplies them all. */
    public static GasFlow atLoads(GasNetwork gas) {
        var idle = gas.sources().stream().map(source -> new Setpoints.GasSupply(source.id(), 0));
        return new GasFlow(gas, idle.toList(), GasSolution.loadsMw(gas));
    }

    /** The fall in squared pressure along a pipe by its {@code weymouth}, in bar², per squared MW. */
    public static double resistance(GasNetwork gas, GasNetwork.Pipe pipe) {
        double cubicMetresPerMwh = 3600 / gas.calorificMjPerM3();
        return cubicMetresPerMwh * cubicMetresPerMwh / pipe.weymouth();
    }

    /** The most by which a pipe's outlet misses the pressure that its inlet and its flow give. */
    public static double largestMissBar(GasNetwork gas, GasState state) {
        return GasSolution.largestMissBar(
                gas,
                state.nodes().stream()
                        .mapToDouble(GasState.Pressure::pressureBar)
                        .toArray(),
                state.pipes().stream().mapToDouble(GasState.Flow::flowMw).toArray());
    }

    /** Gas that is paid for: the sources' supply, and what hubs outside the network burn. */
    public static double purchasedMw(EnergySystem system, Setpoints setpoints) {
        double purchased = setpoints.gasSources().stream()
                .mapToDouble(Setpoints.GasSupply::supplyMw)
                .sum();
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            purchased += hub.gasNode() == null ? setpoints.hubs().get(index).gasDrawMw(hub) : 0;
        }
        return purchased;
    }

    /** If not, none of its figures means anything. */
    public boolean converged() {
        return solution.converged();
    }

    public GasState state() {
        var pressures = IntStream.range(0, gas.nodes().size()).mapToObj(index -> {
            var node = gas.nodes().get(index);
            double bar = solution.bar(index);
            return new GasState.Pressure(node.id(), bar, bar - Math.min(Math.max(bar, node.minBar()), node.maxBar()));
        });
        var flows = linkFlows();
        var ratios = IntStream.range(0, gas.compressors().size()).mapToObj(index -> {
            var unit = gas.compressors().get(index);
            double inletBar = solution.bar(solution.node(unit.from()));
            return new GasState.Compression(
                    unit.id(),
                    inletBar > 0 ? solution.bar(solution.node(unit.to())) / inletBar : 1,
                    flows.get(gas.pipes().size() + index).flowMw());
        });
        double imbalance = imbalances().stream()
                .mapToDouble(network -> Math.abs(network.lackMw()))
                .max()
                .orElse(0);
        return new GasState(pressures.toList(), flows.subList(0, gas.pipes().size()), ratios.toList(), imbalance);
    }

    /** What enters each of the network's links at its {@code from} end. */
    public List<GasState.Flow> linkFlows() {
        var links = gas.links();
        double[] inflowMw = solution.values().inflowMw();
        return IntStream.range(0, links.size())
                .mapToObj(link -> new GasState.Flow(links.get(link).id(), finite(inflowMw[link])))
                .toList();
    }

    /** What each source supplies: what it was told, or for one that holds a pressure, what that takes. */
    public List<Setpoints.GasSupply> supplies() {
        double[] neededMw = solution.values().neededMw();
        return IntStream.range(0, gas.sources().size())
                .mapToObj(index -> {
                    var source = gas.sources().get(index);
                    return source.pressureBar() == null
                            ? told.get(index)
                            : new Setpoints.GasSupply(
                                    source.id(),
                                    solution.holds(source) ? toWatt(neededMw[solution.node(source.node())]) : 0);
                })
                .toList();
    }

    public List<Imbalance> imbalances() {
        double[] neededMw = solution.values().neededMw();
        return solution.freeRoots().stream()
                .map(root -> new Imbalance(gas.nodes().get(root).id(), finite(neededMw[root])))
                .toList();
    }

    /**
     * Cuts what is taken at the nodes below their minimum by one share, or if that is not enough, what is taken anywhere.
     * Empty if no pressure is low, or if one would be even with no gas taken.
     */
    public Optional<Shortfall> shortfall() {
        if (reachesEveryMinimum(solution)) {
            return Optional.empty();
        }
        double[] taken = solution.takenMw();
        double[] squaredBar = solution.values().squaredBar();
        var takers = IntStream.range(0, taken.length)
                .filter(node -> taken[node] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(node ->
                        squaredBar[node] - Math.pow(gas.nodes().get(node).minBar(), 2)))
                .toList();
        var low = takers.stream().filter(node -> isLow(solution, node)).toList();
        return Stream.of(low, takers)
                .filter(nodes -> suffices(nodes, 1))
                .findFirst()
                .map(this::leastCut);
    }

    private Shortfall leastCut(List<Integer> nodes) {
        double tooLittle = 0;
        double enough = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double share = (tooLittle + enough) / 2;
            if (suffices(nodes, share)) {
                enough = share;
            } else {
                tooLittle = share;
            }
        }
        double[] taken = solution.takenMw();
        double askedMw = nodes.stream().mapToDouble(node -> taken[node]).sum();
        return new Shortfall(
                nodes.stream().map(node -> gas.nodes().get(node).id()).toList(), enough * askedMw, askedMw);
    }

    private boolean suffices(List<Integer> nodes, double cutShare) {
        double[] taken = solution.takenMw();
        nodes.forEach(node -> taken[node] *= 1 - cutShare);
        return reachesEveryMinimum(new GasSolution(gas, taken));
    }

    private boolean reachesEveryMinimum(GasSolution flow) {
        return IntStream.range(0, gas.nodes().size()).noneMatch(node -> isLow(flow, node));
    }

    private boolean isLow(GasSolution flow, int node) {
        return flow.bar(node) < Math.max(gas.nodes().get(node).minBar() - TOLERANCE_BAR, Double.MIN_NORMAL);
    }

    private static double toWatt(double mw) {
        return Math.round(finite(mw) * 1e6) / 1e6;
    }

    /** A flow that diverged is reported as such, and its figures must still be fit to print. */
    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }

    static double[] takenMw(EnergySystem system, Setpoints setpoints) {
        var gas = system.gas();
        var at = GasSolution.numbers(gas);
        double[] taken = GasSolution.loadsMw(gas);
        for (int index = 0; index < gas.sources().size(); index++) {
            var source = gas.sources().get(index);
            if (source.pressureBar() == null) {
                taken[at.getOrDefault(source.node(), 0)] -=
                        setpoints.gasSources().get(index).supplyMw();
            }
        }
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            if (hub.gasNode() != null) {
                taken[Objects.requireNonNull(at.get(hub.gasNode()))] +=
                        setpoints.hubs().get(index).gasDrawMw(hub);
            }
        }
        return taken;
    }
}
