package io.leeway.system;

import io.leeway.system.GasNetwork.Compressor;
import io.leeway.system.GasNetwork.Link;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasNetwork.Regulator;
import io.leeway.system.GasNetwork.Source;
import io.leeway.system.internal.Checks;
import io.leeway.system.internal.Forest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Checks that a gas network's sources determine the flow in every link and the pressure at every node. */
final class GasTopology {
    private final Checks checks;
    private final List<Node> nodes;
    private final Map<String, Integer> at;
    private final List<Source> sources;
    private final List<Link> open;
    private final List<Source> holding;

    private GasTopology(
            Checks checks, List<Node> nodes, Map<String, Integer> at, List<Source> sources, List<Link> links) {
        this.checks = checks;
        this.nodes = nodes;
        this.at = at;
        this.sources = sources;
        open = links.stream().filter(Link::open).toList();
        holding =
                sources.stream().filter(source -> source.pressureBar() != null).toList();
    }

    static void check(
            Checks checks, List<Node> nodes, Map<String, Integer> at, List<Source> sources, List<Link> links) {
        checks.distinct("pipe, compressor, valve or regulator", "id", links, Link::id);
        boolean complete = true;
        for (var link : links) {
            complete &= checks.known(link, "from", link.from(), "gas node", at.keySet());
            complete &= checks.known(link, "to", link.to(), "gas node", at.keySet());
            if (link.from().equals(link.to())) {
                checks.fault(link, "to", "from and to are the same gas node, '" + link.to() + "'");
            }
        }
        for (var source : sources) {
            complete &= checks.known(source, "node", source.node(), "gas node", at.keySet());
        }
        // A misspelt or repeated name would show up a second time, as an island.
        if (complete && at.size() == nodes.size()) {
            var topology = new GasTopology(checks, nodes, at, sources, links);
            topology.checkSupply();
            topology.checkCompressors();
        }
    }

    private void checkSupply() {
        var forest = forest();
        open.forEach(link -> forest.join(index(link.from()), index(link.to())));
        var roots = new ArrayList<String>();
        var rooted = new HashSet<Integer>();
        var held = new HashSet<String>();
        for (var source : holding) {
            if (!held.add(source.node())) {
                checks.fault(source, "node", "another source already holds the pressure at '" + source.node() + "'");
            }
            roots.add(source.node());
            rooted.add(forest.tree(index(source.node())));
        }
        for (var source : sources) {
            if (rooted.add(forest.tree(index(source.node())))) {
                roots.add(source.node());
            }
        }
        var islands = forest.islands(roots.stream().map(this::index).toList());
        for (var island : islands) {
            checks.fault(nodes.get(island.get(0)), "", "an island has no path to a gas source: " + forest.list(island));
        }
        if (islands.isEmpty()) {
            checks.count("loops", open.size() - (nodes.size() - roots.size()), SizeLimits.LOOPS);
            checkRegulators(roots);
        }
    }

    /** The pressure before a regulator cannot be told from that behind it. */
    private void checkRegulators(List<String> roots) {
        var onward = new HashMap<String, List<String>>();
        for (var link : open) {
            onward.computeIfAbsent(link.from(), node -> new ArrayList<>()).add(link.to());
            if (!(link instanceof Regulator)) {
                onward.computeIfAbsent(link.to(), node -> new ArrayList<>()).add(link.from());
            }
        }
        var reached = new HashSet<>(roots);
        for (var queue = new ArrayDeque<>(roots); !queue.isEmpty(); ) {
            onward.getOrDefault(queue.remove(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(queue::add);
        }
        for (var link : open) {
            if (!reached.contains(link.from()) && reached.contains(link.to())) {
                checks.fault(
                        link,
                        "from",
                        "nothing sets the pressure before the regulator " + link.id()
                                + "; swap its from and to, or give a source on that side a pressureBar");
            }
        }
    }

    /** Elsewhere, a compressor's ratio would decide how flows divide, and Leeway sends no setpoint for that. */
    private void checkCompressors() {
        var forest = forest();
        holding.forEach(source -> forest.join(index(holding.get(0).node()), index(source.node())));
        open.stream()
                .filter(link -> !variable(link))
                .forEach(link -> forest.join(index(link.from()), index(link.to())));
        for (var link : open) {
            if (variable(link) && !forest.join(index(link.from()), index(link.to()))) {
                checks.fault(
                        link,
                        "",
                        "the compressor " + link.id() + " is in a loop, or between sources that hold a pressure;"
                                + " there it needs a fixed ratio, so set minRatio to its maxRatio");
            }
        }
    }

    private static boolean variable(Link link) {
        return link instanceof Compressor unit && unit.minRatio() < unit.maxRatio();
    }

    private Forest forest() {
        return new Forest(nodes.stream().map(Node::id).toList());
    }

    private int index(String node) {
        return at.getOrDefault(node, 0);
    }
}
