package io.leeway.operation.internal.inputs;

import io.leeway.system.ElectricNetwork;
import io.leeway.system.internal.FeederTrees;
import java.util.function.ToDoubleFunction;

/** Which feeder each bus belongs to, and what the system file loads each feeder with. */
public final class FeederMap {
    private final ElectricNetwork network;
    private final FeederTrees trees;

    public FeederMap(ElectricNetwork network) {
        this.network = network;
        trees = new FeederTrees(network);
    }

    /** The bus of the grid connection that supplies this bus. */
    public String of(String bus) {
        return trees.gridOf(bus);
    }

    public double total(String feeder, ToDoubleFunction<ElectricNetwork.Load> power) {
        return network.loads().stream()
                .filter(load -> of(load.bus()).equals(feeder))
                .mapToDouble(power)
                .sum();
    }
}
