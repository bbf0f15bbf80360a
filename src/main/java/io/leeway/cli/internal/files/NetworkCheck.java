package io.leeway.cli.internal.files;

import io.leeway.format.document.TextFile;
import io.leeway.format.network.GasNetworkFile;
import io.leeway.format.network.NetworkFile;
import io.leeway.format.system.SystemFile;
import io.leeway.physics.GasFlow;
import io.leeway.physics.GasState;
import io.leeway.physics.PowerFlow;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.GasProperties;
import io.leeway.system.Hub;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A system or network file, and the flows of its networks at their loads. */
final class NetworkCheck {
    /** In bar or MW, as for a plan's violations. */
    private static final double GAS_TOLERANCE = 5e-4;

    private final Path file;
    private final CheckReport report = new CheckReport();
    private final List<String> notes;
    private final String conditions;

    /** Null for a network file. */
    final @Nullable EnergySystem system;

    /** Why a flow has no solution, if one has none. */
    private @Nullable String failure;

    NetworkCheck(Path file, TextFile text) {
        this.file = file;
        if (GasNetworkFile.recognises(text)) {
            var imported = GasNetworkFile.read(text);
            notes = imported.notes();
            conditions = "Gas flow at its loads";
            system = null;
            addGas(imported.network());
        } else if (NetworkFile.recognises(text)) {
            var imported = NetworkFile.read(text);
            notes = imported.notes();
            conditions = "Power flow at its loads";
            system = null;
            addElectricity(imported.network(), PowerFlow.solve(imported.network()), List.of());
        } else {
            var loaded = SystemFile.load(file, text);
            notes = loaded.notes();
            conditions = "Power flow at its loads, with no wind and every converter off";
            system = loaded.system();
            addSystem(loaded.system());
        }
    }

    /** Whether every flow has a solution. */
    boolean print(boolean json, PrintWriter out, PrintWriter err) throws IOException {
        notes.forEach(err::println);
        if (failure != null) {
            err.println(file + ": valid, but " + failure);
            return false;
        }
        out.println(json ? report.json() : report.table(file.toString(), conditions));
        return true;
    }

    private void addSystem(EnergySystem loaded) {
        report.row("Hubs", "%d", loaded.hubs().size());
        report.row("Wind sites", "%d", loaded.wind().sites().size());
        report.row("Solar sites", "%d", loaded.solar().sites().size());
        addElectricity(loaded.electricity(), PowerFlow.atLoads(loaded), loaded.hubs());
        if (!loaded.gas().nodes().isEmpty()) {
            addGas(loaded.gas());
        }
    }

    private void addElectricity(ElectricNetwork network, PowerFlow flow, List<Hub> hubs) {
        double loadMw = network.loads().stream()
                        .mapToDouble(ElectricNetwork.Load::activeMw)
                        .sum()
                + hubs.stream().mapToDouble(hub -> hub.load().electricityMw()).sum();
        double loadMvar = network.loads().stream()
                        .mapToDouble(ElectricNetwork.Load::reactiveMvar)
                        .sum()
                + hubs.stream().mapToDouble(hub -> hub.load().reactiveMvar()).sum();
        if (!flow.converged()) {
            failure = String.format(
                    Locale.ROOT,
                    "the network cannot carry its load of %.3f MW: the power flow has no solution. Check the units of loads and impedances.",
                    loadMw);
            return;
        }
        var byVoltage = Comparator.comparingDouble(PowerFlow.BusVoltage::voltagePu);
        var lowest = Collections.min(flow.buses(), byVoltage);
        var highest = Collections.max(flow.buses(), byVoltage);
        int closed = flow.branches().size();
        report.row("Buses", "%d", network.buses().size());
        report.row("Branches", "%d closed, %d open", closed, network.branches().size() - closed);
        report.row("Grid connections", "%d", network.grids().size());
        report.row("Load", "%.4f MW, %.4f Mvar", loadMw, loadMvar);
        report.row("Import", "%.4f MW, %.4f Mvar", flow.importMw(), flow.importMvar());
        report.row("Losses", "%.4f MW", flow.lossMw());
        report.row("Lowest voltage", "%.4f p.u. at bus %s", lowest.voltagePu(), lowest.id());
        report.row("Highest voltage", "%.4f p.u. at bus %s", highest.voltagePu(), highest.id());
        report.count("buses", network.buses().size());
        report.count("closedBranches", closed);
        report.number("loadMw", loadMw);
        report.number("loadMvar", loadMvar);
        report.number("lossMw", flow.lossMw());
        report.number("minVoltagePu", lowest.voltagePu());
        report.numbers(
                "voltagesPu",
                flow.buses().stream()
                        .collect(Collectors.toMap(PowerFlow.BusVoltage::id, PowerFlow.BusVoltage::voltagePu)));
        flow.broken().forEach(limit -> report.broken(limit.kind().label(), limit.id(), limit.amount(), limit.unit()));
    }

    private void addGas(GasNetwork gas) {
        var flow = GasFlow.atLoads(gas);
        var nodes = flow.state().nodes();
        double loadMw = gas.loads().stream().mapToDouble(GasNetwork.Load::gasMw).sum();
        var lowest = Collections.min(nodes, Comparator.comparingDouble(GasState.Pressure::pressureBar));
        if (!flow.converged() || (system == null && lowest.pressureBar() == 0)) {
            failure = String.format(
                    Locale.ROOT,
                    "the gas network cannot carry its load of %.3f MW: the gas flow has no solution. Check the units of loads, lengths and diameters.",
                    loadMw);
            return;
        }
        var gaugeBar = new HashMap<String, Double>();
        for (int node = 0; node < nodes.size(); node++) {
            gaugeBar.put(
                    nodes.get(node).id(),
                    nodes.get(node).pressureBar()
                            - GasProperties.ambientBar(gas.nodes().get(node).heightM()));
        }
        report.row("Gas nodes", "%d", nodes.size());
        report.row("Pipes", "%d", gas.pipes().size());
        report.row("Gas sources", "%d", gas.sources().size());
        report.row("Gas load", "%.4f MW", loadMw);
        report.row("Lowest pressure", "%.4f bar absolute at node %s", lowest.pressureBar(), lowest.id());
        report.count("gasNodes", nodes.size());
        report.number("gasLoadMw", loadMw);
        report.numbers("gaugePressuresBar", gaugeBar);
        addBrokenGasLimits(gas, flow);
    }

    /** Where several sources are told a flow, only a plan says how they share it, so nothing can be called broken. */
    private void addBrokenGasLimits(GasNetwork gas, GasFlow flow) {
        if (gas.sources().stream()
                        .filter(source -> source.pressureBar() == null)
                        .count()
                > flow.imbalances().size()) {
            report.row("Gas limits", "not judged, since a plan decides how the sources share the load");
            return;
        }
        flow.state().nodes().stream()
                .sorted(Comparator.comparingDouble(node -> -Math.abs(node.outsideBandBar())))
                .forEach(node -> brokenGas(
                        node.outsideBandBar() < 0 ? "gas-pressure-low" : "gas-pressure-high",
                        node.id(),
                        Math.abs(node.outsideBandBar()),
                        "bar"));
        var supplies = flow.supplies();
        for (int index = 0; index < supplies.size(); index++) {
            var source = gas.sources().get(index);
            double lackMw = flow.imbalances().stream()
                    .filter(network -> network.node().equals(source.node()))
                    .mapToDouble(GasFlow.Imbalance::lackMw)
                    .sum();
            brokenGas("gas-source", source.id(), supplies.get(index).supplyMw() + lackMw - source.maxMw(), "MW");
        }
        var links = gas.links();
        var flows = flow.linkFlows();
        for (int index = gas.pipes().size(); index < links.size(); index++) {
            if (links.get(index) instanceof GasNetwork.OneWay unit) {
                double flowMw = flows.get(index).flowMw();
                brokenGas(unit.kind(), unit.id(), Math.max(flowMw - unit.maxMw(), -flowMw), "MW");
            }
        }
    }

    private void brokenGas(String kind, String id, double amount, String unit) {
        if (amount > GAS_TOLERANCE) {
            report.broken(kind, id, amount, unit);
        }
    }
}
