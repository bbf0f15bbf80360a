package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.PlanContext;
import io.leeway.physics.Expectations;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Store;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows all that one step hands to the next, none of which takes a power flow: CHPs, taps, stores and the month's peak. */
public final class Ledger {
    private final EnergySystem first;
    private final PlanContext context;
    private final PlantRules plant;
    private List<HourPlan.StoreLevels> levels;
    private @Nullable Setpoints before;
    private double peakMw;
    private int step;

    /**
     * One step's part.
     *
     * @param startCost of starting CHPs and moving taps
     * @param notes on the rules that an outage or an order overrode
     */
    public record Entry(double startCost, double peakCost, List<HourPlan.StoreLevels> stores, List<String> notes) {}

    /** Stores, taps and the peak start where the first step's system has them. */
    public Ledger(EnergySystem first, PlanContext context) {
        this.first = first;
        this.context = context;
        plant = new PlantRules(context);
        levels = first.hubs().stream()
                .map(hub -> new HourPlan.StoreLevels(hub.id(), initial(hub.heatStore()), initial(hub.battery())))
                .toList();
        var underWay = context.continuity().underWay();
        before = underWay == null ? null : underWay.told();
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
        var before = levels;
        levels = IntStream.range(0, before.size())
                .mapToObj(index -> {
                    var hub = system.hubs().get(index);
                    var setpoint = setpoints.hubs().get(index);
                    return new HourPlan.StoreLevels(
                            hub.id(),
                            carry(
                                    hub.id(),
                                    Violations.HEAT_STORE,
                                    hub.heatStore(),
                                    before.get(index).heatStoreMwh(),
                                    setpoint.heatStoreMw(),
                                    violations),
                            carry(
                                    hub.id(),
                                    Violations.BATTERY,
                                    hub.battery(),
                                    before.get(index).batteryMwh(),
                                    setpoint.batteryMw(),
                                    violations));
                })
                .toList();
        return levels.stream()
                .filter(each -> each.heatStoreMwh() != null || each.batteryMwh() != null)
                .toList();
    }

    private @Nullable Double carry(
            String hub,
            String name,
            @Nullable Store store,
            @Nullable Double level,
            double powerMw,
            Violations violations) {
        if (store == null || level == null) {
            return null;
        }
        double wanted = store.levelAfter(level, powerMw, first.timeGrid().hours());
        double possible = Math.min(Math.max(wanted, 0), Math.max(store.capacityMwh(), level));
        violations.ofLevel(hub, name, wanted - possible);
        return possible;
    }

    void checkFinalLevels(EnergySystem system, Violations violations) {
        for (int index = 0; index < levels.size(); index++) {
            var began = first.hubs().get(index);
            var last = system.hubs().get(index);
            violations.ofFinalLevel(
                    last.id(),
                    Violations.HEAT_STORE,
                    shortfall(
                            began.heatStore(),
                            last.heatStore(),
                            levels.get(index).heatStoreMwh()));
            violations.ofFinalLevel(
                    last.id(),
                    Violations.BATTERY,
                    shortfall(began.battery(), last.battery(), levels.get(index).batteryMwh()));
        }
    }

    private static double shortfall(@Nullable Store began, @Nullable Store last, @Nullable Double level) {
        return began == null || last == null || level == null ? 0 : last.finalTargetMwh(began.initialMwh()) - level;
    }

    private static @Nullable Double initial(@Nullable Store store) {
        return store == null ? null : store.initialMwh();
    }
}
