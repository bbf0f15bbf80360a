package io.leeway.format.system;

import io.leeway.system.GasNetwork;
import io.leeway.system.GasNetwork.Compressor;
import io.leeway.system.GasNetwork.Load;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasNetwork.Pipe;
import io.leeway.system.GasNetwork.Source;
import io.leeway.system.SizeLimits;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads {@code gas}. */
final class GasSection {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final Set<String> nodeIds = new LinkedHashSet<>();
    private final GasNetwork network;

    GasSection(Section gas) {
        var nodes = each(gas, "nodes", this::node);
        var sources = each(gas, "sources", this::source);
        var pipes = each(gas, "pipes", this::pipe);
        var compressors = each(gas, "compressors", this::compressor);
        var loads = each(gas, "loads", this::load);
        double calorific = gas.number("calorificMjPerM3", GasNetwork.NONE.calorificMjPerM3());
        network = gas.build(
                () -> new GasNetwork(calorific, nodes, sources, pipes, compressors, loads), () -> GasNetwork.NONE);
    }

    Set<String> nodeIds() {
        return nodeIds;
    }

    GasNetwork network() {
        return network;
    }

    /**
     * Weymouth's equation in its usual metric form, for natural gas of relative density 0.6 at 15 °C, turned from m³ a
     * day and kPa into m³ an hour and bar.
     */
    static double weymouth(double lengthKm, double diameterMm) {
        double kelvin = 288.15;
        double perDayAndKpa =
                3.7435e-3 * (kelvin / 101.325) * Math.pow(diameterMm, 8.0 / 3) / Math.sqrt(0.6 * kelvin * lengthKm);
        return Math.pow(perDayAndKpa * 100 / 24, 2);
    }

    private static <T> List<T> each(Section gas, String key, Function<Section, T> read) {
        return gas.sections(key, SizeLimits.GAS_NODES).stream().map(read).toList();
    }

    private Node node(Section item) {
        var id = item.text("id");
        var node = item.build(
                () -> new Node(id, item.number("minBar"), item.number("maxBar")),
                () -> new Node(Names.valid(id), 0, 1));
        nodeIds.add(node.id());
        return node;
    }

    private Source source(Section item) {
        var id = item.text("id");
        var node = item.reference("node", "gas node", nodeIds);
        return item.build(
                () -> new Source(id, node, item.number("maxMw", UNLIMITED)),
                () -> new Source(Names.valid(id), node, 0));
    }

    private Pipe pipe(Section item) {
        var id = item.text("id");
        var from = item.reference("from", "gas node", nodeIds);
        var to = item.reference("to", "gas node", nodeIds);
        return item.build(
                () -> new Pipe(id, from, to, conductance(item)), () -> new Pipe(Names.valid(id), from, to, 1));
    }

    private static double conductance(Section pipe) {
        var sizes = Stream.of("lengthKm", "diameterMm").filter(pipe::has).toList();
        if (pipe.has("weymouth") || sizes.isEmpty()) {
            sizes.forEach(key -> pipe.problem(key, "give weymouth, or lengthKm and diameterMm, but not both"));
            return pipe.number("weymouth");
        }
        var wrong = Stream.of("lengthKm", "diameterMm")
                .filter(key -> !(pipe.number(key) > 0))
                .toList();
        wrong.forEach(key -> pipe.problem(key, key + " must be above 0"));
        return wrong.isEmpty() ? weymouth(pipe.number("lengthKm"), pipe.number("diameterMm")) : 1;
    }

    private Compressor compressor(Section item) {
        var id = item.text("id");
        var from = item.reference("from", "gas node", nodeIds);
        var to = item.reference("to", "gas node", nodeIds);
        return item.build(
                () -> new Compressor(
                        id,
                        from,
                        to,
                        item.number("maxRatio"),
                        item.number("fuelShare", 0),
                        item.number("maxMw", UNLIMITED)),
                () -> new Compressor(Names.valid(id), from, to, 1, 0, 0));
    }

    private Load load(Section item) {
        var node = item.reference("node", "gas node", nodeIds);
        return item.build(() -> new Load(node, item.number("gasMw")), () -> new Load(node, 0));
    }
}
