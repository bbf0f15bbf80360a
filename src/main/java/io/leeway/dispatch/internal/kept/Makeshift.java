package io.leeway.dispatch.internal.kept;

import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.physics.GasFlow;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.PlantBooks;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The least change to a step's setpoints by which they obey its orders, its outages and the rules of the plant.
 *
 * @param controlsChanged whether taps and the sites' reactive power may have gone out of service since they were planned
 */
record Makeshift(PlanContext context, EnergySystem step, boolean controlsChanged) {
    /** Empty if they obey as they are. */
    Optional<Setpoints> of(Setpoints told) {
        var hubs = new ArrayList<HubSetpoint>();
        double lessDrawnMw = 0;
        var arrivedMw = new PlantBooks(step.hubs(), told.hubs()).heatArrivingMw();
        var arrivingMw = new PlantBooks(
                        step.hubs(),
                        IntStream.range(0, step.hubs().size())
                                .mapToObj(index -> byRule(index, told).withLinksObeying())
                                .toList())
                .heatArrivingMw();
        for (int index = 0; index < step.hubs().size(); index++) {
            var hub = step.hubs().get(index);
            var before = told.hubs().get(index);
            var after = byRule(index, told)
                    .setpoint(arrivedMw.getOrDefault(hub.id(), 0.0), arrivingMw.getOrDefault(hub.id(), 0.0));
            lessDrawnMw += Math.max(0, before.electricityDrawMw(hub) - after.electricityDrawMw(hub));
            hubs.add(after);
        }
        var obeying = withOrderedCaps(withLowerCaps(told.withHubs(hubs), lessDrawnMw));
        return Optional.of(controlsChanged ? withControlsInService(obeying) : obeying)
                .filter(changed -> !changed.equals(told));
    }

    private MakeshiftHub byRule(int hub, Setpoints told) {
        return new MakeshiftHub(
                context,
                step.hubs().get(hub),
                step.timeGrid().hours(),
                told.hubs().get(hub));
    }

    private Setpoints withOrderedCaps(Setpoints setpoints) {
        return setpoints.withSites(setpoints.sites().stream()
                .map(site -> context.siteOrder(0, site.id())
                        .map(order -> site.withLimitMw(Math.min(site.limitMw(), order.capMw())))
                        .orElse(site))
                .toList());
    }

    /** A cap holds a limit that the hubs' draw helped to hold. With no power flow to say which, every cap makes up for all of it. */
    private static Setpoints withLowerCaps(Setpoints setpoints, double byMw) {
        return byMw == 0
                ? setpoints
                : setpoints.withSites(setpoints.sites().stream()
                        .map(site -> site.capMw() == null
                                ? site
                                : site.withLimitMw(Rounding.toWatt(Math.max(0, site.limitMw() - byMw))))
                        .toList());
    }

    private Setpoints withControlsInService(Setpoints setpoints) {
        var standing = PlantModel.untold(step, new double[step.sites().size()]);
        var network = step.electricity();
        var locked = Stream.concat(
                        network.grids().stream()
                                .filter(grid -> grid.tapChanger() != null
                                        && grid.tapChanger().locked())
                                .map(ElectricNetwork.GridConnection::bus),
                        network.branches().stream()
                                .filter(branch ->
                                        branch.taps() != null && branch.taps().locked())
                                .map(Branch::id))
                .toList();
        return setpoints
                .withSites(setpoints.sites().stream()
                        .map(this::withinReactiveRange)
                        .toList())
                .withGrids(heldIfLocked(
                        setpoints.grids(), Rounding.of(standing).grids(), Setpoints.GridVoltage::bus, locked))
                .withTransformers(heldIfLocked(
                        setpoints.transformers(), standing.transformers(), Setpoints.TapSetting::id, locked));
    }

    private static <T> List<T> heldIfLocked(
            List<T> told, List<T> standing, Function<T, String> id, List<String> locked) {
        return told.stream()
                .flatMap(tap -> locked.contains(id.apply(tap))
                        ? standing.stream().filter(other -> id.apply(other).equals(id.apply(tap)))
                        : Stream.of(tap))
                .toList();
    }

    private Setpoints.WindCap withinReactiveRange(Setpoints.WindCap told) {
        double most = step.sites().stream()
                .filter(site -> site.id().equals(told.id()))
                .mapToDouble(Site::mostMvarPerMw)
                .findFirst()
                .orElse(0);
        return new Setpoints.WindCap(told.id(), told.capMw(), MakeshiftHub.within(told.mvarPerMw(), -most, most));
    }

    /** For the hubs and gas sources that the system has now. Those that are new have been told nothing. */
    static Setpoints forHubsOf(EnergySystem step, Setpoints told) {
        return told.withHubs(step.hubs().stream()
                        .map(hub ->
                                Continuity.hubIn(told, hub.id()).orElseGet(() -> new HubSetpoint(hub.id(), List.of())))
                        .toList())
                .withGasSources(step.gas().sources().stream()
                        .map(source -> told.gasSources().stream()
                                .filter(supply -> supply.id().equals(source.id()))
                                .findFirst()
                                .orElseGet(() -> new Setpoints.GasSupply(source.id(), 0)))
                        .toList());
    }

    /** The first source of each gas network makes up for what its hubs now burn more or less, as far as it can. */
    static Setpoints withGasBalanced(EnergySystem step, Setpoints setpoints) {
        var flow = new GasFlow(step, setpoints);
        var lackMw = flow.imbalances().stream()
                .collect(Collectors.toMap(
                        GasFlow.Imbalance::node, GasFlow.Imbalance::lackMw, Double::sum, HashMap::new));
        var supplies = new ArrayList<Setpoints.GasSupply>();
        for (var supply : flow.supplies()) {
            var source = step.gas().sources().get(supplies.size());
            Double lack = lackMw.remove(source.node());
            supplies.add(
                    lack == null
                            ? supply
                            : new Setpoints.GasSupply(
                                    supply.id(), MakeshiftHub.within(supply.supplyMw() + lack, 0, source.maxMw())));
        }
        return Rounding.of(setpoints.withGasSources(supplies));
    }
}
