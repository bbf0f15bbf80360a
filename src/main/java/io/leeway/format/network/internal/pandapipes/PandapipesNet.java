package io.leeway.format.network.internal.pandapipes;

import static io.leeway.format.network.internal.draft.ImportLog.tidy;

import io.leeway.format.document.Decimals;
import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.draft.Imported;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.physics.GasFlow;
import io.leeway.system.GasNetwork;
import io.leeway.system.GasNetwork.Link;
import io.leeway.system.GasNetwork.Load;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasNetwork.Source;
import io.leeway.system.GasProperties;
import io.leeway.system.internal.Islands;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Makes a gas network of what pandapipes' {@code to_json} wrote. Nodes keep their junctions' indices as names. */
public final class PandapipesNet {
    private static final List<String> UNSUPPORTED =
            List.of("pump", "circ_pump_mass", "circ_pump_pressure", "heat_exchanger", "heat_consumer");

    /** The upper limit that a node is given, over the highest pressure at the file's loads. */
    private static final double HEADROOM = 1.1;

    private final PandasTables tables;
    private final ImportLog log;
    private final PandapipesJunctions junctions;
    private final Map<String, List<PandasRow>> gridsByJunction = new LinkedHashMap<>();
    private final List<Source> sources = new ArrayList<>();
    private final List<Load> loads = new ArrayList<>();
    private GasProperties properties = GasProperties.NATURAL_GAS;
    private double calorificMjPerM3 = GasNetwork.NONE.calorificMjPerM3();

    private PandapipesNet(String file, PandasTables tables) {
        this.tables = tables;
        log = new ImportLog(file);
        junctions = new PandapipesJunctions(tables.rows("junction"), log);
    }

    public static Imported<GasNetwork> read(String file, PandasTables tables) {
        return new PandapipesNet(file, tables).read();
    }

    private Imported<GasNetwork> read() {
        atJunction("ext_grid", this::externalGrid);
        gridsByJunction.forEach(
                (junction, grids) -> log.element(0, grids.get(0).name(), () -> addSource(junction, grids)));
        log.element(0, "fluid", this::fluid);
        atJunction("sink", (row, junction) -> take(junction, scaledKgPerS(row)));
        atJunction("mass_storage", (row, junction) -> take(junction, scaledKgPerS(row)));
        atJunction("source", (row, junction) -> take(junction, -scaledKgPerS(row)));
        log.eachInService(tables.rows("flow_control"), this::fixedFlow);
        var links = PandapipesLinks.read(tables, junctions, log);
        UNSUPPORTED.forEach(table -> log.refuseEachInService(tables.rows(table)));
        if (gridsByJunction.isEmpty()) {
            log.problems().add(0, "the network has no external grid that holds a pressure");
        }
        var network = log.whole(() -> withLimits(withoutEmptyIslands(links)));
        log.remark(
                "no pressure limits, so until a system file sets pressureBar each node has",
                "the atmosphere's pressure to "
                        + Decimals.print(network.nodes().get(0).maxBar()) + " bar absolute");
        log.remarkUnread(tables);
        return new Imported<>(network, log.notes());
    }

    private void atJunction(String table, BiConsumer<PandasRow, String> add) {
        log.eachInService(tables.rows(table), row -> {
            var junction = junctions.in(row, "junction");
            if (junctions.live(junction)) {
                add.accept(row, junction);
            } else {
                log.remark(ImportLog.OUT_OF_SERVICE, row.name());
            }
        });
    }

    private void externalGrid(PandasRow row, String junction) {
        if (!row.text("type").equals("p")) {
            junctions.setKelvin(junction, row.number("t_k", junctions.kelvin(junction)));
        }
        if (!row.text("type").equals("t")) {
            gridsByJunction.computeIfAbsent(junction, id -> new ArrayList<>()).add(row);
        }
    }

    /** As in pandapipes, several at one junction hold the mean of their pressures. */
    private void addSource(String junction, List<PandasRow> grids) {
        double gaugeBar =
                grids.stream().mapToDouble(row -> row.number("p_bar")).average().orElseThrow();
        sources.add(new Source(
                "ext_grid" + grids.get(0).index(),
                junction,
                Double.POSITIVE_INFINITY,
                junctions.absoluteBar(junction, gaugeBar),
                true));
    }

    private void fluid() {
        var fluid = PandapipesFluid.of(tables);
        double highestBar = sources.stream()
                .mapToDouble(source -> Objects.requireNonNull(source.pressureBar()))
                .max()
                .orElse(1);
        properties = fluid.at(junctions.usualKelvin(), highestBar);
        calorificMjPerM3 = fluid.calorificMjPerM3();
        if (!fluid.statesCalorificValue()) {
            log.remark(
                    "no heating value, so until a system file sets calorificMjPerM3 it is",
                    Decimals.print(calorificMjPerM3));
        }
    }

    /** A flow controller takes a fixed flow from one junction and feeds it into another, whatever their pressures. */
    private void fixedFlow(PandasRow row) {
        var from = junctions.in(row, "from_junction");
        var to = junctions.in(row, "to_junction");
        if (row.flag("control_active", true) && junctions.live(from) && junctions.live(to)) {
            take(from, row.number("controlled_mdot_kg_per_s"));
            take(to, -row.number("controlled_mdot_kg_per_s"));
            log.remark("flow controllers, kept as a load and an equal feed", row.name());
        }
    }

    private void take(String junction, double kgPerS) {
        if (kgPerS != 0) {
            loads.add(new Load(junction, tidy(kgPerS / properties.densityKgPerM3() * calorificMjPerM3)));
        }
    }

    private static double scaledKgPerS(PandasRow row) {
        return (row.has("mdot_kg_per_s") ? row.number("mdot_kg_per_s", 0) : row.number("mdot_kg_per_s"))
                * row.number("scaling", 1);
    }

    private GasNetwork withoutEmptyIslands(List<Link> links) {
        var occupied =
                Stream.concat(sources.stream().map(Source::node), loads.stream().map(Load::node));
        var empty =
                Islands.emptyGasNodes(junctions.nodes().stream().map(Node::id).toList(), links, occupied.toList());
        empty.forEach(id -> log.remark("junctions left out, since nothing feeds them and nothing is on them", id));
        return GasNetwork.of(
                calorificMjPerM3,
                junctions.nodes().stream()
                        .filter(node -> !empty.contains(node.id()))
                        .toList(),
                sources,
                links.stream()
                        .filter(link -> !empty.contains(link.from()) && !empty.contains(link.to()))
                        .toList(),
                loads,
                properties);
    }

    /** In pandapipes every external grid takes gas back. Few real ones do, so only those that do in the file go on. */
    private GasNetwork withLimits(GasNetwork network) {
        var flow = GasFlow.atLoads(network);
        var supplies = flow.supplies();
        var gates = new ArrayList<Source>();
        for (var source : network.sources()) {
            boolean takesBack = supplies.get(gates.size()).supplyMw() < -1e-9;
            gates.add(new Source(source.id(), source.node(), source.maxMw(), source.pressureBar(), takesBack));
            if (takesBack) {
                log.remark("external grids that take gas back at the file's loads, and so may always", source.id());
            }
        }
        double highestBar = flow.state().nodes().stream()
                .mapToDouble(node -> Math.min(node.pressureBar(), 1e6))
                .max()
                .orElseThrow();
        double maxBar = Decimals.significant(
                HEADROOM
                        * Math.max(
                                highestBar,
                                network.nodes().stream()
                                        .mapToDouble(Node::minBar)
                                        .max()
                                        .orElseThrow()),
                3);
        return network.withSources(gates)
                .withNodes(network.nodes().stream()
                        .map(node -> new Node(node.id(), node.minBar(), maxBar, node.heightM()))
                        .toList());
    }
}
