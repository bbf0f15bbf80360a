package io.leeway.system;

import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.GridConnection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Checks that the closed branches make one tree for each grid connection. */
final class ElectricTopology {
    private ElectricTopology() {}

    static void check(
            Checks checks,
            List<Bus> buses,
            Map<String, Integer> at,
            List<GridConnection> grids,
            List<Branch> branches) {
        var forest = new Forest(buses.stream().map(Bus::id).toList());
        var joined = new HashSet<Long>();
        for (var branch : branches) {
            boolean known = checks.known(branch, "from", branch.from(), "bus", at.keySet());
            if (checks.known(branch, "to", branch.to(), "bus", at.keySet()) && known && branch.closed()) {
                int from = at.getOrDefault(branch.from(), 0);
                int to = at.getOrDefault(branch.to(), 0);
                boolean parallel = !joined.add((long) Math.min(from, to) * buses.size() + Math.max(from, to));
                if (!parallel && !forest.join(from, to)) {
                    forest.loop(from, to).ifPresent(loop -> checks.fault(branch, "", meshed(branch, loop)));
                }
            }
        }
        var roots = new HashMap<Integer, Integer>();
        for (var grid : grids) {
            if (checks.known(grid, "bus", grid.bus(), "bus", at.keySet())) {
                int bus = at.getOrDefault(grid.bus(), 0);
                var other = roots.putIfAbsent(forest.tree(bus), bus);
                if (other != null) {
                    checks.fault(grid, "", sharedFeeder(forest.path(other, bus)));
                    return;
                }
            }
        }
        if (roots.isEmpty()) {
            checks.fault("grid", "the network has no grid connection");
            return;
        }
        for (var island : forest.islands(roots.values())) {
            checks.fault(
                    buses.get(island.get(0)),
                    "",
                    "an island has no closed path to a grid connection: " + forest.list(island, ", "));
        }
    }

    private static String meshed(Branch branch, String loop) {
        return "the network is meshed: " + branch.id() + " closes the loop " + loop
                + "; Leeway needs radial feeders, so open one branch of it";
    }

    private static String sharedFeeder(String path) {
        return "two grid connections make a loop through the grid, along " + path
                + "; each feeder takes one, so open a branch between them";
    }
}
