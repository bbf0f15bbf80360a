package io.leeway.physics.internal.topology;

import io.leeway.system.ElectricNetwork;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * How the ends of a feeder's sections are joined. The ends are its buses, parents first, and then the far end of each tie.
 *
 * @param edges by end, from the first that is no grid connection's
 * @param consumption by bus, the network's own loads alone, which is what an error in demand scales
 */
public record Wiring(ElectricNetwork network, List<Edge> edges, List<Complex> consumption) {
    /**
     * A section, whose ideal transformer multiplies the parent's voltage by {@code turns} and delays it.
     *
     * @param bus the bus that its end is, or that a tie's far end is joined to
     */
    public record Edge(int parent, int bus, double turns, double lagDegrees, Complex impedance, boolean tapsMove) {}

    int grids() {
        return network.grids().size();
    }

    int buses() {
        return consumption.size();
    }

    int ends() {
        return grids() + edges.size();
    }

    Edge edge(int end) {
        return edges.get(end - grids());
    }

    public int busAt(int end) {
        return end < grids() ? end : edge(end).bus;
    }
}
