package io.leeway.format.network.internal.pandapower;

import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.draft.NetworkDraft;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.LoadModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Adds to a draft everything in a pandapower network that feeds or draws at one bus. */
final class PandapowerInjections {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private final PandasTables tables;
    private final PandapowerBuses buses;
    private final NetworkDraft draft;
    private final Map<String, List<PandasRow>> loadsByBus = new LinkedHashMap<>();
    private final Set<String> staticGeneratorBuses = new HashSet<>();

    PandapowerInjections(PandasTables tables, PandapowerBuses buses, NetworkDraft draft) {
        this.tables = tables;
        this.buses = buses;
        this.draft = draft;
    }

    void addAll() {
        each("ext_grid", (row, bus) -> draft.addGrid(bus.id(), row.number("vm_pu"), row.number("va_degree", 0)));
        each("load", this::load);
        each("storage", (row, bus) -> draft.addLoad(bus.id(), scaled(row, "p_mw"), scaled(row, "q_mvar")));
        each("motor", this::motor);
        each("sgen", this::staticGenerator);
        each("gen", this::generator);
        each("shunt", this::shunt);
        each("ward", this::ward);
        each("xward", this::extendedWard);
        each(
                "asymmetric_load",
                (row, bus) -> draft.addLoad(bus.id(), phases(row, "p_%s_mw"), phases(row, "q_%s_mvar")));
        each(
                "asymmetric_sgen",
                (row, bus) -> draft.addGenerator(
                        bus.id(), phases(row, "p_%s_mw"), phases(row, "q_%s_mvar"), -UNLIMITED, UNLIMITED));
        loadsByBus.forEach(
                (bus, loads) -> draft.log.element(0, "the loads of bus " + bus, () -> loadModel(bus, loads)));
    }

    private void each(String table, BiConsumer<PandasRow, Bus> add) {
        draft.log.eachInService(tables.rows(table), row -> {
            var bus = buses.in(row, "bus");
            if (buses.dead(bus)) {
                draft.log.remark(ImportLog.OUT_OF_SERVICE, row.name());
            } else {
                add.accept(row, bus);
            }
        });
    }

    private void load(PandasRow row, Bus bus) {
        draft.addLoad(bus.id(), scaled(row, "p_mw"), scaled(row, "q_mvar"));
        loadsByBus.computeIfAbsent(bus.id(), id -> new ArrayList<>()).add(row);
    }

    /** As in pandapower, a bus takes the plain mean of its loads' shares, and applies it to its static generators too. */
    private void loadModel(String bus, List<PandasRow> loads) {
        var model = new LoadModel(
                meanShare(loads, "const_z_p_percent", "const_z_percent"),
                meanShare(loads, "const_i_p_percent", "const_i_percent"),
                meanShare(loads, "const_z_q_percent", "const_z_percent"),
                meanShare(loads, "const_i_q_percent", "const_i_percent"),
                staticGeneratorBuses.contains(bus));
        if (!model.equals(new LoadModel(0, 0, 0, 0, model.withGenerators()))) {
            draft.setLoadModel(bus, model);
        }
    }

    private static double meanShare(List<PandasRow> loads, String... columns) {
        return ImportLog.tidy(loads.stream()
                .mapToDouble(row -> row.number(row.anyOf(columns), 0) / 100)
                .average()
                .orElse(0));
    }

    private void motor(PandasRow row, Bus bus) {
        double powerFactor = row.number("cos_phi");
        double efficiency = row.number("efficiency_percent", 100);
        if (!(powerFactor > 0 && powerFactor <= 1 && efficiency > 0)) {
            throw new BadInputException("cos_phi must be above 0 and at most 1, and efficiency_percent above 0");
        }
        double activeMw = scaled(row, "pn_mech_mw") * row.number("loading_percent", 100) / efficiency;
        draft.addLoad(bus.id(), activeMw, Math.abs(activeMw) * Math.tan(Math.acos(powerFactor)));
    }

    private void staticGenerator(PandasRow row, Bus bus) {
        staticGeneratorBuses.add(bus.id());
        draft.addGenerator(
                bus.id(),
                scaled(row, "p_mw"),
                scaled(row, "q_mvar"),
                row.number("min_q_mvar", -UNLIMITED),
                row.number("max_q_mvar", UNLIMITED));
    }

    private void generator(PandasRow row, Bus bus) {
        if (row.flag("slack", false)) {
            draft.addGrid(bus.id(), row.number("vm_pu"), 0);
            return;
        }
        if (row.flag("reactive_capability_curve", false)) {
            draft.log.remark("capability curves not used, so min_q_mvar and max_q_mvar apply", row.name());
        }
        draft.addVoltageHolder(
                bus.id(),
                scaled(row, "p_mw"),
                row.number("vm_pu"),
                row.number("min_q_mvar", -UNLIMITED),
                row.number("max_q_mvar", UNLIMITED));
    }

    private void shunt(PandasRow row, Bus bus) {
        if (row.flag("step_dependency_table", false)) {
            throw new BadInputException("shunts whose steps come from a table are not supported");
        }
        double factor = row.number("step", 1) * Math.pow(bus.baseKv() / row.number("vn_kv", bus.baseKv()), 2);
        draft.addShunt(bus.id(), row.number("p_mw") * factor, row.number("q_mvar") * factor);
    }

    private void ward(PandasRow row, Bus bus) {
        draft.addLoad(bus.id(), row.number("ps_mw"), row.number("qs_mvar"));
        draft.addShunt(bus.id(), row.number("pz_mw"), row.number("qz_mvar"));
    }

    /** A ward, and behind an impedance a source of reactive power alone that holds its voltage. */
    private void extendedWard(PandasRow row, Bus bus) {
        ward(row, bus);
        var id = "xward" + row.index();
        draft.addInnerBus(id, bus.baseKv());
        draft.addBranch(new Branch(
                id, bus.id(), id, row.number("r_ohm"), row.number("x_ohm"), 0, 0, 1, null, true, 0, null, true));
        draft.addVoltageHolder(id, 0, row.number("vm_pu"), -UNLIMITED, UNLIMITED);
    }

    private static double phases(PandasRow row, String column) {
        double first = scaled(row, column.formatted("a"));
        if (scaled(row, column.formatted("b")) != first || scaled(row, column.formatted("c")) != first) {
            throw new BadInputException("its phases differ, so the network is unbalanced; Leeway models balanced"
                    + " networks only. Share its power equally, or take it out of service");
        }
        return 3 * first;
    }

    private static double scaled(PandasRow row, String column) {
        return row.number(column) * row.number("scaling", 1);
    }
}
