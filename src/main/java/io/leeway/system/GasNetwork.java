package io.leeway.system;

import java.util.List;

/** Trees of pipes and compressors whose directions are fixed. Pressures are absolute. */
public record GasNetwork(
        double calorificMjPerM3,
        List<Node> nodes,
        List<Source> sources,
        List<Pipe> pipes,
        List<Compressor> compressors,
        List<Load> loads) {
    /** No network: hubs buy gas at the gas price without limit. */
    public static final GasNetwork NONE = new GasNetwork(40, List.of(), List.of(), List.of(), List.of(), List.of());

    public GasNetwork {
        nodes = List.copyOf(nodes);
        sources = List.copyOf(sources);
        pipes = List.copyOf(pipes);
        compressors = List.copyOf(compressors);
        loads = List.copyOf(loads);
        var checks = new Checks("gas")
                .between("calorificMjPerM3", calorificMjPerM3, 1, 200)
                .count("nodes", nodes.size(), SizeLimits.GAS_NODES);
        var at = checks.distinct("gas node", "id", nodes, Node::id);
        checks.distinct("gas source", "id", sources, Source::id);
        GasTopology.check(checks, nodes, at, sources, pipes, compressors);
        loads.forEach(load -> checks.known(load, "node", load.node(), "gas node", at.keySet()));
        checks.orThrow();
    }

    public GasNetwork withLoads(List<Load> loads) {
        return new GasNetwork(calorificMjPerM3, nodes, sources, pipes, compressors, loads);
    }

    public record Node(String id, double minBar, double maxBar) {
        public Node {
            new Checks("gas node " + id)
                    .name("id", id)
                    .notNegative("minBar", minBar)
                    .positive("maxBar", maxBar)
                    .atMost("minBar", minBar, "maxBar", maxBar)
                    .orThrow();
        }
    }

    public record Source(String id, String node, double maxMw) {
        public Source {
            new Checks("gas source " + id).name("id", id).limit("maxMw", maxMw).orThrow();
        }
    }

    /** The flow q in m³/h obeys q² = weymouth (p_from² - p_to²), with p in bar. */
    public record Pipe(String id, String from, String to, double weymouth) {
        public Pipe {
            new Checks("pipe " + id)
                    .name("id", id)
                    .positive("weymouth", weymouth)
                    .orThrow();
        }
    }

    /** Delivers {@code 1 - fuelShare} of its inflow, at 1 to {@code maxRatio} times its inlet pressure. */
    public record Compressor(String id, String from, String to, double maxRatio, double fuelShare, double maxMw) {
        public Compressor {
            new Checks("compressor " + id)
                    .name("id", id)
                    .between("maxRatio", maxRatio, 1, 1000)
                    .between("fuelShare", fuelShare, 0, 0.9)
                    .limit("maxMw", maxMw)
                    .orThrow();
        }
    }

    public record Load(String node, double gasMw) {
        public Load {
            new Checks("gas load at " + node).finite("gasMw", gasMw).orThrow();
        }
    }
}
