package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.PlanContext;
import io.leeway.physics.Expectations;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows all that one step hands to the next, none of which takes a power flow: converters, taps, stores and the month's peak. */
public final class Ledger {

    private final PlanContext context;
    private final PlantRules plant;
    private final Map<HubUnit, Double> initialMwh = new LinkedHashMap<>();
    private final Map<HubUnit, Double> levelsMwh;
    private @Nullable Setpoints before;
    private double peakMw;
    private int step;

    /**
     * One step's part.
     *
     * @param startCost of starting units and moving taps
     * @param notes on the rules that an outage or an order overrode
     */
    public record Entry(double startCost, double peakCost, List<HourPlan.StoreLevels> stores, List<String> notes) {}

    /** Stores, taps and the peak start where the first step's system has them. */
    public Ledger(EnergySystem first, PlanContext context) {

        this.context = context;
        plant = new PlantRules(context);
        first.stores().forEach((name, store) -> initialMwh.put(name, store.initialMwh()));
        levelsMwh = new LinkedHashMap<>(initialMwh);
        var underWay = context.continuity().underWay();
        before = underWay == null ? null : underWay.told();
    }

    /** With which the stores begin the next step. */
    Map<HubUnit, Double> levelsMwh() {
        return Map.copyOf(levelsMwh);
    }

    /** Takes the next step, and adds the rules that it breaks. */
    public Entry next(EnergySystem system, Setpoints setpoints, Expectations expected, Violations violations) {
        var underWay = step == 0 ? context.continuity().underWay() : null;
        double startCost = (underWay == null ? 0 : underWay.paid())
                + plant.startCost(system, setpoints)
                + tapCosts(system, setpoints);
        var notes = plant.next(system, setpoints, violations);
        var entry = new Entry(startCost, peakCost(system, expected), carryLevels(system, setpoints, violations), notes);
        before = setpoints;
        step++;
        return entry;
    }

    private double tapCosts(EnergySystem system, Setpoints setpoints) {
        var from = Objects.requireNonNullElseGet(before, () -> new Setpoints(List.of(), List.of(), List.of()));
        double cost = 0;
        for (var grid : system.electricity().grids()) {
            var taps = grid.tapChanger();
            if (taps != null) {
                int stood = position(from, grid.bus(), taps.position());
                cost += taps.moveCost() * Math.abs(position(setpoints, grid.bus(), stood) - stood);
            }
        }
        for (var branch : system.electricity().branches()) {
            var taps = branch.taps();
            if (taps != null && branch.takesSetting()) {
                cost += taps.moveCost()
                        * Math.abs(setpoints.settingOf(branch.id(), taps) - from.settingOf(branch.id(), taps));
            }
        }
        return cost;
    }

    private static int position(Setpoints setpoints, String bus, int untold) {
        return setpoints.grids().stream()
                .filter(told -> told.bus().equals(bus))
                .mapToInt(Setpoints.GridVoltage::position)
                .findFirst()
                .orElse(untold);
    }

    private double peakCost(EnergySystem system, Expectations expected) {
        double soFarMw = step == 0 || context.monthStarts().contains(step)
                ? system.prices().peakSoFarMw()
                : peakMw;
        peakMw = Math.max(soFarMw, expected.netImportMw(system.timeGrid().hours()));
        return system.prices().peakPerMw() * (peakMw - soFarMw);
    }

    private List<HourPlan.StoreLevels> carryLevels(EnergySystem system, Setpoints setpoints, Violations violations) {
        var told = setpoints.hubs().iterator();
        for (var hub : system.hubs()) {
            var powers = told.next();
            for (var unit : hub.stores()) {
                levelsMwh.computeIfPresent(unit.id().at(hub.id()), (name, level) -> {
                    double wanted = unit.store()
                            .levelAfter(
                                    level,
                                    powers.of(unit.id()).inputMw(),
                                    system.timeGrid().hours());
                    double possible =
                            Math.min(Math.max(wanted, 0), Math.max(unit.store().capacityMwh(), level));
                    violations.ofLevel(name, wanted - possible);
                    double idle =
                            level * unit.store().keptOver(system.timeGrid().hours());
                    violations.ofReserve(name, Math.min(unit.store().minMwh(), idle) - possible);
                    return possible;
                });
            }
        }
        return HourPlan.StoreLevels.byHub(levelsMwh);
    }

    void checkFinalLevels(EnergySystem system, Violations violations) {
        system.stores().forEach((name, store) -> {
            Double began = initialMwh.get(name);
            if (began != null) {
                violations.ofFinalLevel(name, store.finalTargetMwh(began) - levelsMwh.getOrDefault(name, began));
            }
        });
    }
}
