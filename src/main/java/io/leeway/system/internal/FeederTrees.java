package io.leeway.system.internal;

import io.leeway.system.ElectricNetwork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The feeder of each bus, and the shortest path to it. A feeder is a connected network, named by its first grid connection. */
public final class FeederTrees {
    private final Map<String, String> parents = new HashMap<>();
    private final Map<String, String> grids = new HashMap<>();

    public FeederTrees(ElectricNetwork network) {
        var neighbours = new HashMap<String, List<String>>();
        for (var branch : network.branches()) {
            if (branch.closed()) {
                neighbours
                        .computeIfAbsent(branch.from(), bus -> new ArrayList<>())
                        .add(branch.to());
                neighbours
                        .computeIfAbsent(branch.to(), bus -> new ArrayList<>())
                        .add(branch.from());
            }
        }
        for (var grid : network.grids()) {
            var open = new ArrayDeque<String>();
            if (grids.putIfAbsent(grid.bus(), grid.bus()) == null) {
                open.add(grid.bus());
            }
            while (!open.isEmpty()) {
                var bus = open.remove();
                for (var next : neighbours.getOrDefault(bus, List.of())) {
                    if (grids.putIfAbsent(next, grid.bus()) == null) {
                        parents.put(next, bus);
                        open.add(next);
                    }
                }
            }
        }
    }

    /** The bus that names this bus's feeder. */
    public String gridOf(String bus) {
        return grids.getOrDefault(bus, bus);
    }

    /** The bus itself, and then each on the way to its grid connection. */
    public List<String> pathFrom(String bus) {
        return Stream.iterate(bus, Objects::nonNull, parents::get).toList();
    }
}
