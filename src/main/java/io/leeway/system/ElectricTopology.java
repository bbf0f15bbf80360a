package io.leeway.system;

import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.internal.Checks;
import io.leeway.system.internal.Corridor;
import io.leeway.system.internal.Forest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Checks that the closed branches join every bus to a grid connection, without more loops than a flow can take. */
final class ElectricTopology {
    private ElectricTopology() {}

    static void check(
            Checks checks,
            List<Bus> buses,
            Map<String, Integer> at,
            List<GridConnection> grids,
            List<Branch> branches) {
        var forest = new Forest(buses.stream().map(Bus::id).toList());
        var joined = new HashSet<Corridor>();
        for (var branch : branches) {
            boolean known = checks.known(branch, "from", branch.from(), "bus", at.keySet());
            if (checks.known(branch, "to", branch.to(), "bus", at.keySet()) && known && branch.closed()) {
                forest.join(at.getOrDefault(branch.from(), 0), at.getOrDefault(branch.to(), 0));
                joined.add(Corridor.of(branch));
            }
            if (branch.taps() != null && branch.taps().regulator() != null) {
                checks.known(branch, "tapChanger", branch.taps().regulator().bus(), "bus", at.keySet());
            }
        }
        var roots = new ArrayList<Integer>();
        var held = new HashSet<String>();
        for (var grid : grids) {
            if (!held.add(grid.bus())) {
                checks.fault(grid, "bus", "there is already a grid connection at '" + grid.bus() + "'");
            } else if (checks.known(grid, "bus", grid.bus(), "bus", at.keySet())) {
                roots.add(at.getOrDefault(grid.bus(), 0));
            }
        }
        if (roots.isEmpty()) {
            checks.fault("grid", "the network has no grid connection");
            return;
        }
        for (var island : forest.islands(roots)) {
            checks.fault(
                    buses.get(island.get(0)),
                    "",
                    "an island has no closed path to a grid connection: " + forest.list(island));
        }
        checks.count("loops", joined.size() - (buses.size() - roots.size()), SizeLimits.LOOPS);
    }
}
