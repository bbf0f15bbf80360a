package io.leeway.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.demo.internal.Examples;
import io.leeway.demo.internal.SimulatedSite;
import io.leeway.format.ScheduleJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.physics.Replay;
import io.leeway.study.benchmark.Workloads;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.Controllers;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A first plan is exact in every step, so a fresh operation that is told the same messages is the answer to compare with. */
class FarStepsTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final int NEAR = 4;
    private static final int STEPS = 12;
    private static final int FULL = 32_768;

    private final List<InputMessage> told = new ArrayList<>();
    private EnergySystem system;
    private SimulatedSite site;
    private Operation operation;

    private static EnergySystem example(String name) {
        return SystemFile.read(Path.of("config", name + ".yaml"));
    }

    private void firstPlanOf(EnergySystem planned) {
        system = planned;
        site = SimulatedSite.windyAt(system, T);
        operation = new Operation(system, OperationSettings.OFFLINE);
        told.addAll(site.history(Hours.after(T, -24 * 5), T));
        told.addAll(site.dayAhead(T));
        told.addAll(site.liveForecasts(Hours.after(T, -6)));
        told.forEach(operation::accept);
        plan(operation, T);
    }

    private List<HourSchedule> after(List<InputMessage> messages) {
        told.addAll(messages);
        messages.forEach(operation::accept);
        plan(operation, T);
        return List.copyOf(operation.schedules().values());
    }

    /** The decisions that it took, with their outcomes. */
    private static List<Decision> plan(Operation planned, Instant first) {
        var now = first.minusSeconds(1);
        var decisions = planned.prepareSteps(now, first, STEPS).solve();
        decisions.forEach(decision -> planned.commit(decision, now));
        return decisions;
    }

    private List<Decision> fromScratch() {
        var fresh = new Operation(system, OperationSettings.OFFLINE);
        told.forEach(fresh::accept);
        return plan(fresh, T);
    }

    private List<InputMessage> newWind() {
        return site.liveForecasts(T.minusSeconds(30));
    }

    private static double cost(HourSchedule step) {
        return step.plan().assessment().expected().cost();
    }

    @ParameterizedTest
    @CsvSource({"town, false", "six-hub-sun, false", "six-hub-export, false", "six-hub-sun, true"})
    void revisedOnFewerOutcomesTheyCostWhatAFreshPlanDoesAndTheirRiskIsAsExactAsItSays(
            String example, boolean withStores) {
        firstPlanOf(withStores ? Workloads.withStores(example(example)) : example(example));

        var revised = after(newWind());

        var fresh = fromScratch();
        assertThat(revised.subList(0, NEAR)).allMatch(step -> step.wind().outcomes() == FULL);
        assertThat(revised.subList(NEAR, STEPS)).anyMatch(step -> step.wind().outcomes() == FULL / 8);
        assertThat(revised).allMatch(step -> step.plan().feasible());
        double turnover = fresh.stream()
                .mapToDouble(step -> Math.abs(cost(step.schedule())))
                .sum();
        assertThat(revised.stream().mapToDouble(FarStepsTest::cost).sum())
                .isCloseTo(
                        fresh.stream()
                                .mapToDouble(step -> cost(step.schedule()))
                                .sum(),
                        within(0.005 * turnover));
        int risks = 0;
        for (int at = NEAR; at < STEPS; at++) {
            var plan = revised.get(at).plan();
            var problem = fresh.get(at).problem();
            var exact = Replay.assess(problem.system(), plan.setpoints(), problem.samples());
            for (var limit : exact.limits()) {
                double stated = plan.assessment()
                        .riskOf(limit)
                        .map(risk -> risk.probability())
                        .orElse(0.0);
                double standardError =
                        Math.sqrt(limit.allowed() / revised.get(at).wind().outcomes());
                assertThat(limit.probability())
                        .as("%s in step %d", limit.id(), at)
                        .isCloseTo(stated, within(standardError));
                risks += stated > limit.allowed() / 2 ? 1 : 0;
            }
        }
        assertThat(risks).as("limits near their allowance").isPositive();
    }

    /** Whatever is safe without a limiter is safe with it, so the plant without one gives a bound. */
    @Test
    void aLimiterNeverMakesThePlanOfEnginesDearerWhetherItIsTheFirstOrARevision() {
        var guarded = SystemFile.parse("guarded.yaml", Examples.inDemo("heat-plant"));
        var costs = new ArrayList<double[]>();
        for (var plant : List.of(guarded, guarded.withControllers(Controllers.NONE))) {
            told.clear();
            firstPlanOf(plant);
            double first = operation.schedules().values().stream()
                    .mapToDouble(FarStepsTest::cost)
                    .sum();
            costs.add(new double[] {
                first, after(newWind()).stream().mapToDouble(FarStepsTest::cost).sum()
            });
        }

        // The engines alone burn gas for 2,800 in these hours.
        assertThat(costs.get(0)[0]).isLessThan(costs.get(1)[0] + 10);
        assertThat(costs.get(0)[1]).isLessThan(costs.get(1)[1] + 10);
    }

    @Test
    void theRiskMessageSaysHowManyOutcomesAndHowExact() {
        firstPlanOf(example("six-hub-export"));

        var far = after(newWind()).stream()
                .filter(step -> step.wind().outcomes() < FULL
                        && step.plan().assessment().anyLimitProbability() > 0.04)
                .findFirst()
                .orElseThrow();

        assertThat(ScheduleJson.risk(far))
                .contains("\"outcomes\":4096,")
                .containsPattern("\"standardError\":0.003[0-4]");
    }

    @Test
    void aStepThatComesNearIsPlannedInFullWithItsSavingsThoughNothingElseHasChanged() {
        firstPlanOf(example("six-hub-sun"));
        var far = after(newWind()).get(NEAR);
        assertThat(far.wind().outcomes()).isEqualTo(FULL / 8);
        assertThat(far.plan().savings()).isEmpty();

        plan(operation, system.timeGrid().after(T, 1));

        var near = operation.schedules().get(far.start());
        assertThat(near.wind().outcomes()).isEqualTo(FULL);
        assertThat(near.plan().savings()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"town", "six-hub-export"})
    void theSameInputsAreNotSolvedAgainWhetherTheStandingPlanIsExactOrNot(String example) {
        firstPlanOf(example(example));
        assertThat(plan(operation, T)).isEmpty();

        after(newWind());

        assertThat(plan(operation, T)).isEmpty();
    }

    @Test
    void aNegativePriceCapsTheFarmsOfAFarStepThatHadNoCaps() {
        firstPlanOf(example("six-hub-export"));
        var uncapped = operation.schedules().values().stream()
                .skip(NEAR)
                .filter(step -> step.plan().setpoints().sites().stream().allMatch(farm -> farm.capMw() == null))
                .findFirst()
                .orElseThrow()
                .start();

        after(List.of(new InputMessage.Price(
                system.id(), T.plusSeconds(1), List.of(new PriceValue(uncapped, -20.0, -30.0, null, null)))));

        assertThat(operation.schedules().get(uncapped).plan().setpoints().sites())
                .allSatisfy(farm -> assertThat(farm.capMw()).isCloseTo(0, within(1e-3)));
    }
}
