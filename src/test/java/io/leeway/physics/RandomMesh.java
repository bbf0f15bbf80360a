package io.leeway.physics;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.ElectricNetwork.Load;
import io.leeway.system.ElectricNetwork.Shunt;
import io.leeway.system.Excitation;
import io.leeway.system.LoadModel;
import io.leeway.system.Rating;
import io.leeway.system.TransformerTaps;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded network with loops, several grid connections, a ring of switches, phase shifters, taps and regulators. */
final class RandomMesh {
    private RandomMesh() {}

    static ElectricNetwork of(int seed) {
        var random = new Random(seed);
        int size = random.nextInt(8, 30);
        var buses = IntStream.range(0, size + 2)
                .mapToObj(bus -> new Bus(
                        "B" + bus,
                        20,
                        0.9,
                        1.1,
                        random.nextInt(4) == 0 ? new LoadModel(0.3, 0.2, 0.8, 0, false) : null))
                .toList();
        var branches = new ArrayList<Branch>();
        for (int bus = 1; bus < size; bus++) {
            branches.add(branch(random, "L" + bus, bus, random.nextInt(bus)));
        }
        for (int tie = random.nextInt(8); tie > 0; tie--) {
            int from = random.nextInt(size);
            branches.add(branch(random, "T" + tie, from, (from + random.nextInt(1, size)) % size));
        }
        for (int side = 0; side < 3; side++) {
            branches.add(
                    Branch.line("S" + side, "B" + (size - 1 + side), "B" + (size - 1 + (side + 1) % 3), 0, 0, null));
        }
        var grids = IntStream.range(0, random.nextInt(1, 4))
                .mapToObj(grid -> new GridConnection(
                        "B" + 2 * grid, random.nextDouble(1, 1.03), 99, 99, null, random.nextDouble(-1, 1)))
                .toList();
        var loads = buses.stream()
                .map(bus -> new Load(bus.id(), random.nextDouble(-0.3, 0.6), random.nextDouble(-0.1, 0.2)))
                .toList();
        var holder = new Generator("B5", 1, 0.1, new Excitation(-1, 2, 1.01, random.nextBoolean()));
        return new ElectricNetwork(
                buses, grids, branches, loads, List.of(holder), List.of(new Shunt("B3", 0.01, -0.4)));
    }

    private static Branch branch(Random random, String id, int first, int second) {
        boolean forward = random.nextBoolean();
        boolean transformer = random.nextInt(4) == 0;
        var side = random.nextBoolean() ? TransformerTaps.Side.FROM : TransformerTaps.Side.TO;
        return new Branch(
                id,
                "B" + (forward ? first : second),
                "B" + (forward ? second : first),
                random.nextDouble(0.2, 1.5),
                random.nextDouble(0.5, 2),
                random.nextDouble(5),
                random.nextDouble(-50, 200),
                transformer ? random.nextDouble(0.98, 1.02) : 1,
                new Rating(100, Rating.Unit.A),
                true,
                transformer ? random.nextDouble(-2, 2) : 0,
                transformer && random.nextBoolean()
                        ? new TransformerTaps(side, 0.01, -5, 5, 1, TransformerTaps.Control.SCHEDULED, 0, null)
                        : null,
                false);
    }
}
