package io.leeway.wind;

import io.leeway.system.ElectricNetwork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The shortest paths from the grid connections to every bus, which tell what lies behind a line. */
final class FeederTrees {
    private final Map<String, String> parents = new HashMap<>();
    private final Map<String, String> grids = new HashMap<>();

    FeederTrees(ElectricNetwork network) {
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
        var open = new ArrayDeque<String>();
        network.grids().forEach(grid -> {
            grids.put(grid.bus(), grid.bus());
            open.add(grid.bus());
        });
        while (!open.isEmpty()) {
            var bus = open.remove();
            for (var next : neighbours.getOrDefault(bus, List.of())) {
                if (grids.putIfAbsent(next, gridOf(bus)) == null) {
                    parents.put(next, bus);
                    open.add(next);
                }
            }
        }
    }

    /** The bus of the nearest grid connection. */
    String gridOf(String bus) {
        return grids.getOrDefault(bus, bus);
    }

    /** The bus itself, and then each on the way to its grid connection. */
    List<String> pathFrom(String bus) {
        return Stream.iterate(bus, Objects::nonNull, parents::get).toList();
    }
}
