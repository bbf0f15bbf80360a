package io.leeway.dispatch.internal.firm.reduced;

import io.leeway.physics.Feeder;
import java.util.BitSet;

/** The paths from the grid connections to some buses. All else hangs from it as laterals. */
final class Trunk {
    private final Feeder feeder;
    private final BitSet buses;

    /** The buses that it was grown to, and those where it forks. */
    private final BitSet nodes;

    Trunk(Feeder feeder, BitSet reached) {
        this.feeder = feeder;
        nodes = (BitSet) reached.clone();
        nodes.set(0, feeder.grids().size());
        buses = (BitSet) nodes.clone();
        for (int bus = feeder.size() - 1; bus >= feeder.grids().size(); bus--) {
            if (buses.get(bus)) {
                int parent = feeder.section(bus).parent();
                nodes.set(parent, buses.get(parent));
                buses.set(parent);
            }
        }
    }

    boolean holds(int bus) {
        return buses.get(bus);
    }

    BitSet nodes() {
        return (BitSet) nodes.clone();
    }

    /** For each bus, the node that ends the run of sections in series which it lies on, or which its lateral hangs from. */
    int[] runs() {
        var run = new int[feeder.size()];
        for (int bus = feeder.size() - 1; bus >= 0; bus--) {
            if (nodes.get(bus)) {
                run[bus] = bus;
            }
            if (buses.get(bus) && bus >= feeder.grids().size()) {
                run[feeder.section(bus).parent()] = run[bus];
            }
        }
        for (int bus = feeder.grids().size(); bus < feeder.size(); bus++) {
            if (!buses.get(bus)) {
                run[bus] = run[feeder.section(bus).parent()];
            }
        }
        return run;
    }
}
