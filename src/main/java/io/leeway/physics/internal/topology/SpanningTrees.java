package io.leeway.physics.internal.topology;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.internal.Corridor;
import io.leeway.system.internal.Forest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * A network's closed branches, with parallel ones together, split into a tree for each grid connection and the ties that
 * close loops. The trees take the lowest impedances, so that a ring of switches closes on itself and stays well scaled.
 */
public record SpanningTrees(List<List<Branch>> inTrees, List<List<Branch>> ties) {

    public static SpanningTrees of(ElectricNetwork network) {
        var corridors = new LinkedHashMap<Corridor, List<Branch>>();
        network.branches().stream()
                .filter(Branch::closed)
                .forEach(branch -> corridors
                        .computeIfAbsent(Corridor.of(branch), key -> new ArrayList<>())
                        .add(branch));
        var all = List.copyOf(corridors.values());
        if (all.size() == network.buses().size() - network.grids().size()) {
            return new SpanningTrees(all, List.of());
        }
        var ties = ties(network, all);
        var cut = new HashSet<>(ties);
        return new SpanningTrees(
                all.stream().filter(each -> !cut.contains(each)).toList(), ties);
    }

    private static List<List<Branch>> ties(ElectricNetwork network, List<List<Branch>> corridors) {
        var at = new HashMap<String, Integer>();
        network.buses().forEach(bus -> at.put(bus.id(), at.size()));
        var forest =
                new Forest(network.buses().stream().map(ElectricNetwork.Bus::id).toList());
        int firstGrid = at.getOrDefault(network.grids().get(0).bus(), 0);
        network.grids().forEach(grid -> forest.join(firstGrid, at.getOrDefault(grid.bus(), 0)));
        var lowestFirst = new ArrayList<>(corridors);
        lowestFirst.sort(Comparator.comparingDouble(corridor -> corridor.stream()
                .mapToDouble(branch -> Math.hypot(branch.rOhm(), branch.xOhm())
                        / Math.pow(
                                network.buses()
                                        .get(at.getOrDefault(branch.to(), 0))
                                        .baseKv(),
                                2))
                .min()
                .orElseThrow()));
        var ties = new ArrayList<List<Branch>>();
        for (var corridor : lowestFirst) {
            var branch = corridor.get(0);
            if (!forest.join(at.getOrDefault(branch.from(), 0), at.getOrDefault(branch.to(), 0))) {
                ties.add(corridor);
            }
        }
        return ties;
    }
}
