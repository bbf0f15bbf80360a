package io.leeway.dispatch.internal.scenario;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.ScenarioSpread;
import io.leeway.dispatch.Schedule;
import io.leeway.dispatch.SolveReport;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.dispatch.internal.verify.Collapse;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import io.leeway.physics.Assessment;
import io.leeway.physics.Feeder;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.internal.PlantBooks;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.VoltageCurve;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The publication's method: every scenario is its own program, and the plan is their mean. What no scenario can choose
 * after the fact, the powers of stores and heat links and which units run, is taken from a firm plan.
 */
public final class ScenarioDispatch {
    private final List<HourProblem> steps;
    private final List<HourPlan> firm;
    private final PlanContext context;
    private final CountingSolver solver;
    private final Scales scales;

    /** {@code firm} is empty for a system with no such choices. */
    public ScenarioDispatch(List<HourProblem> steps, List<HourPlan> firm, PlanContext context, CountingSolver solver) {
        Feeder.refusalOfScenarios(steps.get(0).system().electricity()).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        this.steps = steps;
        this.firm = firm;
        this.context = context;
        this.solver = solver;
        scales = Scales.of(steps);
    }

    public Schedule plan() {
        var builder = new PlanBuilder(steps.stream().map(HourProblem::system).toList(), context);
        var means =
                IntStream.range(0, steps.size()).mapToObj(this::solveScenarios).toList();
        var plans = IntStream.range(0, steps.size())
                .mapToObj(step -> publish(step, means.get(step), builder))
                .toList();
        return new Schedule(plans, means.get(0).results().get(0).program());
    }

    private ScenarioMeans solveScenarios(int index) {
        var problem = steps.get(index);
        var system = problem.system();
        var rules = ProgramRules.of(scales, context.forStep(index));
        if (!firm.isEmpty()) {
            var fixed = firm.get(index).setpoints().hubs();
            var arrivingMw = new PlantBooks(system.hubs(), fixed).heatArrivingMw();
            system = system.withHubs(IntStream.range(0, fixed.size())
                    .mapToObj(hub -> withFixedAsLoads(
                            problem.system().hubs().get(hub),
                            fixed.get(hub),
                            arrivingMw.getOrDefault(fixed.get(hub).id(), 0.0)))
                    .toList());
            rules = asInFirmPlan(problem.system(), fixed, context.forStep(index));
        }
        var scenarioSolver = new ScenarioSolver(new ScenarioStep(system, problem.samples(), scales), rules, solver);
        var scenarios = IntStream.range(
                        0, Math.min(system.risk().scenarios(), problem.samples().count()))
                .boxed()
                .toList();
        return new ScenarioMeans(
                Parallel.map(scenarios, scenarioSolver::solve),
                firm.isEmpty() ? List.of() : firm.get(index).setpoints().hubs());
    }

    /** Which units run, and the input of one with a ramp, which no scenario may move by itself. */
    private ProgramRules asInFirmPlan(EnergySystem system, List<HubSetpoint> fixed, PlanContext own) {
        var decided = new HashMap<Choice, Boolean>();
        var orders = new ArrayList<UnitOrder>();
        for (int index = 0; index < fixed.size(); index++) {
            var told = fixed.get(index);
            for (var unit : system.hubs().get(index).converters()) {
                var name = unit.id().at(told.id());
                double toldMw = told.of(unit.id()).inputMw();
                decided.put(Choice.of(0, index, untimed(unit)), toldMw > 0);
                if (unit.running().timed()) {
                    boolean free = unit.running().rampMwPerHour() == null && toldMw > 0 && own.order(0, name) == null;
                    orders.add(
                            free
                                    ? new UnitOrder(0, name, Math.min(toldMw, unit.leastMw()), unit.mostMw())
                                    : new UnitOrder(0, name, toldMw, toldMw));
                }
            }
        }
        orders.addAll(own.orders());
        return ProgramRules.of(scales, own.withOrders(orders)).deciding(decided);
    }

    private static Converter untimed(Converter unit) {
        return unit.withRunning(unit.running().untimed());
    }

    private static Hub withFixedAsLoads(Hub hub, HubSetpoint fixed, double arrivingMw) {
        var load = hub.load();
        return hub.withUnits(hub.units().stream()
                        .filter(unit -> !ScenarioMeans.heldFixed(unit.kind()))
                        .toList())
                .withEach(Converter.class, ScenarioDispatch::untimed)
                .withLoad(new Hub.Load(
                        load.electricityMw() + fixed.batteryMw(),
                        load.reactiveMvar(),
                        Math.max(
                                0,
                                load.heatMw() + fixed.heatStoreMw() + fixed.inputMw(UnitKind.HEAT_LINK) - arrivingMw)));
    }

    private HourPlan publish(int index, ScenarioMeans means, PlanBuilder builder) {
        var problem = steps.get(index);
        var setpoints =
                means.setpoints(problem.samples(), problem.system().timeGrid().hours());
        var report = new SolveReport(
                solver.programs(),
                means.results().get(0).objective(),
                means.largest(ScenarioSpread.Outcome::electricityGapPu),
                means.largest(ScenarioSpread.Outcome::gasGapBar),
                firm.isEmpty() ? null : firm.get(index).report().commitmentGap(),
                List.of(),
                firm.isEmpty() ? null : firm.get(index).report().search(),
                null);
        var held = builder.next(setpoints, builder.replayNext(setpoints, problem.samples()), means.prices(), report)
                .plusNotes(leftOut(problem));
        if (Collapse.in(held)) {
            return held.withSpread(means.spread());
        }
        var risk = held.assessment();
        var system = problem.system();
        double wear = system.timeGrid().hours()
                * IntStream.range(0, system.hubs().size())
                        .mapToDouble(hub -> setpoints
                                .hubs()
                                .get(hub)
                                .wearPerHour(system.hubs().get(hub)))
                        .sum();
        var assessment = new Assessment(
                means.expectations()
                        .plusStartCost(risk.expected().startCost())
                        .plusPeakCost(risk.expected().peakCost())
                        .plusCost(wear)
                        .withControllers(risk.expected().controllers()),
                risk.anyLimitProbability(),
                risk.limits());
        var violations = means.worstViolations(held.violations());
        return new HourPlan(
                setpoints,
                assessment,
                held.gas(),
                violations,
                held.stores(),
                violations.isEmpty() ? held.prices() : MarginalPrices.NONE,
                report,
                means.spread(),
                held.notes(),
                List.of());
    }

    /** What the system has and the publication's method does not plan for. */
    private static List<String> leftOut(HourProblem problem) {
        var system = problem.system();
        var parts = new ArrayList<String>();
        if (!problem.samples().electricDemands().isEmpty()) {
            parts.add("errors in demand");
        }
        if (!problem.samples().hubsWithHeatError().isEmpty()) {
            parts.add("errors in heat demand");
        }
        if (system.controllers().limiters().stream().anyMatch(Limiter::inService)) {
            parts.add("limiters");
        }
        system.controllers().curves().stream()
                .map(VoltageCurve::kind)
                .distinct()
                .sorted()
                .forEach(kind -> parts.add(kind.key + " curves"));
        if (system.prices().peakPerMw() > 0) {
            parts.add("the peak charge");
        }
        if (system.hasUnit(unit -> unit.kind() == UnitKind.HEAT_LINK)) {
            parts.add("a choice of what heat links send (that is taken from a firm plan)");
        }
        if (system.risk().anyAlpha() != null) {
            parts.add("anyAlpha");
        }
        if (system.sites().stream().anyMatch(site -> site.mostMvarPerMw() > 0)
                || system.hasUnit(Unit::controlsVoltage)) {
            parts.add("reactive setpoints");
        }
        var network = system.electricity();
        if (network.grids().stream().anyMatch(grid -> grid.tapChanger() != null)
                || network.branches().stream().anyMatch(Branch::tapsMove)) {
            parts.add("tap changers");
        }
        if (network.generators().stream().anyMatch(ElectricNetwork.Generator::regulates)) {
            parts.add("generators that regulate");
        }
        if (network.buses().stream().anyMatch(bus -> bus.loadModel() != null)) {
            parts.add("voltage-dependent loads");
        }
        return parts.isEmpty()
                ? List.of()
                : List.of("the scenario method plans without " + String.join(", ", parts)
                        + "; its probabilities still come from the full replay");
    }
}
