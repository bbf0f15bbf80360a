package io.leeway.physics;

import io.leeway.system.GasNetwork;
import io.leeway.system.GasNetwork.Bore;
import io.leeway.system.GasNetwork.Link;
import io.leeway.system.GasNetwork.Load;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasNetwork.Pipe;
import io.leeway.system.GasNetwork.Regulator;
import io.leeway.system.GasNetwork.Source;
import io.leeway.system.GasNetwork.Valve;
import io.leeway.system.GasProperties;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Two seeded meshes on hilly ground: H at about 5 bar with up to three sources, and L behind regulators at about 2. */
public final class RandomGas {
    private RandomGas() {}

    public static GasNetwork of(int seed) {
        var random = new Random(seed);
        var nodes = new ArrayList<Node>();
        var links = new ArrayList<Link>();
        int high = mesh(random, "H", 3.5, 5.5, nodes, links);
        int low = mesh(random, "L", 1.7, 2.3, nodes, links);
        for (int unit = random.nextInt(3); unit >= 0; unit--) {
            links.add(new Regulator(
                    "R" + unit,
                    "H" + random.nextInt(high),
                    "L" + random.nextInt(low),
                    random.nextDouble(1.99, 2.01),
                    99));
        }
        var sources = IntStream.range(0, random.nextInt(1, 4))
                .mapToObj(at -> new Source(
                        "S" + at, "H" + at, 99, random.nextDouble(4.99, 5.01), at > 0 && random.nextBoolean()))
                .toList();
        var loads = nodes.stream()
                .map(node -> new Load(
                        node.id(), node.id().equals("L0") ? 0.4 : random.nextDouble(-0.03, 0.2) * random.nextInt(2)))
                .toList();
        return GasNetwork.of(40, nodes, sources, links, loads, GasProperties.NATURAL_GAS);
    }

    private static int mesh(
            Random random, String zone, double minBar, double maxBar, List<Node> nodes, List<Link> links) {
        int size = random.nextInt(4, 45);
        for (int node = 0; node < size; node++) {
            nodes.add(new Node(zone + node, minBar, maxBar, random.nextDouble(100)));
            if (node > 0) {
                links.add(pipe(random, "P" + links.size(), zone + node, zone + random.nextInt(node)));
            }
        }
        for (int loop = random.nextInt(10); loop > 0; loop--) {
            int from = random.nextInt(size);
            var to = zone + (from + random.nextInt(1, size)) % size;
            links.add(
                    random.nextInt(4) > 0
                            ? pipe(random, "P" + links.size(), zone + from, to)
                            : new Valve("V" + links.size(), zone + from, to, random.nextBoolean(), 5, 50));
        }
        return size;
    }

    private static Pipe pipe(Random random, String id, String from, String to) {
        return random.nextInt(4) == 0
                ? new Pipe(id, from, to, random.nextDouble(2e5, 2e6))
                : Pipe.of(
                        id,
                        from,
                        to,
                        new Bore(
                                random.nextDouble(0.05, 1),
                                random.nextDouble(70, 150),
                                random.nextDouble(0.5),
                                random.nextInt(3),
                                null));
    }
}
