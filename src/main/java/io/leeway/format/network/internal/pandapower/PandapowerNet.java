package io.leeway.format.network.internal.pandapower;

import io.leeway.format.network.internal.draft.Imported;
import io.leeway.format.network.internal.draft.NetworkDraft;
import io.leeway.format.network.internal.pandas.PandasTables;
import io.leeway.physics.PowerFlow;
import io.leeway.system.ElectricNetwork;
import java.util.List;
import java.util.stream.Collectors;

/** Makes a network of what pandapower's {@code to_json} wrote. Buses keep their indices as names. */
public final class PandapowerNet {
    /** Elements that change the power flow and have no model here. */
    private static final List<String> UNSUPPORTED = List.of(
            "dcline",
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

    /** Enough for the longest real range of taps. */
    private static final int MOST_CONTROL_ROUNDS = 40;

    private PandapowerNet() {}

    /** A tap also changes its transformer's impedance and angle, so each round of control reads the network anew. */
    public static Imported<ElectricNetwork> read(String file, PandasTables tables) {
        var draft = new NetworkDraft(file);
        var buses = new PandapowerBuses(tables.rows("bus"), draft);
        var controllers = new TapControllers(tables, buses, draft.log);
        for (int round = 0; round < MOST_CONTROL_ROUNDS; round++) {
            new PandapowerInjections(tables, buses, draft).addAll();
            new PandapowerBranches(tables, buses, controllers, draft).addAll();
            for (var table : UNSUPPORTED) {
                draft.log.refuseEachInService(tables.rows(table));
            }
            var network = draft.finish();
            if (controllers.isEmpty() || !moves(controllers, PowerFlow.solve(network))) {
                controllers.remarkPositions(draft.log);
                TapControllers.remarkOthers(tables, draft.log);
                draft.log.remarkUnread(tables);
                return new Imported<>(network, draft.log.notes());
            }
            draft = new NetworkDraft(file);
            buses = new PandapowerBuses(tables.rows("bus"), draft);
        }
        draft.log.problems().add(0, "controller: the tap controllers do not come to rest; widen their bands");
        throw draft.log.problems().failure();
    }

    private static boolean moves(TapControllers controllers, PowerFlow flow) {
        return flow.converged()
                && controllers.step(flow.buses().stream()
                        .collect(Collectors.toMap(PowerFlow.BusVoltage::id, PowerFlow.BusVoltage::voltagePu)));
    }
}
