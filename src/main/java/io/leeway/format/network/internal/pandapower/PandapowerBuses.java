package io.leeway.format.network.internal.pandapower;

import io.leeway.format.document.Words;
import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.draft.NetworkDraft;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork.Bus;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A pandapower network's buses, by their indices. Those out of service are known here, but not to the draft. */
final class PandapowerBuses {
    private final Map<String, Bus> buses = new HashMap<>();
    private final Set<String> dead = new HashSet<>();

    PandapowerBuses(List<PandasRow> rows, NetworkDraft draft) {
        draft.log.each(rows, row -> {
            if (row.inService()) {
                draft.addBus(
                        row.index(),
                        row.number("vn_kv"),
                        row.number("min_vm_pu", Bus.USUAL_MIN_PU),
                        row.number("max_vm_pu", Bus.USUAL_MAX_PU));
            } else {
                dead.add(row.index());
                draft.log.remark(ImportLog.OUT_OF_SERVICE, row.name());
            }
            double baseKv = row.number("vn_kv", 0);
            buses.put(row.index(), new Bus(row.index(), baseKv > 0 ? baseKv : 1, 0, 1));
        });
        draft.log.problems().throwIfAny();
    }

    /** The name and base voltage of the bus that a column refers to. */
    Bus in(PandasRow row, String column) {
        var bus = buses.get(row.reference(column));
        if (bus == null) {
            throw new BadInputException("there is no bus " + Words.quote(row.reference(column)));
        }
        return bus;
    }

    boolean dead(Bus bus) {
        return dead.contains(bus.id());
    }
}
