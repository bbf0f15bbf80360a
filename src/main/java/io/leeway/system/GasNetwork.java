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
    }

    public GasNetwork withLoads(List<Load> loads) {
        return new GasNetwork(calorificMjPerM3, nodes, sources, pipes, compressors, loads);
    }

    public record Node(String id, double minBar, double maxBar) {}

    public record Source(String id, String node, double maxMw) {}

    /** The flow q in m³/h obeys q² = weymouth (p_from² - p_to²), with p in bar. */
    public record Pipe(String id, String from, String to, double weymouth) {}

    /** Delivers {@code 1 - fuelShare} of its inflow, at 1 to {@code maxRatio} times its inlet pressure. */
    public record Compressor(String id, String from, String to, double maxRatio, double fuelShare, double maxMw) {}

    public record Load(String node, double gasMw) {}
}
