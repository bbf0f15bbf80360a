package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.ConeSolver;
import io.leeway.conic.StandardForm;
import io.leeway.dispatch.SolveReport.Search;
import io.leeway.dispatch.internal.firm.ExactGasDispatch;
import io.leeway.dispatch.internal.integer.Highs;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.operation.Works;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.WindSamples;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The search over on/off choices and over buying against selling, beside answers that are found another way. */
class CommitmentTest {
    private static final int RUN_STEPS = 6;
    private static final int REST_STEPS = 4;
    private static final double START_COST = 7;
    private static final EnergySystem TIMED = Works.with("", "minRunHours: 1.5, minOffHours: 1, startCost: 7");

    private static HourProblem step(EnergySystem system, double importPrice, double exportPrice) {
        return new HourProblem(
                system.withPrices(system.prices().withMarket(importPrice, exportPrice, 40, 0)), WindSamples.certain());
    }

    private static List<HourProblem> steps(EnergySystem system, double... imports) {
        return Arrays.stream(imports).mapToObj(price -> step(system, price, 0)).toList();
    }

    private static double cost(List<HourPlan> plans) {
        return plans.stream()
                .mapToDouble(plan -> plan.assessment().expected().cost())
                .sum();
    }

    /** Dynamic programming over whole runs and rests, backwards from the horizon's end. */
    private static double cheapest(double[] imports) {
        int count = imports.length;
        double[] freeToStart = new double[count + 1];
        double[] freeToStop = new double[count + 1];
        for (int step = count - 1; step >= 0; step--) {
            int ran = Math.min(count, step + RUN_STEPS);
            int rested = Math.min(count, step + REST_STEPS);
            double run = Arrays.stream(imports, step, ran)
                    .map(CommitmentTest::runningCost)
                    .sum();
            freeToStart[step] = Math.min(freeToStart[step + 1], START_COST + run + freeToStop[ran]);
            freeToStop[step] = Math.min(runningCost(imports[step]) + freeToStop[step + 1], freeToStart[rested]);
        }
        return freeToStart[0]
                + Arrays.stream(imports).map(price -> (2 * price + 2 * 40) / 4).sum();
    }

    /** Above that of the boiler and the grid alone. */
    private static double runningCost(double importPrice) {
        double perMw = (40 - 0.5 * 40 - 0.4 * importPrice) / 4;
        return Math.min(2 * perMw, 4 * perMw);
    }

    /** A heat store whose losses tempt the relaxation, beside units with least powers. */
    private static List<HourProblem> hardDay(int seed) {
        var system = Works.with(
                "peakPerMw: 40",
                "minRunHours: 1.5, minOffHours: 1, startCost: 7, rampMwPerHour: 2",
                "heatPump: {maxPowerMw: 0.5, minPowerMw: 0.3, cop: 3}",
                "heatStore: {capacityMwh: 1, maxPowerMw: 0.6, chargeEfficiency: 0.9, dischargeEfficiency: 0.9}");
        return steps(
                system.withHubs(List.of(system.hubs().get(0).withLoad(new Hub.Load(2, 0, 0.8)))),
                new Random(seed).doubles(32, 40, 200).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void aDayWithRunAndRestTimesCostsWhatDynamicProgrammingFinds(int seed) {
        double[] imports = new Random(seed).doubles(48, 1, 95).toArray();

        var plans = new Dispatcher().plan(steps(TIMED, imports));

        assertThat(plans).allMatch(HourPlan::feasible);
        assertThat(cost(plans)).isCloseTo(cheapest(imports), within(0.05));
    }

    @Test
    void withoutTheLibraryAPlanIsStillMadeSaysSoAndItsGapIsABound() {
        Highs.required();
        var day = hardDay(1);

        var best = new Dispatcher().plan(day);
        var own = new ExactGasDispatch(
                        day,
                        ProgramRules.of(Scales.of(day), PlanContext.NONE),
                        new CountingSolver(Duration.ofHours(1), Optional::empty))
                .plan()
                .hours();

        assertThat(best)
                .allMatch(plan -> plan.feasible() && plan.report().search() == Search.PROVED)
                .isEqualTo(new Dispatcher().plan(day));
        assertThat(own).allMatch(HourPlan::feasible);
        assertThat(own.get(0).notes()).anyMatch(note -> note.contains("cannot be loaded"));
        assertThat(cost(own) - own.get(0).report().commitmentGap()).isLessThan(cost(best) + 0.05);
        assertThat(cost(best) - best.get(0).report().commitmentGap()).isLessThan(cost(own) + 0.05);
    }

    @Test
    void aSearchThatIsOutOfTimeGivesAPlanThatKeepsTheRulesAndSaysSo() {
        Highs.required();

        var plans = new Dispatcher().planIn(PlanContext.NONE.withSearchTime(Duration.ZERO), hardDay(1));

        assertThat(plans).allMatch(plan -> plan.feasible() && plan.report().search() == Search.DEADLINE);
        assertThat(plans.get(0).notes()).anyMatch(note -> note.contains("deadline"));
    }

    @Test
    void aBatteryTakesTheProfitWhereExportPaysMoreThanImportCosts() {
        var system = Works.with(
                "",
                "",
                "battery: {capacityMwh: 4, maxPowerMw: 4, chargeEfficiency: 0.95, dischargeEfficiency: 0.95, initialMwh: 2}");
        var noChp = system.withHubs(List.of(system.hubs()
                .get(0)
                .withConverters(null, null, system.hubs().get(0).boiler())));

        var plans = new Dispatcher().plan(List.of(step(noChp, 70, 150), step(noChp, 70, 60)));

        assertThat(plans.get(0).setpoints().hubs().get(0).batteryMw()).isCloseTo(-4 * 0.95 * 0.95, within(1e-3));
        assertThat(plans.get(1).setpoints().hubs().get(0).batteryMw()).isCloseTo(4, within(1e-3));
    }

    @Test
    void wearKeepsABatteryStillForLessThanItCostsAndIsPaidOtherwise() {
        var system = Works.with("", "", "battery: {capacityMwh: 1, maxPowerMw: 1, wearPerMwh: 12}");

        var still = new Dispatcher().plan(steps(system, 10, 20));
        var cycled = new Dispatcher().plan(steps(system, 10, 30));

        assertThat(still.get(0).setpoints().hubs().get(0).batteryMw()).isZero();
        assertThat(cost(cycled)).isCloseTo((3 * 10 + 1 * 30 + 12 + 2 * 80) / 4.0, within(1e-2));
    }

    @Test
    void aHeatPumpStaysOffWhereItsLeastPowerWouldMakeTooMuchHeat() {
        var fits = new Dispatcher()
                .plan(steps(Works.with("", "", "heatPump: {maxPowerMw: 2, minPowerMw: 0.4, cop: 4}"), 10));
        var tooLarge = new Dispatcher()
                .plan(steps(Works.with("", "", "heatPump: {maxPowerMw: 2, minPowerMw: 0.6, cop: 4}"), 10));

        assertThat(fits.get(0).setpoints().hubs().get(0).heatPumpPowerMw()).isCloseTo(0.5, within(1e-4));
        assertThat(tooLarge.get(0).setpoints().hubs().get(0).heatPumpPowerMw()).isZero();
    }

    @Test
    void aFeeCountsOnImportsLikeAHigherPrice() {
        var withFee = new Dispatcher().plan(steps(Works.with("importFee: 30", ""), 40));

        assertThat(withFee.get(0).setpoints().hubs().get(0).chpGasMw()).isCloseTo(4, within(1e-4));
        assertThat(cost(withFee)).isCloseTo((4 * 40 + 0.4 * 70) / 4, within(1e-2));
    }

    @Test
    void aRunTimeHoldsEvenWhereTheHeatHasNowhereToGo() {
        var cold = TIMED.withHubs(List.of(TIMED.hubs().get(0).withLoad(new Hub.Load(2, 0, 0.25))));
        var justStarted = new PlanContext(
                Map.of("hub", new ChpState(true, 1.25, 2.0)), List.of(), Set.of(), Map.of(), Duration.ofHours(1));

        var plans = new Dispatcher().planIn(justStarted, steps(cold, 100, 100));

        assertThat(plans.get(0).violations())
                .singleElement()
                .matches(broken -> broken.reason().contains("0.75 MW of heat has nowhere to go"));
        assertThat(plans.get(1).feasible()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.000001, 2.000003, 2.000006, 2.00001, 2.00005, 2.0002, 2.500006})
    void aChpThatIsSomeWattsAboveTheGasThatItCanStopFromIsStillPlanned(double gasMw) {
        var running = new PlanContext(
                Map.of("hub", new ChpState(true, 5, gasMw)), List.of(), Set.of(), Map.of(), Duration.ofHours(1));

        var plans = new Dispatcher().planIn(running, steps(Works.with("", "rampMwPerHour: 2"), 0, 0, 0, 0));

        assertThat(plans).allMatch(HourPlan::feasible);
        assertThat(plans.get(2).setpoints().hubs().get(0).chpGasMw()).isZero();
    }

    @Test
    void aRunTimeBeyondWhatIsKeptIsRefusedByName() {
        assertThatThrownBy(() -> Works.with("", "minRunHours: 72"))
                .hasMessageContaining("minRunHours must be from 0 to 48");
    }

    private static List<HourPlan> planWith(List<HourProblem> steps, CountingSolver solver) {
        return new ExactGasDispatch(steps, ProgramRules.of(Scales.of(steps), PlanContext.NONE), solver)
                .plan()
                .hours();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 6, 8})
    void aFalseWordOfInfeasibilityClosesNoGap(int honestAnswers) {
        var day = hardDay(1);

        var misled = planWith(
                day, new CountingSolver(Duration.ofHours(1), () -> Optional.of(Highs.wrongAfter(honestAnswers))));

        assertThat(misled).allMatch(HourPlan::feasible);
        assertThat(cost(misled) - misled.get(0).report().commitmentGap())
                .isLessThan(cost(new Dispatcher().plan(day)) + 0.05);
    }

    @Test
    void aBranchThatStallsIsNotTakenForOneThatIsInfeasible() {
        var unsolvable = new ConeProgram();
        unsolvable.minimise(unsolvable.variable(0, 1).times(Double.NaN));
        var stalled = new ConeSolver().solve(unsolvable.standardForm());
        assertThat(stalled.status()).isEqualTo(ConeSolution.Status.STALLED);
        var steps = hardDay(2).subList(0, 12);
        // The two children of a branch are solved side by side, and nothing else in that search is.
        Function<StandardForm, ConeSolution> childrenStall = form -> StackWalker.getInstance()
                        .walk(calls ->
                                calls.anyMatch(call -> call.getMethodName().startsWith("lambda$branch")))
                ? stalled
                : new ConeSolver().solve(form);

        var stalling = planWith(steps, new CountingSolver(Duration.ofHours(1), Optional::empty, childrenStall));

        assertThat(stalling.get(0).report().search()).isEqualTo(Search.NO_SOLVER);
        assertThat(cost(stalling) - stalling.get(0).report().commitmentGap())
                .isLessThan(cost(new Dispatcher().plan(steps)) + 0.05);
    }
}
