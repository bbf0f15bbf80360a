package io.leeway.system;

import java.util.List;

/**
 * Radial feeders with one grid connection each. Closed branches between the same two buses are parallel, not a loop.
 */
public record ElectricNetwork(
        List<Bus> buses,
        List<GridConnection> grids,
        List<Branch> branches,
        List<Load> loads,
        List<Generator> generators,
        List<Shunt> shunts) {
    public ElectricNetwork {
        buses = List.copyOf(buses);
        grids = List.copyOf(grids);
        branches = List.copyOf(branches);
        loads = List.copyOf(loads);
        generators = List.copyOf(generators);
        shunts = List.copyOf(shunts);
    }

    public ElectricNetwork withLoads(List<Load> loads) {
        return new ElectricNetwork(buses, grids, branches, loads, generators, shunts);
    }

    /** The band of a grid connection's own bus is not a limit, since its voltage is given. */
    public record Bus(String id, double baseKv, double minPu, double maxPu) {}

    /** A limit that does not exist is infinite. */
    public record GridConnection(String bus, double voltagePu, double importMaxMw, double exportMaxMw) {}

    /** Constant power drawn at a bus. */
    public record Load(String bus, double activeMw, double reactiveMvar) {}

    /** Constant power fed in at a bus. */
    public record Generator(String bus, double activeMw, double reactiveMvar) {}

    /** Constant admittance, as the power drawn at 1 p.u.; a capacitor draws negative reactive power. */
    public record Shunt(String bus, double activeMw, double reactiveMvar) {}
}
