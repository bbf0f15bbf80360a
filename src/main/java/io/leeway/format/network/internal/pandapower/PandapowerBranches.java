package io.leeway.format.network.internal.pandapower;

import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.draft.NetworkDraft;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork.Bus;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Adds to a draft everything in a pandapower network that joins buses, as its switches leave it. */
final class PandapowerBranches {
    private final PandasTables tables;
    private final PandapowerBuses buses;
    private final TapControllers controllers;
    private final NetworkDraft draft;
    private final Set<List<String>> openEnds = new HashSet<>();

    PandapowerBranches(PandasTables tables, PandapowerBuses buses, TapControllers controllers, NetworkDraft draft) {
        this.tables = tables;
        this.buses = buses;
        this.controllers = controllers;
        this.draft = draft;
    }

    void addAll() {
        draft.log.each(tables.rows("switch"), this::switchState);
        each("trafo", this::transformer);
        draft.log.eachInService(tables.rows("trafo3w"), this::threeWindings);
        var settings = tables.settings();
        each(
                "line",
                row -> add(
                        row,
                        "l",
                        PandapowerBranch.line(
                                row, buses.in(row, "from_bus"), buses.in(row, "to_bus"), settings.number("f_hz", 50))));
        each("impedance", this::impedance);
    }

    /** One that is out of service is kept as an open branch if it is sound, and is left out if it is not. */
    private void each(String table, Consumer<PandasRow> add) {
        draft.log.each(tables.rows(table), row -> {
            try {
                add.accept(row);
            } catch (BadInputException e) {
                if (row.inService()) {
                    throw e;
                }
                draft.log.remark(ImportLog.OUT_OF_SERVICE, row.name());
            }
        });
    }

    private void switchState(PandasRow row) {
        if (row.text("et").equals("b")) {
            var bus = buses.in(row, "bus");
            var other = buses.in(row, "element");
            if (!buses.dead(bus) && !buses.dead(other) && !bus.equals(other)) {
                draft.addBranch(PandapowerBranch.coupler(row, bus, other));
            }
        } else if (!row.flag("closed", true)) {
            openEnds.add(List.of(
                    row.text("et"),
                    row.reference("element"),
                    buses.in(row, "bus").id()));
        }
    }

    private void transformer(PandasRow stated) {
        var row = controllers.positioned(stated);
        add(
                row,
                "t",
                PandapowerBranch.transformer(
                        "trafo" + row.index(),
                        row,
                        buses.in(row, "hv_bus"),
                        buses.in(row, "lv_bus"),
                        controllers.regulator(row)));
    }

    private void threeWindings(PandasRow stated) {
        var row = controllers.positioned(stated);
        var id = "trafo3w" + row.index();
        var high = buses.in(row, "hv_bus");
        var star = draft.addInnerBus(id + ".star", high.baseKv());
        for (var side : ThreeWindings.SIDES) {
            var outer = buses.in(row, side + "_bus");
            add(
                    row,
                    "t3",
                    PandapowerBranch.transformer(
                                    id + "." + side,
                                    ThreeWindings.winding(row, side),
                                    side.equals("hv") ? outer : star,
                                    side.equals("hv") ? star : outer,
                                    controllers.regulator(row))
                            .asEquivalent());
        }
        var idle = ThreeWindings.drawnAtStar(row, high.baseKv());
        draft.addShunt(star.id(), idle.getReal(), idle.getImaginary());
    }

    private void impedance(PandasRow row) {
        var from = buses.in(row, "from_bus");
        var to = buses.in(row, "to_bus");
        add(row, "", PandapowerBranch.impedance(row, from, to));
        if (row.inService() && !buses.dead(from) && !buses.dead(to)) {
            double mva = row.number("sn_mva");
            draft.addShunt(from.id(), row.number("gf_pu", 0) * mva, -row.number("bf_pu", 0) * mva);
            draft.addShunt(to.id(), row.number("gt_pu", 0) * mva, -row.number("bt_pu", 0) * mva);
        }
    }

    /** The kind is what a switch calls such a branch. */
    private void add(PandasRow row, String kind, PandapowerBranch branch) {
        boolean fromLive = live(row, kind, branch.from());
        boolean toLive = live(row, kind, branch.to());
        boolean atDeadBus = buses.dead(branch.from()) || buses.dead(branch.to());
        if (atDeadBus) {
            draft.log.remark(ImportLog.OUT_OF_SERVICE, row.name());
        } else {
            draft.addBranch(branch.branch(fromLive && toLive));
        }
        // As in pandapower, a line to a dead bus still charges, but a transformer to one is off.
        if (fromLive != toLive && (kind.equals("l") || !atDeadBus)) {
            var drawn = branch.drawnWhenOpen(fromLive);
            draft.addShunt((fromLive ? branch.from() : branch.to()).id(), drawn.getReal(), drawn.getImaginary());
            draft.log.remark("open at one end, so what they draw at the other is kept as a shunt", row.name());
        }
    }

    private boolean live(PandasRow row, String kind, Bus end) {
        return row.inService() && !buses.dead(end) && !openEnds.contains(List.of(kind, row.index(), end.id()));
    }
}
