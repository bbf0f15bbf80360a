package io.leeway.format.system;

import io.leeway.format.internal.Section;
import io.leeway.system.GasNetwork.Bore;
import io.leeway.system.GasNetwork.Compressor;
import io.leeway.system.GasNetwork.Link;
import io.leeway.system.GasNetwork.Pipe;
import io.leeway.system.GasNetwork.Regulator;
import io.leeway.system.GasNetwork.Valve;
import io.leeway.system.SizeLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the gas network's pipes, compressors, valves and regulators. */
final class GasLinkSection {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;
    private static final int MOST = SizeLimits.GAS_NODES + SizeLimits.LOOPS;

    private interface Model {
        Link of(Section item, String id, String from, String to);
    }

    private GasLinkSection() {}

    /** They follow those of the network file. A valve that names one of its valves, and no ends, opens or shuts it. */
    static List<Link> read(Section gas, Set<String> nodes, List<Link> included) {
        var links = new ArrayList<>(included);
        gas.sections("pipes", MOST).forEach(item -> links.add(link(item, nodes, GasLinkSection::pipe)));
        gas.sections("compressors", MOST).forEach(item -> links.add(link(item, nodes, GasLinkSection::compressor)));
        gas.sections("regulators", MOST).forEach(item -> links.add(link(item, nodes, GasLinkSection::regulator)));
        var includedIds = included.stream().map(Link::id).toList();
        for (var item : gas.sections("valves", MOST)) {
            boolean placed = item.has("from") || item.has("to");
            int index = placed ? -1 : includedIds.indexOf(item.text("id"));
            if (index >= 0 && included.get(index) instanceof Valve valve) {
                boolean open = !item.flag("shut", !valve.open());
                links.set(
                        index,
                        item.own(new Valve(
                                valve.id(),
                                valve.from(),
                                valve.to(),
                                open,
                                valve.lossCoefficient(),
                                valve.diameterMm())));
            } else if (!placed && gas.has("file")) {
                item.noSuchPart(
                        "valve",
                        included.stream()
                                .filter(Valve.class::isInstance)
                                .map(Link::id)
                                .toList(),
                        "from and to");
            } else {
                links.add(link(item, nodes, GasLinkSection::valve));
            }
        }
        return links;
    }

    private static Link link(Section item, Set<String> nodes, Model model) {
        var id = item.text("id");
        var from = item.reference("from", "gas node", nodes);
        var to = item.reference("to", "gas node", nodes);
        return item.build(() -> model.of(item, id, from, to), () -> new Pipe(Names.valid(id), from, to, 1));
    }

    private static Link pipe(Section item, String id, String from, String to) {
        var ofBore = Stream.of("lengthKm", "diameterMm", "roughnessMm", "lossCoefficient", "temperatureC")
                .filter(item::has)
                .toList();
        if (item.has("weymouth") || ofBore.isEmpty()) {
            ofBore.forEach(key -> item.problem(key, "give weymouth, or lengthKm and diameterMm, but not both"));
            return new Pipe(id, from, to, item.number("weymouth"));
        }
        var bore = new Bore(
                item.number("lengthKm"),
                item.number("diameterMm"),
                item.number("roughnessMm", Bore.USUAL_ROUGHNESS_MM),
                item.number("lossCoefficient", 0),
                item.optionalNumber("temperatureC"));
        return Pipe.of(id, from, to, bore);
    }

    private static Link compressor(Section item, String id, String from, String to) {
        return new Compressor(
                id,
                from,
                to,
                item.number("maxRatio"),
                item.number("fuelShare", 0),
                item.number("maxMw", UNLIMITED),
                item.number("minRatio", 1));
    }

    private static Link regulator(Section item, String id, String from, String to) {
        return new Regulator(id, from, to, item.number("outletBar"), item.number("maxMw", UNLIMITED));
    }

    private static Link valve(Section item, String id, String from, String to) {
        double loss = item.number("lossCoefficient", 0);
        return new Valve(
                id,
                from,
                to,
                !item.flag("shut", false),
                loss,
                loss > 0 ? item.number("diameterMm") : item.number("diameterMm", 0));
    }
}
