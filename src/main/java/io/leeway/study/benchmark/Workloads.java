package io.leeway.study.benchmark;

import io.leeway.dispatch.Dispatcher;
import io.leeway.dispatch.HourProblem;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.CarbonFactors;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.ErrorDistribution;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Prices;
import io.leeway.system.Rating;
import io.leeway.system.RiskPolicy;
import io.leeway.system.Store;
import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import io.leeway.system.internal.unit.Converter;
import io.leeway.wind.Reading;
import io.leeway.wind.StatedWind;
import io.leeway.wind.WindGenerator;
import io.leeway.wind.WindHistory;
import io.leeway.wind.WindModel;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Seeded, made-up equipment and days, so that any network can be benchmarked.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class Workloads {
    private static final Instant HISTORY_END = Instant.parse("2026-01-01T00:00:00Z");

    private Workloads() {}

    /**
     * Puts hubs and farms at random loaded buses. The hubs' heat is a third of the network's load and the farms' rating
     * one and a half times it, which makes limits bind on a distribution feeder.
     */
    public static EnergySystem equipped(ElectricNetwork network, int hubs, int farms) {
        var random = new Random(1);
        var places = network.loads().stream()
                .map(ElectricNetwork.Load::bus)
                .distinct()
                .toList();
        if (places.isEmpty()) {
            throw new BadInputException("the network has no loads to put hubs and farms beside");
        }
        double loadMw = network.loads().stream()
                .mapToDouble(load -> Math.abs(load.activeMw()))
                .sum();
        Supplier<String> anyBus = () -> places.get(random.nextInt(places.size()));
        var hubList = IntStream.rangeClosed(1, hubs)
                .mapToObj(hub -> hub(hub, anyBus.get(), loadMw / 3 / hubs * (0.5 + random.nextDouble())))
                .toList();
        var sites = IntStream.rangeClosed(1, farms)
                .mapToObj(farm -> new WindSite(
                        "farm" + farm,
                        anyBus.get(),
                        1.5 * loadMw / farms,
                        3,
                        12,
                        25,
                        true,
                        8 + 2 * random.nextDouble(),
                        new ErrorDistribution.Normal(0, 1.5)))
                .toList();
        return new EnergySystem(
                "benchmark",
                ZoneOffset.UTC,
                RiskPolicy.DEFAULT,
                new Prices("EUR", 90, 70, 35, 0),
                new CarbonFactors(350, 200),
                network,
                gasTree(hubs, loadMw),
                hubList,
                WindFleet.of(sites, 0.7, WindLearning.DEFAULT));
    }

    /** A random 11 kV tree with 5 MW of load, whose voltage drop stays about the same whatever its size. */
    public static ElectricNetwork feeder(int size) {
        var random = new Random(1);
        var buses = IntStream.range(0, size)
                .mapToObj(bus -> new ElectricNetwork.Bus("B" + bus, 11, 0.9, 1.03))
                .toList();
        var lines = IntStream.range(1, size)
                .mapToObj(bus -> Branch.line(
                        "L" + bus,
                        "B" + Math.max(0, bus - 1 - random.nextInt(3)),
                        "B" + bus,
                        5.0 / size,
                        4.0 / size,
                        new Rating(8, Rating.Unit.MVA)))
                .toList();
        var loads = IntStream.range(1, size)
                .mapToObj(bus -> new ElectricNetwork.Load("B" + bus, 5.0 / size, 1.0 / size))
                .toList();
        return new ElectricNetwork(
                buses,
                List.of(new ElectricNetwork.GridConnection("B0", 1, 20, 20)),
                lines,
                loads,
                List.of(),
                List.of());
    }

    /** Gives every hub a heat store and its CHP a minimum and a start cost, and every second hub a battery. */
    public static EnergySystem withStores(EnergySystem system) {
        return system.withHubs(IntStream.range(0, system.hubs().size())
                .mapToObj(index -> {
                    var hub = system.hubs().get(index);
                    double heat = hub.load().heatMw();

                    var battery = index % 2 == 0 ? new Store(heat / 2, heat / 4, 0.95, 0.95, 0, heat / 4, null) : null;
                    return hub.withEach(Converter.class, Workloads::switched)
                            .withStores(new Store(4 * heat, heat, 0.98, 0.98, 0.005, 2 * heat, null), battery);
                })
                .toList());
    }

    /** An engine gets a least load and a start cost, unless it has a least load of its own. */
    private static Converter switched(Converter unit) {
        return unit.kind().engine() && unit.minMw() == 0
                ? unit.withMinMw(0.3 * unit.mostMw()).withRunning(unit.running().withStartCost(3 * unit.mostMw()))
                : unit;
    }

    /** Consecutive hours from the system's own, with prices swinging by 60% twice a day and the wind by 2 m/s once. */
    public static List<HourProblem> hours(EnergySystem system, int count) {
        return IntStream.range(0, count)
                .mapToObj(step -> {
                    double swing = 1 + 0.6 * Math.sin(step * Math.PI / 6);
                    var prices = system.prices();
                    var sites = system.wind().sites().stream()
                            .map(site -> site.withForecastMs(
                                    Math.max(0, site.forecastMs() + 2 * Math.sin(step * Math.PI / 12))));
                    var filled = system.withPrices(new Prices(
                                            prices.currency(),
                                            swing * prices.importPerMwh(),
                                            swing * prices.exportPerMwh(),
                                            prices.gasPerMwh(),
                                            prices.carbonPerTonne())
                                    .withFuels(prices.fuels()))
                            .withWind(new WindFleet(
                                    sites.toList(),
                                    system.wind().correlation(),
                                    system.wind().learning()));
                    return new HourProblem(
                            filled,
                            StatedWind.sample(filled, Dispatcher.samplesNeeded(filled.risk()), StatedWind.SEED));
                })
                .toList();
    }

    /** Takes in this many hours of generated history, fits the wind model to all of it and samples the next hour. */
    public static Runnable learning(WindFleet stated, int hours) {
        var fleet = new WindFleet(
                stated.sites(),
                stated.correlation(),
                new WindLearning(WindLearning.Model.CONDITIONAL, WindLearning.Marginal.KERNEL, hours));
        var weather = new WindGenerator(fleet, 1);
        return () -> {
            var history = WindHistory.EMPTY;
            for (int ago = hours; ago >= 0; ago--) {
                var start = HISTORY_END.minus(ago, ChronoUnit.HOURS);
                var issued = start.minus(24, ChronoUnit.HOURS);
                for (int site = 0; site < fleet.sites().size(); site++) {
                    String id = fleet.sites().get(site).id();
                    history = history.withForecast(
                            id, start, new Reading(issued, weather.forecastMs(site, start, issued), null, false));
                    history = ago == 0
                            ? history
                            : history.withObservation(
                                    id,
                                    start,
                                    new Reading(
                                            start.plus(1, ChronoUnit.HOURS),
                                            weather.observedMs(site, start),
                                            null,
                                            false));
                }
            }
            WindModel.fit(fleet, history, HISTORY_END, WindModel.Unfed.SYSTEM_FILE)
                    .outlook(HISTORY_END, Dispatcher.samplesNeeded(RiskPolicy.DEFAULT));
        };
    }

    private static Hub hub(int number, String bus, double heatMw) {
        return new Hub(
                "hub" + number,
                bus,
                "G" + number,
                new Hub.Load(heatMw / 5, heatMw / 20, heatMw),
                Hub.Chp.of(2 * heatMw, 0.38, 0.47),
                new Hub.HeatPump(heatMw / 3, 3.2),
                new Hub.Boiler(1.2 * heatMw, 0.92),
                null,
                null,
                null);
    }

    /** A binary tree with a node for each hub. */
    private static GasNetwork gasTree(int hubs, double loadMw) {
        var nodes = IntStream.rangeClosed(0, hubs)
                .mapToObj(node -> new GasNetwork.Node("G" + node, 2, 5))
                .toList();
        var pipes = IntStream.rangeClosed(1, hubs)
                .mapToObj(node ->
                        new GasNetwork.Pipe("P" + node, "G" + node / 2, "G" + node, 600 * loadMw * loadMw / node))
                .toList();
        return new GasNetwork(
                40, nodes, List.of(new GasNetwork.Source("S", "G0", 2 * loadMw)), pipes, List.of(), List.of());
    }
}
