package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.copperPlate;
import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.example;
import static io.leeway.dispatch.Systems.firstHub;
import static io.leeway.dispatch.Systems.hour;
import static io.leeway.dispatch.Systems.line;
import static io.leeway.dispatch.Systems.plan;
import static io.leeway.dispatch.Systems.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.physics.FullNetwork;
import io.leeway.physics.NodalFlow;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.ErrorDistribution;
import io.leeway.system.Method;
import io.leeway.system.Rating;
import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioDispatchTest {
    private static EnergySystem byScenario(EnergySystem system, int scenarios) {
        return system.withRisk(system.risk().withMethod(Method.SCENARIO).withScenarios(scenarios));
    }

    /** The reference figures are ECOS's, on a separate implementation of the same model. */
    @ParameterizedTest
    @CsvSource({"0.1, 7.91, 0.086", "0.05, 9.70, 0.085", "0.01, 26.61, 0.074"})
    void sixHubMatchesAnotherSolver(double alpha, double cost, double lossMwh) {
        var system = byScenario(example("six-hub"), 1024);

        var expected = plan(system.withRisk(system.risk().withAlpha(alpha)))
                .assessment()
                .expected();

        assertThat(expected.cost()).isCloseTo(cost, within(0.5));
        assertThat(expected.lossMwh()).isCloseTo(lossMwh, within(0.01));
    }

    @Test
    void windAboveTheQuantilesRoomIsCurtailedAndCalmScenariosGiveAllThereIs() {
        // The 95% quantile is 6.645 MW, so a 1 MW line forces 5.645 MW of curtailment.
        var problem = hour(byScenario(
                copperPlate(50, 50, 30)
                        .withElectricity(line(0, 0, new Rating(1, Rating.Unit.MW), 1.5))
                        .withWind(site(10, true)),
                32));

        var plan = new Dispatcher().plan(List.of(problem)).get(0);

        assertThat(plan.violations()).isEmpty();
        for (int scenario = 0; scenario < 32; scenario++) {
            assertThat(plan.spread()
                            .scenarios()
                            .get(scenario)
                            .setpoints()
                            .wind()
                            .get(0)
                            .limitMw())
                    .isCloseTo(Math.max(problem.wind().site(0)[scenario] - 5.645, 0), within(0.005));
        }
    }

    @Test
    void sixHubStillSolvesAtOneInAThousand() {
        var system = example("six-hub");

        var plan = plan(system.withRisk(system.risk().withAlpha(0.001)));

        assertThat(plan.violations()).isEmpty();
        assertThat(cost(plan)).isCloseTo(56.6, within(2.0));
    }

    @ParameterizedTest
    @MethodSource("systems")
    void everyScenarioIsExact(EnergySystem system) {
        var problem = hour(byScenario(system, 16));
        var flow = new NodalFlow(system.electricity());

        var plan = new Dispatcher().plan(List.of(problem)).get(0);

        assertThat(plan.violations()).isEmpty();
        IndependentReplay.assertPressuresObeyWeymouth(system.gas(), plan.gas());
        for (var scenario : plan.spread().scenarios()) {
            assertThat(scenario.electricityGapPu()).isLessThan(1e-5);
            flow.solve(
                    system,
                    scenario.setpoints(),
                    scenario.setpoints().wind().stream()
                            .mapToDouble(Setpoints.WindCap::limitMw)
                            .toArray());
            system.electricity()
                    .buses()
                    .forEach(bus ->
                            assertThat(flow.voltagePu(bus.id())).isBetween(bus.minPu() - 1e-5, bus.maxPu() + 1e-5));
            assertThat(-flow.importMw())
                    .isLessThan(system.electricity().grids().get(0).exportMaxMw() + 1e-5);
            IndependentReplay.assertPressuresObeyWeymouth(system.gas(), scenario.gas());
        }
    }

    static Stream<EnergySystem> systems() {
        var site = new WindSite("farm", "C", 30, 2, 12, 40, true, 9, new ErrorDistribution.Normal(0, 1));
        var full = copperPlate(50, 40, 30)
                .withElectricity(FullNetwork.withCableRating(null))
                .withWind(WindFleet.of(List.of(site), 0, WindLearning.DEFAULT));
        return Stream.concat(
                Stream.of(example("six-hub"), example("six-hub-negative"), example("six-hub-stores"), full),
                IntStream.range(0, 12).mapToObj(seed -> new RandomSystem(seed).build()));
    }

    @Test
    void meanSetpointsLieWithinTheirRangeAndTheirRiskIsThatOfHoldingThem() {
        var problem = hour(example("six-hub"));

        var plan = new Dispatcher().plan(List.of(problem)).get(0);

        assertThat(firstHub(plan).heatPumpPowerMw())
                .isBetween(
                        plan.spread().lowest().get(0).heatPumpPowerMw(),
                        plan.spread().highest().get(0).heatPumpPowerMw());
        assertThat(plan.assessment().limits())
                .isNotEmpty()
                .isEqualTo(Replay.assess(problem.system(), plan.setpoints(), problem.wind())
                        .limits());
    }
}
