package io.leeway.uncertainty.internal.sources;

import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.SolarFleet;
import io.leeway.system.SolarSite;
import io.leeway.system.WindFleet;
import io.leeway.system.WindSite;
import io.leeway.system.internal.FeederTrees;
import io.leeway.uncertainty.internal.history.Timeline;
import io.leeway.uncertainty.internal.learning.Window;
import io.leeway.uncertainty.internal.sampling.Copula;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that errs in one system, in the order of the copula: wind sites, solar sites, electric demands, heat demands.
 *
 * @param netInjections the sums whose tails are kept true, besides the totals of wind and of heat
 */
public record Uncertainties(
        WindFleet wind,
        SolarFleet solar,
        ZoneId zone,
        List<ErringDemand> demands,
        double heatCorrelation,
        Supplier<List<double[]>> netInjections) {
    public static Uncertainties of(WindFleet fleet) {
        return new Uncertainties(fleet, SolarFleet.NONE, ZoneOffset.UTC, List.of(), 0, List::of);
    }

    public static Uncertainties of(EnergySystem system, Set<String> historyKeys) {
        var trees = new FeederTrees(system.electricity());
        var demands = ErringDemand.of(system, trees, historyKeys);
        return new Uncertainties(
                system.wind(),
                system.solar(),
                system.timeZone(),
                demands,
                system.loadErrors().heat().correlation(),
                new NetInjections(system, trees, demands)::weights);
    }

    /** The system's demands that have a meter, as far as the keys of its history show. */
    public static List<DemandPoint> meteredPoints(EnergySystem system, Set<String> historyKeys) {
        var network = system.electricity();
        return Stream.of(
                        network.grids().stream()
                                .map(connection -> DemandPoint.active(DemandPoint.Place.FEEDER, connection.bus())),
                        network.buses().stream().map(bus -> DemandPoint.active(DemandPoint.Place.BUS, bus.id())),
                        system.hubs().stream().map(hub -> DemandPoint.active(DemandPoint.Place.HUB, hub.id())),
                        system.hubs().stream().map(hub -> DemandPoint.heatOf(hub.id())))
                .flatMap(points -> points)
                .flatMap(point -> Stream.of(point, point.reactivePart()))
                .filter(point -> historyKeys.contains(point.historyKey()))
                .toList();
    }

    public int windSites() {
        return wind.sites().size();
    }

    public int sites() {
        return windSites() + solar.sites().size();
    }

    public int size() {
        return sites() + demands.size();
    }

    public List<String> historyKeys() {
        return Stream.of(
                        wind.sites().stream().map(WindSite::id),
                        solar.sites().stream().map(SolarSite::id),
                        demands.stream().map(demand -> demand.point().historyKey()))
                .flatMap(keys -> keys)
                .toList();
    }

    public UncertainInjection read(int index, Function<String, Timeline> history, Window window, double leadHours) {
        if (index < windSites()) {
            var site = wind.sites().get(index);
            return new WindInjection(site, history.apply(site.id()), window, leadHours);
        } else if (index < sites()) {
            var site = solar.sites().get(index - windSites());
            return new SolarInjection(site, zone, history.apply(site.id()), window, leadHours);
        }
        return new DemandInjection(demands.get(index - sites()), history, zone, window, leadHours);
    }

    /** Until history says otherwise, wind, sun, electric demand and heat err independently of each other. */
    public double[][] statedCorrelation() {
        return Copula.matrix(size(), (row, column) -> {
            if (row < windSites()) {
                return wind.correlation().get(row).get(column);
            }
            if (row < sites()) {
                return column < windSites() ? 0 : solar.correlation();
            }
            if (isHeat(row)) {
                return isHeat(column) ? heatCorrelation : 0;
            }
            return column >= sites()
                            && demands.get(row - sites())
                                    .factor()
                                    .equals(demands.get(column - sites()).factor())
                    ? 1
                    : 0;
        });
    }

    private boolean isHeat(int index) {
        return index >= sites() && demands.get(index - sites()).point().heat();
    }

    /** The sum whose coverage is published: the wind's total, or with no wind, all net injection. */
    public double[] watchedSum() {
        if (windSites() == 0) {
            var sums = netInjections.get();
            return sums.get(sums.size() - 1);
        }
        return IntStream.range(0, size())
                .mapToDouble(index -> index < windSites() ? 1 : 0)
                .toArray();
    }

    /** Each once, at the last place where it stands. */
    public List<double[]> recalibratedSums() {
        var sums = new ArrayList<double[]>();
        double[] allHeat = IntStream.range(0, size())
                .mapToDouble(index -> isHeat(index) ? 1 : 0)
                .toArray();
        for (double[] sum : Stream.concat(Stream.of(watchedSum(), allHeat), netInjections.get().stream())
                .toList()) {
            sums.removeIf(earlier -> Arrays.equals(earlier, sum));
            sums.add(sum);
        }
        return sums;
    }
}
