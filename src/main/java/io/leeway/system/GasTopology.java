package io.leeway.system;

import io.leeway.system.GasNetwork.Compressor;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasNetwork.Pipe;
import io.leeway.system.GasNetwork.Source;
import io.leeway.system.internal.Forest;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that pipes and compressors make trees, each with a source. */
final class GasTopology {
    private final Checks checks;
    private final Map<String, Integer> at;
    private final Forest forest;
    private final Set<String> links = new HashSet<>();

    private GasTopology(Checks checks, List<Node> nodes, Map<String, Integer> at) {
        this.checks = checks;
        this.at = at;
        this.forest = new Forest(nodes.stream().map(Node::id).toList());
    }

    static void check(
            Checks checks,
            List<Node> nodes,
            Map<String, Integer> at,
            List<Source> sources,
            List<Pipe> pipes,
            List<Compressor> compressors) {
        var topology = new GasTopology(checks, nodes, at);
        boolean complete = true;
        for (var pipe : pipes) {
            complete &= topology.link(pipe, pipe.id(), pipe.from(), pipe.to());
        }
        for (var unit : compressors) {
            complete &= topology.link(unit, unit.id(), unit.from(), unit.to());
        }
        for (var source : sources) {
            complete &= checks.known(source, "node", source.node(), "gas node", at.keySet());
        }
        // A misspelt or repeated name would show up a second time, as an island.
        if (complete && at.size() == nodes.size()) {
            var roots = sources.stream().map(source -> at.getOrDefault(source.node(), 0));
            for (var island : topology.forest.islands(roots.toList())) {
                var names = topology.forest.list(island);
                checks.fault(nodes.get(island.get(0)), "", "an island has no path to a gas source: " + names);
            }
        }
    }

    private boolean link(Object part, String id, String from, String to) {
        if (!links.add(id)) {
            checks.fault(part, "id", "there is already a pipe or compressor '" + id + "'");
        }
        boolean known = checks.known(part, "from", from, "gas node", at.keySet());
        if (!checks.known(part, "to", to, "gas node", at.keySet()) || !known) {
            return false;
        }
        int inlet = at.getOrDefault(from, 0);
        int outlet = at.getOrDefault(to, 0);
        if (!forest.join(inlet, outlet)) {
            checks.fault(part, "", "the gas network is meshed: " + id + " closes a loop; Leeway needs a tree");
        }
        return true;
    }
}
