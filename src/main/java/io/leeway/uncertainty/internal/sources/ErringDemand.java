package io.leeway.uncertainty.internal.sources;

import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.LoadErrors;
import io.leeway.system.Site;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.FeederTrees;
import io.leeway.system.internal.unit.Carrier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A demand that is not taken as exact. Its unit is a scale for a feeder, and otherwise MW or Mvar.
 *
 * @param stated its value in the system file
 * @param factor until history takes over, demands with the same factor move together and others independently
 * @param plannedIn its value in a system with one step's loads filled in
 */
public record ErringDemand(
        DemandPoint point,
        String bus,
        double stated,
        double mwPerUnit,
        double sdShare,
        DemandPoint factor,
        boolean metered,
        ToDoubleFunction<EnergySystem> plannedIn) {
    /** For a metered demand whose error is not stated: about that of a day-ahead forecast for a primary substation. */
    private static final double USUAL_SD_SHARE = 0.1;

    /** The same for the heat of a group of buildings. */
    private static final double USUAL_HEAT_SD_SHARE = 0.15;

    /** Those with a stated error or a meter. Beyond the limit, the smallest metered buses stay part of their feeder, and the smallest hubs' heat is exact. */
    static List<ErringDemand> of(EnergySystem system, FeederTrees trees, Set<String> historyKeys) {
        var errors = system.loadErrors();
        var sites = system.sites().stream().map(Site::id).collect(Collectors.toSet());
        if (errors.equals(LoadErrors.NONE)
                && historyKeys.stream().allMatch(key -> sites.contains(key) || key.equals(HeatByWeather.TEMPERATURE))) {
            return List.of();
        }
        var finder = new Finder(system, trees, historyKeys);
        var all = new ArrayList<ErringDemand>();
        var hubIds = system.hubs().stream().map(Hub::id).toList();
        system.electricity()
                .grids()
                .forEach(grid -> all.addAll(finder.at(DemandPoint.Place.FEEDER, grid.bus(), grid.bus())));
        var own = Stream.concat(
                system.electricity().buses().stream()
                        .flatMap(bus -> finder.at(DemandPoint.Place.BUS, bus.id(), bus.id()).stream()),
                system.hubs().stream().flatMap(hub -> finder.at(DemandPoint.Place.HUB, hub.id(), hub.bus()).stream()));
        own.sorted(Comparator.<ErringDemand, Boolean>comparing(
                                demand -> errors.sdShare(demand.point.place(), demand.point.id()) == 0)
                        .thenComparingDouble(demand -> -Math.abs(demand.stated)))
                .limit(SizeLimits.DEMAND_POINTS)
                .forEach(all::add);
        system.hubs().stream()
                .filter(hub -> hub.load().heatMw() > 0 || hub.has(unit -> unit.uses(Carrier.HEAT)))
                .flatMap(hub -> finder.at(DemandPoint.Place.HEAT, hub.id(), hub.bus()).stream())
                .sorted(Comparator.comparingDouble(demand -> -demand.stated))
                .limit(SizeLimits.DEMAND_POINTS)
                .sorted(Comparator.comparingInt(demand -> hubIds.indexOf(demand.point.id())))
                .forEach(all::add);
        return all;
    }

    private record Finder(EnergySystem system, FeederTrees trees, Set<String> historyKeys) {
        /** The active part, and the reactive part if that has a meter of its own. */
        List<ErringDemand> at(DemandPoint.Place place, String id, String bus) {
            var active = DemandPoint.active(place, id);
            double own = system.loadErrors().sdShare(place, id);
            boolean reactiveMetered = historyKeys.contains(active.reactivePart().historyKey());
            if (own == 0 && !reactiveMetered && !historyKeys.contains(active.historyKey())) {
                return List.of();
            }
            boolean withFeeder = own == 0 && place == DemandPoint.Place.BUS;
            double stated = withFeeder ? system.loadErrors().feederSdShare() : own;
            var factor = withFeeder ? DemandPoint.active(DemandPoint.Place.FEEDER, trees.gridOf(bus)) : active;
            return (reactiveMetered ? Stream.of(active, active.reactivePart()) : Stream.of(active))
                    .map(point -> describe(
                            point,
                            bus,
                            stated > 0 ? stated : active.heat() ? USUAL_HEAT_SD_SHARE : USUAL_SD_SHARE,
                            factor))
                    .filter(demand -> demand.mwPerUnit != 0)
                    .toList();
        }

        private ErringDemand describe(DemandPoint point, String bus, double sdShare, DemandPoint factor) {
            double statedMw = powerIn(system, point);
            double mwPerUnit = point.place() == DemandPoint.Place.FEEDER ? statedMw : 1;
            return new ErringDemand(
                    point,
                    bus,
                    statedMw / mwPerUnit,
                    mwPerUnit,
                    sdShare,
                    factor,
                    historyKeys.contains(point.historyKey()),
                    step -> powerIn(step, point) / mwPerUnit);
        }

        private double powerIn(EnergySystem step, DemandPoint point) {
            if (point.place() == DemandPoint.Place.HUB || point.heat()) {
                return step.hubs().stream()
                        .filter(hub -> hub.id().equals(point.id()))
                        .mapToDouble(hub -> point.heat()
                                ? hub.load().heatMw()
                                : point.reactive()
                                        ? hub.load().reactiveMvar()
                                        : hub.load().electricityMw())
                        .sum();
            }
            return step.electricity().loads().stream()
                    .filter(load -> point.id()
                            .equals(point.place() == DemandPoint.Place.BUS ? load.bus() : trees.gridOf(load.bus())))
                    .mapToDouble(load -> point.reactive() ? load.reactiveMvar() : load.activeMw())
                    .sum();
        }
    }
}
