package io.leeway.operation.internal.steps;

import io.leeway.system.Branch;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.FeederTrees;
import io.leeway.system.internal.Forest;
import io.leeway.system.internal.Islands;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Unit;
import io.leeway.wind.WindSamples;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the lines that are opened for a step leave of its system. A part without supply stays in the network as bare wire that
 * carries nothing and has no limits, hung on one of those lines, so that every bus, branch, hub and site keeps its place.
 */
public final class LineOutage {
    public static final LineOutage NONE = new LineOutage(Set.of(), Set.of());

    private static final int MOST_NAMED = 20;
    private static final double NO_LIMIT_PU = 10;

    private final Set<String> opened;
    private final Set<String> unsupplied;

    private LineOutage(Set<String> opened, Set<String> unsupplied) {
        this.opened = opened;
        this.unsupplied = unsupplied;
    }

    static LineOutage of(ElectricNetwork network, Set<String> opened) {
        return opened.isEmpty()
                ? NONE
                : new LineOutage(
                        opened,
                        Islands.emptyBuses(
                                network.buses().stream().map(Bus::id).toList(),
                                network.branches().stream()
                                        .filter(branch -> !opened.contains(branch.id()))
                                        .toList(),
                                network.grids().stream()
                                        .map(ElectricNetwork.GridConnection::bus)
                                        .toList()));
    }

    boolean cutsOff(String bus) {
        return unsupplied.contains(bus);
    }

    /** Which buses are without supply, and what they ask for in this step. */
    Optional<String> reason(EnergySystem step) {
        if (unsupplied.isEmpty()) {
            return Optional.empty();
        }
        var network = step.electricity();
        var lines = network.branches().stream()
                .filter(branch -> opened.contains(branch.id()) && (cutsOff(branch.from()) || cutsOff(branch.to())))
                .map(Branch::id)
                .toList();
        double demandMw = network.loads().stream()
                        .filter(load -> cutsOff(load.bus()))
                        .mapToDouble(ElectricNetwork.Load::activeMw)
                        .sum()
                + step.hubs().stream()
                        .filter(hub -> cutsOff(hub.bus()))
                        .mapToDouble(hub -> hub.load().electricityMw())
                        .sum();
        return Optional.of("with %s open there is no supply at %s, so %ssites and electrical units there are off"
                .formatted(
                        listed(lines),
                        listed(network.buses().stream()
                                .map(Bus::id)
                                .filter(this::cutsOff)
                                .toList()),
                        demandMw > 0
                                ? String.format(Locale.ROOT, "%.3f MW of demand is not served, and ", demandMw)
                                : ""));
    }

    private static String listed(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMED)))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }

    EnergySystem leftOf(EnergySystem step) {
        if (opened.isEmpty()) {
            return step;
        }
        var wind = step.wind().sites().stream()
                .map(site -> cutsOff(site.bus())
                        ? site.withRatedMw(0).withCurtailable(true).withMinPowerFactor(1)
                        : site);
        var solar = step.solar().sites().stream()
                .map(site -> cutsOff(site.bus())
                        ? site.withRatedMw(0).withCurtailable(true).withMinPowerFactor(1)
                        : site);
        return step.withElectricity(leftOf(step.electricity()))
                .withHubs(step.hubs().stream()
                        .map(hub -> cutsOff(hub.bus()) ? withoutElectricity(hub) : hub)
                        .toList())
                .withWind(step.wind().withSites(wind.toList()))
                .withSolar(step.solar().withSites(solar.toList()));
    }

    private static Hub withoutElectricity(Hub hub) {
        return hub.withLoad(new Hub.Load(0, 0, hub.load().heatMw()))
                .withEach(Unit.class, unit -> unit.uses(Carrier.ELECTRICITY) ? unit.derated(0) : unit);
    }

    private ElectricNetwork leftOf(ElectricNetwork network) {
        var hanging = hanging(network);
        var branches = network.branches().stream().map(branch -> {
            boolean open = !branch.closed() || (opened.contains(branch.id()) && !hanging.contains(branch.id()));
            return open
                    ? branch.withClosed(false)
                    : cutsOff(branch.from()) || cutsOff(branch.to()) ? bare(branch) : branch;
        });
        return new ElectricNetwork(
                network.buses().stream()
                        .map(bus -> cutsOff(bus.id()) ? new Bus(bus.id(), bus.baseKv(), 0, NO_LIMIT_PU) : bus)
                        .toList(),
                network.grids(),
                branches.toList(),
                network.loads().stream().filter(load -> !cutsOff(load.bus())).toList(),
                network.generators().stream()
                        .filter(unit -> !cutsOff(unit.bus()))
                        .toList(),
                network.shunts().stream().filter(shunt -> !cutsOff(shunt.bus())).toList());
    }

    /** One opened line for each part without supply. A second would let power pass through it. */
    private Set<String> hanging(ElectricNetwork network) {
        var at = new HashMap<String, Integer>();
        network.buses().forEach(bus -> at.put(bus.id(), cutsOff(bus.id()) ? at.size() + 1 : 0));
        var forest = new Forest(Collections.nCopies(at.size() + 1, ""));
        return network.branches().stream()
                .filter(Branch::closed)
                .sorted(Comparator.comparing(branch -> opened.contains(branch.id())))
                .filter(branch -> forest.join(at.getOrDefault(branch.from(), 0), at.getOrDefault(branch.to(), 0)))
                .map(Branch::id)
                .filter(opened::contains)
                .collect(Collectors.toSet());
    }

    private static Branch bare(Branch branch) {
        return new Branch(
                branch.id(),
                branch.from(),
                branch.to(),
                branch.rOhm(),
                branch.xOhm(),
                0,
                0,
                1,
                null,
                true,
                0,
                null,
                branch.equivalent());
    }

    /** Demand without supply does not err, and where a mesh has come apart each of its parts errs as the whole did. */
    WindSamples leftOf(WindSamples samples, EnergySystem step) {
        if (opened.isEmpty() || samples.demands().isEmpty()) {
            return samples;
        }
        var network = step.electricity();
        var now = new FeederTrees(network);
        var whole = new FeederTrees(network.withBranches(network.branches().stream()
                .map(branch -> opened.contains(branch.id()) ? branch.withClosed(true) : branch)
                .toList()));
        var demands = samples.demands().stream().flatMap(demand -> {
            var point = demand.point();
            return switch (point.place()) {
                case HEAT -> Stream.of(demand);
                case BUS -> Stream.of(demand).filter(kept -> !cutsOff(point.id()));
                case HUB ->
                    Stream.of(demand)
                            .filter(kept -> step.hubs().stream()
                                    .noneMatch(hub -> hub.id().equals(point.id()) && cutsOff(hub.bus())));
                case FEEDER ->
                    network.grids().stream()
                            .map(ElectricNetwork.GridConnection::bus)
                            .filter(grid -> now.gridOf(grid).equals(grid)
                                    && whole.gridOf(grid).equals(point.id()))
                            .map(grid -> new WindSamples.DemandError(
                                    new DemandPoint(point.place(), grid, point.reactive()), demand.above()));
            };
        });
        return samples.withDemands(demands.toList());
    }
}
