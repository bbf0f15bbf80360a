package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.SolveReport;
import io.leeway.physics.Assessment;
import io.leeway.physics.Expectations;
import io.leeway.physics.GasFlow;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the replayed setpoints of consecutive hours into plans, carrying store levels and running CHPs forward. */
public final class PlanBuilder {
    private final List<EnergySystem> systems;
    private final PlanContext context;
    private final PlantRules plant;
    private double peakMw;
    private List<HourPlan.StoreLevels> levels;
    private final Map<String, Integer> tapPositions = new HashMap<>();
    private final Map<String, Double> transformerSettings = new HashMap<>();
    private int hour;

    public PlanBuilder(List<EnergySystem> systems, PlanContext context) {
        this.systems = systems;
        this.context = context;
        plant = new PlantRules(context);
        levels = systems.get(0).hubs().stream()
                .map(hub -> new HourPlan.StoreLevels(hub.id(), initial(hub.heatStore()), initial(hub.battery())))
                .toList();
    }

    public HourPlan next(Setpoints setpoints, Outcomes outcomes, MarginalPrices prices, SolveReport report) {
        return next(
                setpoints,
                outcomes,
                prices,
                report,
                plant.startCost(systems.get(hour), setpoints) + tapCosts(systems.get(hour), setpoints));
    }

    /** Replays a standing plan as one hour of a longer horizon, so that no final level applies, nor any timing without a context. */
    public static HourPlan replay(HourProblem hour, HourPlan standing, @Nullable PlanContext context) {
        var system = hour.system();
        var outcomes = new Replay(system).run(standing.setpoints(), hour.wind());
        var asItRuns = PlanContext.running(standing.setpoints().hubs().stream()
                .filter(hub -> hub.chpGasMw() > 0)
                .map(HubSetpoint::id)
                .collect(Collectors.toSet()));
        return new PlanBuilder(List.of(system, system), context == null ? asItRuns : context)
                .next(
                        standing.setpoints(),
                        outcomes,
                        standing.prices(),
                        standing.report(),
                        standing.assessment().expected().startCost())
                .withSavings(standing.savings());
    }

    private HourPlan next(
            Setpoints told, Outcomes outcomes, MarginalPrices prices, SolveReport report, double startCost) {
        var system = systems.get(hour++);
        var gas = new GasFlow(system, told);
        // A source that holds a pressure supplies what the exact flow takes, whatever the optimiser expected.
        var setpoints = told.withGasSources(gas.supplies());
        var replayed = outcomes.assess(setpoints);
        var violations = new Violations();
        var collapse = Collapse.of(system, setpoints, outcomes, replayed);
        if (collapse != null) {
            violations.ofCollapse(collapse);
            replayed = collapse.correct(replayed, setpoints);
        }
        violations.ofHubs(system, setpoints).ofGas(system, gas);
        if (system.risk().method() == Method.FIRM) {
            // The scenario method promises nothing of its setpoints held fixed.
            var judged = collapse == null ? outcomes : collapse.withoutImpedance();
            violations.ofLimits(judged).ofJointAllowance(system, judged);
        }
        var notes = new ArrayList<>(plant.next(system, setpoints, violations));
        notes.addAll(collapse == null ? RiskNotes.of(system, outcomes) : List.of());
        notes.addAll(searchNotes(report));
        var stores = carryLevels(system, setpoints, violations);
        if (hour == systems.size()) {
            checkFinalLevels(system, violations);
        }
        var assessment = new Assessment(
                replayed.expected().plusStartCost(startCost).plusPeakCost(peakCost(system, replayed.expected())),
                replayed.anyLimitProbability(),
                replayed.limits());
        // Beside a penalty, shadow prices are those of the penalty.
        return new HourPlan(
                setpoints,
                assessment,
                gas.state(),
                violations.list(),
                stores,
                violations.list().isEmpty() ? prices : MarginalPrices.NONE,
                report,
                null,
                List.copyOf(notes),
                List.of());
    }

    private double tapCosts(EnergySystem system, Setpoints setpoints) {
        double cost = 0;
        for (var grid : system.electricity().grids()) {
            var taps = grid.tapChanger();
            for (var told : setpoints.grids()) {
                if (taps != null && told.bus().equals(grid.bus())) {
                    cost += taps.moveCost()
                            * Math.abs(told.position() - tapPositions.getOrDefault(grid.bus(), taps.position()));
                    tapPositions.put(grid.bus(), told.position());
                }
            }
        }
        for (var branch : system.electricity().branches()) {
            var taps = branch.taps();
            if (taps != null && branch.takesSetting()) {
                double told = setpoints.settingOf(branch.id(), taps);
                cost += taps.moveCost()
                        * Math.abs(told - transformerSettings.getOrDefault(branch.id(), taps.setting()));
                transformerSettings.put(branch.id(), told);
            }
        }
        return cost;
    }

    private double peakCost(EnergySystem system, Expectations expected) {
        int step = hour - 1;
        double before = step == 0 || context.monthStarts().contains(step)
                ? system.prices().peakSoFarMw()
                : peakMw;
        peakMw = Math.max(before, expected.netImportMw(system.timeGrid().hours()));
        return system.prices().peakPerMw() * (peakMw - before);
    }

    private static List<String> searchNotes(SolveReport report) {
        var search = report.search();
        if (search == null || search == SolveReport.Search.PROVED) {
            return List.of();
        }
        var why = switch (search) {
            case DEADLINE -> "stopped at its deadline";
            case NO_SOLVER -> "fell back on a simpler method, because the mixed-integer solver cannot be loaded here";
            default -> "ended without a proof";
        };
        return List.of(
                "the search over on/off choices " + why + "; commitmentGap is the most that other choices could save");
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
        double wanted =
                store.levelAfter(level, powerMw, systems.get(0).timeGrid().hours());
        double possible = Math.min(Math.max(wanted, 0), Math.max(store.capacityMwh(), level));
        violations.ofLevel(hub, name, wanted - possible);
        return possible;
    }

    private void checkFinalLevels(EnergySystem system, Violations violations) {
        for (int index = 0; index < levels.size(); index++) {
            var first = systems.get(0).hubs().get(index);
            var last = system.hubs().get(index);
            violations.ofFinalLevel(
                    last.id(),
                    Violations.HEAT_STORE,
                    shortfall(
                            first.heatStore(),
                            last.heatStore(),
                            levels.get(index).heatStoreMwh()));
            violations.ofFinalLevel(
                    last.id(),
                    Violations.BATTERY,
                    shortfall(first.battery(), last.battery(), levels.get(index).batteryMwh()));
        }
    }

    private static double shortfall(@Nullable Store first, @Nullable Store last, @Nullable Double level) {
        return first == null || last == null || level == null ? 0 : last.finalTargetMwh(first.initialMwh()) - level;
    }

    private static @Nullable Double initial(@Nullable Store store) {
        return store == null ? null : store.initialMwh();
    }
}
