package io.leeway.format.network;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork.Bus;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Makes a network of what pandapower's {@code to_json} wrote. Buses keep their indices as names. */
final class PandapowerNet {
    /** Elements that change the power flow and have no model here. */
    private static final Set<String> UNSUPPORTED = Set.of(
            "trafo3w",
            "impedance",
            "xward",
            "dcline",
            "motor",
            "asymmetric_load",
            "asymmetric_sgen",
            "svc",
            "ssc",
            "tcsc",
            "vsc",
            "vsc_stacked",
            "vsc_bipolar",
            "b2b_vsc",
            "bi_vsc",
            "bus_dc",
            "line_dc",
            "load_dc",
            "source_dc");

    private final NetworkDraft draft;
    private final Node.Mapping tables;
    private final Set<String> read = new HashSet<>();
    private final Map<String, Bus> buses = new HashMap<>();
    private final Set<String> deadBuses = new HashSet<>();
    private final Set<List<String>> openEnds = new HashSet<>();

    private PandapowerNet(String file, Node.Mapping tables) {
        this.draft = new NetworkDraft(file);
        this.tables = tables;
    }

    static NetworkFile read(TextFile file) {
        var tree = JsonTree.parse(file.text());
        if (!(tree instanceof Node.Mapping wrapper)
                || !(PandapowerRow.unwrap(wrapper) instanceof Node.Mapping tables)) {
            throw new SyntaxException(tree.line(), "not a network as pandapower's to_json writes it");
        }
        return new PandapowerNet(file.name(), tables).read();
    }

    private NetworkFile read() {
        each("bus", this::bus);
        draft.problems().throwIfAny();
        atBus("ext_grid", (row, bus) -> draft.addGrid(bus.id(), row.number("vm_pu")));
        atBus("load", this::load);
        atBus("storage", this::load);
        atBus("sgen", (row, bus) -> draft.addGenerator(bus.id(), scaled(row, "p_mw"), scaled(row, "q_mvar")));
        atBus("gen", this::generator);
        atBus("shunt", this::shunt);
        atBus("ward", this::ward);
        each("switch", this::switchState);
        double hertz = tables.get("f_hz") instanceof Node.Scalar given
                ? Objects.requireNonNullElse(Decimals.parse(given.text()), Double.NaN)
                : 50;
        each(
                "trafo",
                row -> branch(row, "t", "hv_bus", "lv_bus", (from, to) -> PandapowerBranch.transformer(row, from, to)));
        each(
                "line",
                row -> branch(
                        row, "l", "from_bus", "to_bus", (from, to) -> PandapowerBranch.line(row, from, to, hertz)));
        nameTheRest();
        return draft.finish();
    }

    private void each(String table, Consumer<PandapowerRow> add) {
        read.add(table);
        PandapowerRow.of(table, tables.get(table)).forEach(row -> draft.element(0, row.name(), () -> add.accept(row)));
    }

    private void atBus(String table, BiConsumer<PandapowerRow, Bus> add) {
        each(table, row -> {
            var bus = known(row, "bus");
            if (row.inService() && !deadBuses.contains(bus.id())) {
                add.accept(row, bus);
            } else {
                draft.remark("out of service and left out", row.name());
            }
        });
    }

    private void bus(PandapowerRow row) {
        var bus = new Bus(
                row.index(),
                row.number("vn_kv"),
                row.number("min_vm_pu", Bus.USUAL_MIN_PU),
                row.number("max_vm_pu", Bus.USUAL_MAX_PU));
        buses.put(bus.id(), bus);
        if (row.inService()) {
            draft.addBus(bus.id(), bus.baseKv(), bus.minPu(), bus.maxPu());
        } else {
            deadBuses.add(bus.id());
            draft.remark("out of service and left out", row.name());
        }
    }

    private void load(PandapowerRow row, Bus bus) {
        for (var column : row.columns().keySet()) {
            if (column.startsWith("const_") && row.number(column, 0) != 0) {
                throw new BadInputException("loads that depend on the voltage (" + column + ") are not supported");
            }
        }
        draft.addLoad(bus.id(), scaled(row, "p_mw"), scaled(row, "q_mvar"));
    }

    private void generator(PandapowerRow row, Bus bus) {
        if (row.flag("slack", false)) {
            draft.addGrid(bus.id(), row.number("vm_pu"));
        } else {
            draft.addGenerator(bus.id(), scaled(row, "p_mw"), 0);
            draft.holdVoltage(bus.id(), row.number("vm_pu"));
        }
    }

    private void shunt(PandapowerRow row, Bus bus) {
        if (row.flag("step_dependency_table", false)) {
            throw new BadInputException("shunts whose steps come from a table are not supported");
        }
        double factor = row.number("step", 1) * Math.pow(bus.baseKv() / row.number("vn_kv", bus.baseKv()), 2);
        draft.addShunt(bus.id(), row.number("p_mw") * factor, row.number("q_mvar") * factor);
    }

    private void ward(PandapowerRow row, Bus bus) {
        draft.addLoad(bus.id(), row.number("ps_mw"), row.number("qs_mvar"));
        draft.addShunt(bus.id(), row.number("pz_mw"), row.number("qz_mvar"));
    }

    private void switchState(PandapowerRow row) {
        var bus = known(row, "bus");
        if (row.text("et").equals("b")) {
            var other = known(row, "element");
            if (!deadBuses.contains(bus.id()) && !deadBuses.contains(other.id())) {
                draft.addBranch(PandapowerBranch.coupler(row, bus, other), 0);
            }
        } else if (!row.flag("closed", true)) {
            openEnds.add(List.of(row.text("et"), row.reference("element"), bus.id()));
        }
    }

    private void branch(
            PandapowerRow row,
            String kind,
            String fromColumn,
            String toColumn,
            BiFunction<Bus, Bus, PandapowerBranch> model) {
        var from = known(row, fromColumn);
        var to = known(row, toColumn);
        var branch = model.apply(from, to);
        boolean fromLive = live(row, kind, from);
        boolean toLive = live(row, kind, to);
        if (deadBuses.contains(from.id()) || deadBuses.contains(to.id())) {
            draft.remark("out of service and left out", row.name());
        } else {
            draft.addBranch(branch.branch(fromLive && toLive), branch.shiftDegrees());
        }
        // As in pandapower, a line to a dead bus still charges, but a transformer to one is off.
        boolean off = kind.equals("t") && (deadBuses.contains(from.id()) || deadBuses.contains(to.id()));
        if (fromLive != toLive && !off) {
            var drawn = branch.drawnWhenOpen(fromLive);
            draft.addShunt((fromLive ? from : to).id(), drawn.getReal(), drawn.getImaginary());
            draft.remark("open at one end, so what they draw at the other is kept as a shunt", row.name());
        }
    }

    private boolean live(PandapowerRow row, String kind, Bus end) {
        return row.inService()
                && !deadBuses.contains(end.id())
                && !openEnds.contains(List.of(kind, row.index(), end.id()));
    }

    private void nameTheRest() {
        for (var table : tables.entries().keySet()) {
            if (read.contains(table) || table.startsWith("res_") || table.startsWith("_")) {
                continue;
            }
            if (UNSUPPORTED.contains(table)) {
                each(table, row -> {
                    if (row.inService()) {
                        throw new BadInputException(
                                "this kind of element is not supported; replace it, or take it out of service");
                    }
                    draft.remark("out of service and left out", row.name());
                });
            } else if (tables.get(table) instanceof Node.Mapping frame
                    && frame.get("_object") instanceof Node.Scalar json
                    && !json.text().replace(" ", "").contains("\"data\":[]")) {
                draft.remark("tables not used", table);
            }
        }
        if (tables.get("user_pf_options") instanceof Node.Mapping options) {
            options.entries().keySet().forEach(option -> draft.remark("power-flow options not used", option));
        }
    }

    private Bus known(PandapowerRow row, String column) {
        var bus = buses.get(row.reference(column));
        if (bus == null) {
            throw new BadInputException("there is no bus " + Words.quote(row.reference(column)));
        }
        return bus;
    }

    private static double scaled(PandapowerRow row, String column) {
        return row.number(column) * row.number("scaling", 1);
    }
}
