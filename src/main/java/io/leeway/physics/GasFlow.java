package io.leeway.physics;

import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Flows and exact pressures on the gas network's trees. Flows follow from the balances alone. Squared pressures then
 * differ by known drops, so one pass towards each root finds the range that it may take, and one pass back fixes all.
 */
public final class GasFlow {
    private final GasNetwork gas;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Node> rootsFirst = new ArrayList<>();
    private final List<Link> pipes = new ArrayList<>();
    private final List<Link> compressors = new ArrayList<>();

    /** Gas that one tree lacks, or if negative has left over; the tree is named by a node, a source's if it has one. */
    public record Imbalance(String node, double lackMw) {}

    private static final class Node {
        final GasNetwork.Node band;
        final List<Link> links = new ArrayList<>();

        @Nullable
        Link toParent;

        boolean reached;
        double takenMw;
        double least;
        double most;
        double squaredBar;

        Node(GasNetwork.Node band) {
            this.band = band;
            least = band.minBar() * band.minBar();
            most = band.maxBar() * band.maxBar();
        }
    }

    /** The outlet's squared pressure is 1 to {@code squaredRatio} times the inlet's, less the drop. */
    private static final class Link {
        final Node from;
        final Node to;
        final double resistance;
        final double squaredRatio;
        final double deliveredShare;
        double inflowMw;

        Link(Node from, Node to, double resistance, double ratio, double fuelShare) {
            this.from = from;
            this.to = to;
            this.resistance = resistance;
            squaredRatio = ratio * ratio;
            deliveredShare = 1 - fuelShare;
        }

        Node across(Node node) {
            return node == from ? to : from;
        }

        /** The least squared pressure at the far end, given that at the near one. */
        double leastAcross(Node near, double squaredBar) {
            return near == from ? squaredBar - drop() : (squaredBar + drop()) / squaredRatio;
        }

        double mostAcross(Node near, double squaredBar) {
            return near == from ? squaredBar * squaredRatio - drop() : squaredBar + drop();
        }

        private double drop() {
            return resistance * inflowMw * Math.abs(inflowMw);
        }
    }

    public GasFlow(EnergySystem system, Setpoints setpoints) {
        gas = system.gas();
        gas.nodes().forEach(node -> nodes.put(node.id(), new Node(node)));
        gas.pipes().forEach(pipe -> pipes.add(link(pipe.from(), pipe.to(), resistance(gas, pipe), 1, 0)));
        gas.compressors()
                .forEach(unit -> compressors.add(link(unit.from(), unit.to(), 0, unit.maxRatio(), unit.fuelShare())));
        gas.sources().forEach(source -> growTree(node(source.node())));
        nodes.values().forEach(this::growTree);
        takeGas(system, setpoints);
        for (int index = rootsFirst.size() - 1; index >= 0; index--) {
            passTowardsRoot(rootsFirst.get(index));
        }
        rootsFirst.forEach(GasFlow::fixPressure);
    }

    public static GasState solve(EnergySystem system, Setpoints setpoints) {
        return new GasFlow(system, setpoints).state();
    }

    /** The fall in squared pressure along a pipe, in bar², per squared MW. */
    public static double resistance(GasNetwork gas, GasNetwork.Pipe pipe) {
        double cubicMetresPerMwh = 3600 / gas.calorificMjPerM3();
        return cubicMetresPerMwh * cubicMetresPerMwh / pipe.weymouth();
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

    public GasState state() {
        var pressures = nodes.values().stream().map(node -> {
            double bar = bar(node);
            return new GasState.Pressure(node.band.id(), bar, bar - clamp(bar, node.band.minBar(), node.band.maxBar()));
        });
        var flows = IntStream.range(0, pipes.size())
                .mapToObj(pipe -> new GasState.Flow(gas.pipes().get(pipe).id(), pipes.get(pipe).inflowMw));
        var ratios = IntStream.range(0, compressors.size()).mapToObj(index -> {
            var unit = compressors.get(index);
            return new GasState.Compression(
                    gas.compressors().get(index).id(),
                    bar(unit.from) > 0 ? bar(unit.to) / bar(unit.from) : 1,
                    unit.inflowMw);
        });
        double imbalance = imbalances().stream()
                .mapToDouble(tree -> Math.abs(tree.lackMw()))
                .max()
                .orElse(0);
        return new GasState(pressures.toList(), flows.toList(), ratios.toList(), imbalance);
    }

    public List<Imbalance> imbalances() {
        return rootsFirst.stream()
                .filter(node -> node.toParent == null)
                .map(root -> new Imbalance(root.band.id(), root.takenMw))
                .toList();
    }

    private Link link(String from, String to, double resistance, double ratio, double fuelShare) {
        var link = new Link(node(from), node(to), resistance, ratio, fuelShare);
        link.from.links.add(link);
        link.to.links.add(link);
        return link;
    }

    private void growTree(Node root) {
        if (root.reached) {
            return;
        }
        root.reached = true;
        rootsFirst.add(root);
        for (int index = rootsFirst.size() - 1; index < rootsFirst.size(); index++) {
            var node = rootsFirst.get(index);
            for (var link : node.links) {
                var next = link.across(node);
                if (!next.reached) {
                    next.reached = true;
                    next.toParent = link;
                    rootsFirst.add(next);
                }
            }
        }
    }

    private void takeGas(EnergySystem system, Setpoints setpoints) {
        gas.loads().forEach(load -> node(load.node()).takenMw += load.gasMw());
        for (int index = 0; index < gas.sources().size(); index++) {
            node(gas.sources().get(index).node()).takenMw -=
                    setpoints.gasSources().get(index).supplyMw();
        }
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            if (hub.gasNode() != null) {
                node(hub.gasNode()).takenMw += setpoints.hubs().get(index).gasDrawMw(hub);
            }
        }
    }

    private static void passTowardsRoot(Node node) {
        var link = node.toParent;
        if (link == null) {
            return;
        }
        var parent = link.across(node);
        link.inflowMw = node == link.to ? node.takenMw / link.deliveredShare : -node.takenMw;
        parent.takenMw += node == link.to ? link.inflowMw : -link.inflowMw * link.deliveredShare;
        parent.least = Math.max(parent.least, link.leastAcross(node, node.least));
        parent.most = Math.min(parent.most, link.mostAcross(node, node.most));
    }

    /** A root takes the highest pressure that its tree allows, and a compressor the lowest ratio that serves. */
    private static void fixPressure(Node node) {
        var link = node.toParent;
        if (link == null) {
            node.squaredBar = node.most;
            return;
        }
        var parent = link.across(node);
        double wanted = clamp(parent.squaredBar, node.least, node.most);
        node.squaredBar =
                clamp(wanted, link.leastAcross(parent, parent.squaredBar), link.mostAcross(parent, parent.squaredBar));
    }

    /** The upper bound wins where the two conflict. */
    private static double clamp(double value, double least, double most) {
        return Math.min(Math.max(value, least), most);
    }

    private static double bar(Node node) {
        return Math.sqrt(Math.max(node.squaredBar, 0));
    }

    private Node node(String id) {
        return Objects.requireNonNull(nodes.get(id), id);
    }
}
