package io.leeway.cli;

import com.fasterxml.jackson.core.JsonFactory;
import io.leeway.physics.PowerFlow;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Validates a system or network file and runs a power flow at its loads.")
final class CheckCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "A system file, a MATPOWER case (.m) or a pandapower network (JSON).")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Print one line of JSON, which also has the voltage of every bus.")
    private boolean json;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        var out = spec.commandLine().getOut();
        var err = spec.commandLine().getErr();
        var check = NetworkCheck.of(file);
        check.notes().forEach(err::println);
        if (!check.flow().converged()) {
            err.printf(
                    Locale.ROOT,
                    "%s: valid, but the network cannot carry its load of %.3f MW: the power flow has no solution. Check the units of loads and impedances.%n",
                    file,
                    check.loadMw());
            return 1;
        }
        out.println(json ? json(check) : table(check));
        return 0;
    }

    private String table(NetworkCheck check) {
        var network = check.network();
        var flow = check.flow();
        var byVoltage = Comparator.comparingDouble(PowerFlow.BusVoltage::voltagePu);
        var lowest = Collections.min(flow.buses(), byVoltage);
        var highest = Collections.max(flow.buses(), byVoltage);
        var rows = new LinkedHashMap<String, String>();
        rows.put("Buses", String.valueOf(network.buses().size()));
        rows.put(
                "Branches",
                flow.branches().size() + " closed, "
                        + (network.branches().size() - flow.branches().size()) + " open");
        rows.put("Grid connections", String.valueOf(network.grids().size()));
        var system = check.system();
        if (system != null) {
            rows.put("Hubs", String.valueOf(system.hubs().size()));
            rows.put("Wind sites", String.valueOf(system.wind().sites().size()));
            rows.put("Gas nodes", String.valueOf(system.gas().nodes().size()));
        }
        rows.put("Load", String.format(Locale.ROOT, "%.4f MW, %.4f Mvar", check.loadMw(), check.loadMvar()));
        rows.put("Import", String.format(Locale.ROOT, "%.4f MW, %.4f Mvar", flow.importMw(), flow.importMvar()));
        rows.put("Losses", String.format(Locale.ROOT, "%.4f MW", flow.lossMw()));
        rows.put("Lowest voltage", String.format(Locale.ROOT, "%.4f p.u. at bus %s", lowest.voltagePu(), lowest.id()));
        rows.put(
                "Highest voltage",
                String.format(Locale.ROOT, "%.4f p.u. at bus %s", highest.voltagePu(), highest.id()));
        var broken = flow.broken();
        rows.put("Broken limits", broken.isEmpty() ? "none" : String.valueOf(broken.size()));
        var title = file + (broken.isEmpty() ? " is valid." : " can be read, but breaks its limits.")
                + " Power flow at its loads" + (system == null ? ":" : ", with no wind and every converter off:");
        var lines = broken.stream()
                .map(limit -> String.format(
                        Locale.ROOT,
                        "%n    %s %s: %.4f %s beyond its limit",
                        limit.kind().label(),
                        limit.id(),
                        limit.amount(),
                        limit.unit()))
                .collect(Collectors.joining());
        return rows.entrySet().stream()
                .map(row -> "  %-20s%s".formatted(row.getKey(), row.getValue()))
                .collect(Collectors.joining(System.lineSeparator(), title + System.lineSeparator(), lines));
    }

    private static String json(NetworkCheck check) throws IOException {
        var text = new StringWriter();
        try (var json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("buses", check.network().buses().size());
            json.writeNumberField("closedBranches", check.flow().branches().size());
            json.writeNumberField("loadMw", rounded(check.loadMw()));
            json.writeNumberField("loadMvar", rounded(check.loadMvar()));
            json.writeNumberField("lossMw", rounded(check.flow().lossMw()));
            json.writeNumberField("minVoltagePu", rounded(check.flow().minVoltagePu()));
            json.writeObjectFieldStart("voltagesPu");
            var byName = Comparator.comparingInt(
                            (PowerFlow.BusVoltage bus) -> bus.id().length())
                    .thenComparing(PowerFlow.BusVoltage::id);
            for (var bus : check.flow().buses().stream().sorted(byName).toList()) {
                json.writeNumberField(bus.id(), rounded(bus.voltagePu()));
            }
            json.writeEndObject();
            json.writeArrayFieldStart("brokenLimits");
            for (var limit : check.flow().broken()) {
                json.writeStartObject();
                json.writeStringField("kind", limit.kind().label());
                json.writeStringField("id", limit.id());
                json.writeNumberField("amount", Math.round(limit.amount() * 1e5) / 1e5);
                json.writeStringField("unit", limit.unit());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text.toString();
    }

    private static double rounded(double value) {
        return Math.round(value * 1e8) / 1e8;
    }
}
