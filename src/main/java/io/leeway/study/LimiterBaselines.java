package io.leeway.study;

import io.leeway.physics.Feeder;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Rating;
import io.leeway.system.Site;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.FeederTrees;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.unit.Carrier;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The systems that the baselines with limiters run on. */
final class LimiterBaselines {
    /** A rating this many times as high binds nothing, and can still be derated by a message. */
    private static final double UNBOUND = 1000;

    private static final double NO_LIMIT_PU = 10;

    private LimiterBaselines() {}

    /** The system's own limiters, or else one that shares pro rata on each line and export that sites and hubs could overload. */
    static List<Limiter> limitersOf(EnergySystem system) {
        if (!system.controllers().limiters().isEmpty()) {
            return system.controllers().limiters();
        }
        var trees = new FeederTrees(system.electricity());
        var feeder = new Feeder(system.electricity());
        var lines = feeder.circuits().stream()
                .filter(circuit -> circuit.bus() < feeder.size())
                .sorted(Comparator.comparingInt(circuit -> -circuit.bus()))
                .flatMap(circuit -> behind(
                        system,
                        trees,
                        feeder.bus(circuit.bus()).id(),
                        Limiter.Flow.LINE,
                        circuit.branch().id(),
                        feeder.ratingPerUnit(circuit.branch())));
        var exports = system.electricity().grids().stream()
                .flatMap(
                        grid -> behind(system, trees, grid.bus(), Limiter.Flow.EXPORT, grid.bus(), grid.exportMaxMw()));
        return Stream.concat(lines, exports).limit(SizeLimits.LIMITERS).toList();
    }

    private static Stream<Limiter> behind(
            EnergySystem system, FeederTrees trees, String bus, Limiter.Flow flow, String place, double limitMw) {
        Predicate<String> isBehind = other -> trees.pathFrom(other).contains(bus);
        var sites = system.sites().stream()
                .filter(site -> isBehind.test(site.bus()))
                .toList();
        double mostMw = sites.stream().mapToDouble(Site::ratedMw).sum()
                + system.hubs().stream()
                        .filter(hub -> isBehind.test(hub.bus()))
                        .mapToDouble(hub -> hub.total(unit -> unit.mostGivenMw(Carrier.ELECTRICITY)))
                        .sum();
        var trimmed = sites.stream().filter(Site::curtailable).map(Site::id).toList();
        return trimmed.isEmpty() || mostMw <= limitMw
                ? Stream.empty()
                : Stream.of(new Limiter(place, flow, place, 1, trimmed, Limiter.Sharing.PRO_RATA, true));
    }

    /** As hubs see it that ignore the network. */
    static EnergySystem withoutLimits(EnergySystem system) {
        var network = system.electricity();
        return system.withElectricity(network.withBuses(network.buses().stream()
                        .map(bus -> bus.withBand(0, NO_LIMIT_PU))
                        .toList())
                .withBranches(network.branches().stream()
                        .map(line -> line.rating() == null
                                ? line
                                : line.withRating(new Rating(
                                        UNBOUND * line.rating().limit(),
                                        line.rating().unit())))
                        .toList())
                .withGrids(network.grids().stream()
                        .map(grid -> new ElectricNetwork.GridConnection(
                                grid.bus(),
                                grid.voltagePu(),
                                grid.importMaxMw(),
                                Double.POSITIVE_INFINITY,
                                grid.tapChanger(),
                                grid.angleDegrees()))
                        .toList()));
    }
}
