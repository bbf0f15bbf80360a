package io.leeway.operation.internal.steps;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.TransformerTaps;
import io.leeway.system.internal.PowerFactors;
import io.leeway.system.internal.unit.Unit;
import java.util.Objects;

/** Takes the reactive controls and tap changers that are out of service out of one step's system. */
public final class VoltageControls {
    private final StepValues values;

    VoltageControls(StepValues values) {
        this.values = values;
    }

    /** Whether the system has any. Its steps then depend on the setpoints of the step before. */
    public static boolean in(EnergySystem system) {
        return system.sites().stream().anyMatch(site -> site.mostMvarPerMw() > 0)
                || system.hasUnit(Unit::controlsVoltage)
                || system.electricity().grids().stream().anyMatch(grid -> grid.tapChanger() != null)
                || system.electricity().branches().stream().anyMatch(Branch::tapsMove);
    }

    EnergySystem inService(EnergySystem step) {
        var wind = step.wind().sites().stream()
                .map(site -> site.withMinPowerFactor(powerFactor(site)))
                .toList();
        var solar = step.solar().sites().stream()
                .map(site -> site.withMinPowerFactor(powerFactor(site)))
                .toList();
        return step.withWind(step.wind().withSites(wind))
                .withSolar(step.solar().withSites(solar))
                .withHubs(step.hubs().stream().map(this::inService).toList())
                .withElectricity(inService(step.electricity()));
    }

    private double powerFactor(Site site) {
        double share = values.inService(FedQuantity.WIND_REACTIVE.at(site.id()));
        return share == 1 ? site.minPowerFactor() : PowerFactors.of(share * site.mostMvarPerMw());
    }

    private Hub inService(Hub hub) {
        return hub.withEach(
                Unit.class,
                unit -> unit.kind().engine() || unit.controlsVoltage()
                        ? unit.withReactiveShare(values.inService(
                                FedQuantity.UNIT_REACTIVE.of(unit.id().at(hub.id()))))
                        : unit);
    }

    private ElectricNetwork inService(ElectricNetwork network) {
        var grids = network.grids().stream().map(this::inService).toList();
        var branches = network.branches().stream().map(this::inService).toList();
        var regulated = grids.equals(network.grids()) ? network : network.withGrids(grids);
        return branches.equals(network.branches()) ? regulated : regulated.withBranches(branches);
    }

    private ElectricNetwork.GridConnection inService(ElectricNetwork.GridConnection grid) {
        var taps = grid.tapChanger();
        if (taps == null) {
            return grid;
        }
        boolean locked = values.tapsLocked(grid.bus());
        var placed = taps.at(Objects.requireNonNullElse(values.tapPosition(grid.bus(), locked), taps.position()));
        return grid.withTapChanger(locked ? placed.asLocked() : placed);
    }

    private Branch inService(Branch branch) {
        var taps = branch.taps();
        if (taps == null) {
            return branch;
        }
        boolean locked = values.tapsLocked(branch.id());
        var read = values.tapPosition(branch.id(), locked);
        var placed = read == null ? branch : branch.atPosition(Math.max(taps.lowest(), Math.min(taps.highest(), read)));
        if (locked && read == null && taps.control() == TransformerTaps.Control.AUTOMATIC) {
            values.note(branch.id()
                    + ": the tap changer is out of service at no known position, so the system file's is used");
        }
        return locked ? placed.withTaps(Objects.requireNonNull(placed.taps()).asLocked()) : placed;
    }
}
