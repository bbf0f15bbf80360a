package io.leeway.physics;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.ElectricNetwork.Load;
import io.leeway.system.ElectricNetwork.Shunt;
import io.leeway.system.Rating;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network with one of everything.
 *
 * <pre>
 * HV ==T1,T2== A --cable-- B ==P1,P2== C    a capacitor at B, a generator at C,
 *              |           '-regulator- D   and an open tie from C to D
 * </pre>
 */
public final class FullNetwork {
    private FullNetwork() {}

    public static ElectricNetwork withCableRating(@Nullable Rating rating) {
        var buses = List.of(
                new Bus("C", 20, 0.9, 1.1),
                new Bus("HV", 110, 0.9, 1.1),
                new Bus("A", 20, 0.9, 1.1),
                new Bus("B", 20, 0.9, 1.1),
                new Bus("D", 0.4, 0.9, 1.1));
        var branches = List.of(
                new Branch("T1", "HV", "A", 0.05, 1.8, 70, -20, 0.97, null, true),
                new Branch("T2", "HV", "A", 0.09, 2.4, 50, -10, 0.985, null, true),
                new Branch("cable", "B", "A", 1.1, 0.8, 0, 600, 1, rating, true),
                new Branch("P1", "B", "C", 2, 1, 0, 90, 1, null, true),
                new Branch("P2", "C", "B", 1, 3, 0, 40, 1, null, true),
                new Branch("regulator", "D", "B", 6, 30, 3, -5, 1.025, null, true),
                new Branch("tie", "C", "D", 1, 1, 0, 0, 1, null, false));
        return new ElectricNetwork(
                buses,
                List.of(new GridConnection("HV", 1.01, 50, 50)),
                branches,
                List.of(new Load("A", 6, 2), new Load("C", 2.5, 1), new Load("D", 0.3, 0.1)),
                List.of(new Generator("C", 0.7, -0.1)),
                List.of(new Shunt("B", 0.01, -0.5)));
    }
}
