package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.format.network.GasNetworkFile;
import io.leeway.system.BadInputException;
import io.leeway.system.GasNetwork;
import io.leeway.system.GasNetwork.Link;
import io.leeway.system.GasNetwork.Load;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasNetwork.Source;
import io.leeway.system.GasProperties;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.Islands;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code gas}: a network file's contents, if one is named, and then the section's own keys on top. */
final class GasSection {
    private final Section section;
    private final Section band;
    private final List<String> notes = new ArrayList<>();
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Source> sources = new ArrayList<>();
    private final List<Link> links;
    private final List<Load> loads = new ArrayList<>();
    private final double calorificMjPerM3;
    private final GasProperties properties;
    private @Nullable Path file;
    private GasNetwork network = GasNetwork.NONE;

    GasSection(Section section, Path systemFile) {
        this.section = section;
        band = section.section("pressureBar");
        var included = section.has("file") ? include(systemFile) : GasNetwork.NONE;
        calorificMjPerM3 = section.number("calorificMjPerM3", included.calorificMjPerM3());
        properties = properties(included.properties());
        readNodes(included.nodes());
        sources.addAll(included.sources());
        section.sections("sources", SizeLimits.GAS_NODES).forEach(item -> readSource(item, included.sources()));
        links = GasLinkSection.read(section, nodes.keySet(), included.links());
        // A file's loads are flows of gas, whose energy follows the heating value.
        double energy =
                calorificMjPerM3 >= 1 && calorificMjPerM3 <= 200 ? calorificMjPerM3 / included.calorificMjPerM3() : 1;
        included.loads().forEach(load -> loads.add(new Load(load.node(), load.gasMw() * energy)));
        for (var item : section.sections("loads", 10 * SizeLimits.GAS_NODES)) {
            var node = item.reference("node", "gas node", nodes.keySet());
            loads.add(item.build(() -> new Load(node, item.number("gasMw")), () -> new Load(node, 0)));
        }
    }

    /** Checks the whole, once it is known which nodes the hubs are at. */
    void finish(List<String> nodesInUse) {
        var occupied = Stream.of(
                        nodesInUse.stream(),
                        sources.stream().map(Source::node),
                        loads.stream().map(Load::node))
                .flatMap(names -> names);
        var empty = Islands.emptyGasNodes(nodes.keySet(), links, occupied.toList());
        if (!empty.isEmpty()) {
            notes.add("gas nodes left out, since nothing feeds them and nothing is on them: " + Names.list(empty));
            nodes.keySet().removeAll(empty);
            links.removeIf(link -> empty.contains(link.from()) || empty.contains(link.to()));
        }
        network = section.build(
                () -> GasNetwork.of(calorificMjPerM3, List.copyOf(nodes.values()), sources, links, loads, properties),
                () -> GasNetwork.NONE);
    }

    Set<String> nodeIds() {
        return nodes.keySet();
    }

    GasNetwork network() {
        return network;
    }

    Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    List<String> notes() {
        return notes;
    }

    private GasNetwork include(Path systemFile) {
        var name = section.text("file");
        try {
            file = systemFile.resolveSibling(name.replace('\\', '/'));
            var imported = GasNetworkFile.read(file);
            notes.addAll(imported.notes());
            return imported.network();
        } catch (BadInputException e) {
            throw section.giveUp("file", e.problems());
        } catch (InvalidPathException e) {
            throw section.giveUp("file", List.of(Words.quote(name) + " is not a path"));
        }
    }

    private GasProperties properties(GasProperties usual) {
        return section.build(
                () -> new GasProperties(
                        section.number("densityKgPerM3", usual.densityKgPerM3()),
                        section.number("viscosityMicroPaS", usual.viscosityMicroPaS()),
                        section.number("temperatureC", usual.temperatureC()),
                        section.number("compressibility", usual.compressibility()),
                        section.number("compressibilityPerBar", usual.compressibilityPerBar())),
                () -> usual);
    }

    private void readNodes(List<Node> included) {
        var min = band.optionalNumber("min");
        var max = band.optionalNumber("max");
        for (var node : included) {
            var banded = band.build(
                    () -> new Node(
                            node.id(),
                            min == null ? node.minBar() : min,
                            max == null ? node.maxBar() : max,
                            node.heightM()),
                    () -> node);
            nodes.put(node.id(), banded);
        }
        var listed = new HashSet<String>();
        for (var item : section.sections("nodes", SizeLimits.GAS_NODES)) {
            var id = item.text("id");
            if (!listed.add(id)) {
                item.problem("id", "there is already a gas node " + Words.quote(id));
            }
            var before = nodes.get(id);
            if (file != null
                    && before == null
                    && ((min == null && !item.has("minBar")) || (max == null && !item.has("maxBar")))) {
                item.noSuchPart("gas node", nodes.keySet(), "minBar and maxBar");
                continue;
            }
            var node = item.build(
                    () -> new Node(
                            id,
                            before == null ? number(item, "minBar", min) : item.number("minBar", before.minBar()),
                            before == null ? number(item, "maxBar", max) : item.number("maxBar", before.maxBar()),
                            item.number("heightM", before == null ? 0 : before.heightM())),
                    () -> new Node(Names.valid(id), 0, 1));
            nodes.put(node.id(), node);
        }
    }

    private static double number(Section item, String key, @Nullable Double usual) {
        return usual == null ? item.number(key) : item.number(key, usual);
    }

    /** An item that names one of the network file's sources, and no node, changes that source. */
    private void readSource(Section item, List<Source> included) {
        var id = item.text("id");
        int index = item.has("node")
                ? -1
                : included.stream().map(Source::id).toList().indexOf(id);
        if (file != null && index < 0 && !item.has("node")) {
            item.noSuchPart("source", included.stream().map(Source::id).toList(), "node");
            return;
        }
        var usual = index >= 0
                ? included.get(index)
                : new Source(
                        Names.valid(id), item.reference("node", "gas node", nodes.keySet()), Double.POSITIVE_INFINITY);
        var source = item.build(
                () -> new Source(
                        id,
                        usual.node(),
                        item.number("maxMw", usual.maxMw()),
                        item.has("pressureBar") ? item.optionalNumber("pressureBar") : usual.pressureBar(),
                        item.flag("takesBack", usual.takesBack())),
                () -> usual);
        if (index >= 0) {
            sources.set(index, source);
        } else {
            sources.add(source);
        }
    }
}
