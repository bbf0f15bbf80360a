package io.leeway.operation.internal.inputs;

import io.leeway.system.ElectricNetwork;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Which feeder each bus belongs to, and what the system file loads each feeder with. */
public final class FeederMap {
    private final ElectricNetwork network;
    private final Map<String, String> gridOfBus = new HashMap<>();

    public FeederMap(ElectricNetwork network) {
        this.network = network;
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
            var reached = new ArrayDeque<>(List.of(grid.bus()));
            while (!reached.isEmpty()) {
                var bus = reached.pop();
                if (gridOfBus.putIfAbsent(bus, grid.bus()) == null) {
                    reached.addAll(neighbours.getOrDefault(bus, List.of()));
                }
            }
        }
    }

    /** The bus of the grid connection that supplies this bus. */
    public String of(String bus) {
        return gridOfBus.getOrDefault(bus, bus);
    }

    public double total(String feeder, ToDoubleFunction<ElectricNetwork.Load> power) {
        return network.loads().stream()
                .filter(load -> of(load.bus()).equals(feeder))
                .mapToDouble(power)
                .sum();
    }
}
