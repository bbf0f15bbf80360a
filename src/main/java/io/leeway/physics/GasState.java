package io.leeway.physics;

import java.util.List;

/**
 * Flows and pressures that satisfy each link's equation, each list in the system's order.
 *
 * @param imbalanceMw the most gas that any connected part of the network lacks or has left over
 */
public record GasState(List<Pressure> nodes, List<Flow> pipes, List<Compression> compressors, double imbalanceMw) {
    /** {@code outsideBandBar} is negative below the node's band, positive above it and otherwise zero. */
    public record Pressure(String id, double pressureBar, double outsideBandBar) {}

    public record Flow(String id, double flowMw) {}

    public record Compression(String id, double ratio, double inflowMw) {}
}
