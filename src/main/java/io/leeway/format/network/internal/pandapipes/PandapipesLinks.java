package io.leeway.format.network.internal.pandapipes;

import static io.leeway.format.network.internal.draft.ImportLog.tidy;

import io.leeway.format.document.Words;
import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.GasNetwork.Bore;
import io.leeway.system.GasNetwork.Compressor;
import io.leeway.system.GasNetwork.Link;
import io.leeway.system.GasNetwork.Pipe;
import io.leeway.system.GasNetwork.Regulator;
import io.leeway.system.GasNetwork.Valve;
import io.leeway.system.GasProperties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Everything in a pandapipes network that joins two junctions. */
final class PandapipesLinks {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final PandapipesJunctions junctions;
    private final ImportLog log;
    private final List<Link> links = new ArrayList<>();
    private final Map<String, List<PandasRow>> valvesByPipe = new HashMap<>();

    private interface Model {
        Link of(PandasRow row, String from, String to);
    }

    private PandapipesLinks(PandapipesJunctions junctions, ImportLog log) {
        this.junctions = junctions;
        this.log = log;
    }

    static List<Link> read(PandasTables tables, PandapipesJunctions junctions, ImportLog log) {
        var reader = new PandapipesLinks(junctions, log);
        log.eachInService(tables.rows("valve"), reader::valve);
        log.eachInService(tables.rows("pipe"), reader::pipe);
        log.eachInService(tables.rows("compressor"), row -> reader.add(row, PandapipesLinks::compressor));
        log.eachInService(tables.rows("press_control"), row -> reader.add(row, reader::regulator));
        log.eachInService(tables.rows("flow_control"), row -> {
            if (!row.flag("control_active", true)) {
                reader.add(row, PandapipesLinks::openValve);
            }
        });
        return reader.links;
    }

    private void add(PandasRow row, Model model) {
        var from = junctions.in(row, row.has("from_junction") ? "from_junction" : "junction");
        var to = junctions.in(row, row.has("to_junction") ? "to_junction" : "element");
        if (junctions.live(from) && junctions.live(to)) {
            links.add(model.of(row, from, to));
        } else {
            log.remark(ImportLog.OUT_OF_SERVICE, row.name());
        }
    }

    private void valve(PandasRow row) {
        if (row.text("et").equals("pi")) {
            valvesByPipe
                    .computeIfAbsent(row.reference("element"), pipe -> new ArrayList<>())
                    .add(row);
            return;
        }
        double loss = row.number("loss_coefficient", 0);
        add(
                row,
                (valve, from, to) ->
                        new Valve(id(row), from, to, row.flag("opened", true), loss, loss > 0 ? diameterMm(row) : 0));
    }

    /** A valve at a pipe's end shuts the whole pipe, or adds its loss to the pipe's. */
    private void pipe(PandasRow row) {
        var valves = valvesByPipe.getOrDefault(row.index(), List.of());
        if (valves.stream().anyMatch(valve -> !valve.flag("opened", true))) {
            log.remark("pipes behind a shut valve, left out", row.name());
            return;
        }
        double loss = row.number("loss_coefficient", 0)
                + valves.stream()
                        .filter(valve -> valve.number("loss_coefficient", 0) != 0)
                        .mapToDouble(valve ->
                                valve.number("loss_coefficient") * Math.pow(diameterMm(row) / diameterMm(valve), 4))
                        .sum();
        add(row, (pipe, from, to) -> {
            double kelvin = (junctions.kelvin(from) + junctions.kelvin(to)) / 2;
            var bore = new Bore(
                    tidy(row.number("length_km")),
                    diameterMm(row),
                    tidy(row.number("k_mm", Bore.USUAL_ROUGHNESS_MM)),
                    tidy(loss),
                    kelvin == junctions.usualKelvin() ? null : tidy(kelvin - GasProperties.NORMAL_KELVIN));
            return Pipe.of(id(row), from, to, bore);
        });
    }

    private static Link compressor(PandasRow row, String from, String to) {
        double ratio = row.number("pressure_ratio");
        return new Compressor(id(row), from, to, ratio, 0, UNLIMITED, ratio);
    }

    private Link regulator(PandasRow row, String from, String to) {
        if (!row.flag("control_active", true)) {
            return openValve(row, from, to);
        }
        if (!row.reference("controlled_junction").equals(to)) {
            throw new BadInputException("a regulator that controls another junction than its outlet, here "
                    + Words.quote(row.reference("controlled_junction")) + ", is not supported");
        }
        return new Regulator(id(row), from, to, junctions.absoluteBar(to, row.number("controlled_p_bar")), UNLIMITED);
    }

    private static Link openValve(PandasRow row, String from, String to) {
        return new Valve(id(row), from, to, true, 0, 0);
    }

    private static double diameterMm(PandasRow row) {
        return tidy(
                row.text("inner_diameter_mm").isEmpty()
                        ? 1000 * row.number("diameter_m")
                        : row.number("inner_diameter_mm"));
    }

    private static String id(PandasRow row) {
        return row.table() + row.index();
    }
}
