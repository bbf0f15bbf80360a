package io.leeway.dispatch;

import io.leeway.system.Branch;
import io.leeway.system.CarbonFactors;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.ErrorDistribution;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.Prices;
import io.leeway.system.Rating;
import io.leeway.system.RiskPolicy;
import io.leeway.system.Store;
import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random feeders of a few MW, with hubs on a gas tree and wind enough to make limits bind. */
public final class RandomSystem {
    private static final int GAS_NODES = 4;

    private final Random random;
    private final int buses;

    public RandomSystem(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        buses = 3 + random.nextInt(12);
    }

    public EnergySystem build() {
        var risk = new RiskPolicy(Method.FIRM, 32, pick(0.02, 0.05, 0.1), pick(0.01, 0.05), 0.01);
        var hubs = IntStream.range(0, 1 + random.nextInt(3)).mapToObj(this::hub).toList();
        var sites =
                IntStream.range(0, 1 + random.nextInt(3)).mapToObj(this::site).toList();
        return new EnergySystem(
                "random",
                ZoneOffset.UTC,
                risk,
                prices(),
                new CarbonFactors(300, 200),
                network(),
                gas(),
                hubs,
                WindFleet.of(sites, between(0, 0.9), WindLearning.DEFAULT));
    }

    /** Mostly ordinary, but also zero, negative, and export above import. */
    public Prices prices() {
        double bought = pick(between(30, 150), between(30, 150), between(30, 150), 0, -15);
        return new Prices("EUR", bought, bought + pick(-between(1, 40), -between(1, 40), 0, 10), between(20, 60), 0);
    }

    public Store store(double lossPerHour) {
        double capacity = between(0.5, 3);
        return new Store(
                capacity,
                between(0.2, 0.8),
                between(0.85, 1),
                between(0.85, 1),
                lossPerHour,
                between(0, capacity),
                null);
    }

    private ElectricNetwork network() {
        var all = IntStream.range(0, buses)
                .mapToObj(bus -> new ElectricNetwork.Bus("B" + bus, 11, 0.92, 1.05))
                .toList();
        var lines = IntStream.range(1, buses).mapToObj(this::line).toList();
        var loads = IntStream.range(1, buses)
                .mapToObj(bus -> new ElectricNetwork.Load("B" + bus, between(0, 1.5) / buses, between(0, 0.6) / buses))
                .toList();
        return new ElectricNetwork(
                all,
                List.of(new ElectricNetwork.GridConnection("B0", 1, 10, pick(10, 10, 2))),
                lines,
                loads,
                List.of(),
                List.of());
    }

    private Branch line(int bus) {
        String near = "B" + (random.nextInt(3) > 0 ? bus - 1 : random.nextInt(bus));
        String far = "B" + bus;
        var rating = random.nextBoolean()
                ? new Rating(between(3.5, 6), random.nextBoolean() ? Rating.Unit.MW : Rating.Unit.MVA)
                : null;
        boolean outwards = random.nextBoolean();
        return Branch.line(
                "L" + bus,
                outwards ? near : far,
                outwards ? far : near,
                between(1, 7) / buses,
                between(1, 5) / buses,
                rating);
    }

    private GasNetwork gas() {
        var nodes = IntStream.range(0, GAS_NODES)
                .mapToObj(node -> new GasNetwork.Node("G" + node, 2, 5))
                .toList();
        var pipes = IntStream.range(1, GAS_NODES)
                .mapToObj(node ->
                        new GasNetwork.Pipe("P" + node, "G" + random.nextInt(node), "G" + node, between(1e4, 4e4)))
                .toList();
        return new GasNetwork(
                40,
                nodes,
                List.of(new GasNetwork.Source("S", "G0", 30)),
                pipes,
                List.of(),
                List.of(new GasNetwork.Load("G1", 0.3)));
    }

    private Hub hub(int index) {
        var load = new Hub.Load(between(0, 0.3), between(0, 0.1), between(0.2, 1));
        return new Hub(
                "hub" + index,
                anyBus(),
                "G" + random.nextInt(GAS_NODES),
                load,
                Hub.Chp.of(between(1, 3), 0.36, 0.5),
                new Hub.HeatPump(between(0.1, 0.5), 3),
                new Hub.Boiler(1.5, 0.9),
                null,
                null,
                null);
    }

    private WindSite site(int index) {
        var error = random.nextBoolean()
                ? new ErrorDistribution.Normal(0, between(0.8, 2.2))
                : new ErrorDistribution.Beta(3, 5, -3.3, 5.5);
        boolean curtailable = random.nextInt(5) > 0;
        return new WindSite(
                "site" + index,
                anyBus(),
                curtailable ? between(2, 7) : 0.5,
                3,
                12,
                25,
                curtailable,
                between(5, 12),
                error);
    }

    private String anyBus() {
        return "B" + (1 + random.nextInt(buses - 1));
    }

    private double between(double least, double most) {
        return least + (most - least) * random.nextDouble();
    }

    private double pick(double... values) {
        return values[random.nextInt(values.length)];
    }
}
