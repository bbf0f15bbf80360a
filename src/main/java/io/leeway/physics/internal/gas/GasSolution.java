package io.leeway.physics.internal.gas;

import io.leeway.system.GasNetwork;
import io.leeway.system.internal.Forest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The steady flow of a gas network with given amounts taken at its nodes. Around the sweeps, regulators and sources that
 * would pass gas backwards are shut, one at a time. Nodes, links and sources are numbered in the network's order.
 */
public final class GasSolution {
    /** A flow or a squared pressure must be this far on the wrong side to shut or open anything. */
    private static final double SWITCH_MARGIN = 1e-9;

    private final GasNetwork gas;
    private final Map<String, Integer> at;
    private final List<LinkState> links = new ArrayList<>();
    private final List<List<Integer>> linksAt = new ArrayList<>();
    private final List<Integer> freeRoots = new ArrayList<>();
    private final Set<GasNetwork.Source> shutSources = new HashSet<>();
    private final double[] takenMw;
    private GasSweeps sweeps;
    private final boolean converged;

    /** What sources are told to supply counts as negative. */
    public GasSolution(GasNetwork gas, double[] takenMw) {
        this.gas = gas;
        this.takenMw = takenMw;
        at = numbers(gas);
        gas.nodes().forEach(node -> linksAt.add(new ArrayList<>()));
        for (var link : gas.links()) {
            linksAt.get(node(link.from())).add(links.size());
            linksAt.get(node(link.to())).add(links.size());
            links.add(new LinkState(gas, link, node(link.from()), node(link.to())));
        }
        findFreeRoots();
        shutStandbyRegulators();
        int switches = 4 * (gas.regulators().size() + gas.sources().size());
        boolean solved;
        boolean switched;
        do {
            sweeps = new GasSweeps(gas.nodes(), links, trees(), heldBar(), takenMw);
            solved = sweeps.solve();
            switched = switches-- > 0 && (shutOne() || openOne());
        } while (switched);
        converged = solved && (switches >= 0 || gas.nodes().isEmpty());
    }

    /** The number of each node. */
    public static Map<String, Integer> numbers(GasNetwork gas) {
        var at = new HashMap<String, Integer>();
        gas.nodes().forEach(node -> at.put(node.id(), at.size()));
        return at;
    }

    /** What the network's own loads take at each node. */
    public static double[] loadsMw(GasNetwork gas) {
        var at = numbers(gas);
        var taken = new double[at.size()];
        gas.loads().forEach(load -> taken[at.getOrDefault(load.node(), 0)] += load.gasMw());
        return taken;
    }

    /** The most by which these pressures and pipe flows miss a pipe's equation. */
    public static double largestMissBar(GasNetwork gas, double[] bar, double[] pipeMw) {
        var at = numbers(gas);
        double[] squared = Arrays.stream(bar).map(each -> each * each).toArray();
        double largest = 0;
        for (int index = 0; index < pipeMw.length; index++) {
            var pipe = gas.pipes().get(index);
            var link = new LinkState(gas, pipe, at.getOrDefault(pipe.from(), 0), at.getOrDefault(pipe.to(), 0));
            link.inflowMw = pipeMw[index];
            link.follow(squared);
            double outletBar = Math.sqrt(Math.max(link.leastAcross(link.from, squared[link.from]), 0));
            largest = Math.max(largest, Math.abs(outletBar - bar[link.to]));
        }
        return largest;
    }

    public boolean converged() {
        return converged;
    }

    public int node(String id) {
        return Objects.requireNonNull(at.get(id), id);
    }

    public double[] takenMw() {
        return takenMw.clone();
    }

    /** The solution's own values, in the form of their changes. */
    public GasChange values() {
        return new GasChange(
                sweeps.squaredBar,
                links.stream().mapToDouble(link -> link.inflowMw).toArray(),
                sweeps.neededMw);
    }

    /** Zero where the pipes cannot carry the flow at any pressure. */
    public double bar(int node) {
        return sweeps.squaredBar[node] > 0 ? Math.sqrt(sweeps.squaredBar[node]) : 0;
    }

    /** The first source's node in each connected network that no source holds. What it needs there is lacking. */
    public List<Integer> freeRoots() {
        return List.copyOf(freeRoots);
    }

    /** The nodes whose pressure Leeway chooses. */
    public int[] freeLevels() {
        return IntStream.range(0, takenMw.length).filter(sweeps::hasFreeLevel).toArray();
    }

    /** Whether a source is holding its pressure, and so supplies what its node needs. */
    public boolean holds(GasNetwork.Source source) {
        return source.pressureBar() != null && !shutSources.contains(source);
    }

    /** Whether the network would still be fed without a source that is holding its pressure. */
    public boolean canShut(GasNetwork.Source source) {
        shutSources.add(source);
        boolean fed = trees().reachAll();
        shutSources.remove(source);
        return fed;
    }

    /** Whether the network is fed with a link shut. */
    public boolean canShut(int link) {
        var state = links.get(link);
        boolean before = state.shut;
        state.shut = true;
        boolean fed = trees().reachAll();
        state.shut = before;
        return fed;
    }

    public LinearGasFlow linear() {
        return sweeps.linear();
    }

    private void findFreeRoots() {
        var forest = new Forest(gas.nodes().stream().map(GasNetwork.Node::id).toList());
        links.stream().filter(link -> !link.shut).forEach(link -> forest.join(link.from, link.to));
        var rooted = new HashSet<Integer>();
        heldBar().keySet().forEach(node -> rooted.add(forest.tree(node)));
        for (var source : gas.sources()) {
            if (rooted.add(forest.tree(node(source.node())))) {
                freeRoots.add(node(source.node()));
            }
        }
    }

    /** Of regulators into one node only the highest starts open: together they would drive a flow without bound. */
    private void shutStandbyRegulators() {
        var outlets = new HashSet<Integer>();
        IntStream.range(0, links.size())
                .filter(index -> links.get(index).regulates())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -links.get(index).ceiling))
                .forEachOrdered(index -> links.get(index).shut = !outlets.add(links.get(index).to) && canShut(index));
    }

    private Map<Integer, Double> heldBar() {
        var held = new LinkedHashMap<Integer, Double>();
        for (var source : gas.sources()) {
            if (source.pressureBar() != null && holds(source)) {
                held.put(node(source.node()), source.pressureBar());
            }
        }
        return held;
    }

    private GasTrees trees() {
        var roots = new ArrayList<>(heldBar().keySet());
        roots.addAll(freeRoots);
        return new GasTrees(links, linksAt, roots);
    }

    private boolean shutOne() {
        for (int index = 0; index < links.size(); index++) {
            var link = links.get(index);
            if (link.regulates() && !link.shut && link.inflowMw < -SWITCH_MARGIN && canShut(index)) {
                link.shut = true;
                return true;
            }
        }
        for (var source : gas.sources()) {
            if (holds(source)
                    && !source.takesBack()
                    && sweeps.neededMw[node(source.node())] < -SWITCH_MARGIN
                    && canShut(source)) {
                return shutSources.add(source);
            }
        }
        return false;
    }

    private boolean openOne() {
        double[] squared = sweeps.squaredBar;
        for (var link : links) {
            if (link.regulates()
                    && link.shut
                    && isBelow(squared[link.to], link.leastAcross(link.from, squared[link.from]))) {
                link.shut = false;
                return true;
            }
        }
        for (var source : gas.sources()) {
            var bar = source.pressureBar();
            if (bar != null && !holds(source) && isBelow(squared[node(source.node())], bar * bar)) {
                return shutSources.remove(source);
            }
        }
        return false;
    }

    private static boolean isBelow(double squaredBar, double other) {
        return squaredBar < other - SWITCH_MARGIN * Math.abs(other);
    }
}
