package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.cost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.physics.Replay;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.LoadErrors;
import io.leeway.system.Rating;
import io.leeway.system.SolarFleet;
import io.leeway.system.SolarSite;
import io.leeway.system.TimeGrid;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ErringDemandTest {
    /** The normal distribution's 95% quantile. */
    private static final double Z95 = 1.644854;

    private static final Rating FIVE_MW = new Rating(5, Rating.Unit.MW);

    /** A solar farm sure to give 10 MW, behind a lossless line of 5 MW with 2 MW of load. */
    private static EnergySystem sunBehindALine(Hub... hubs) {
        return Systems.copperPlate(80, 60, 30, hubs)
                .withElectricity(
                        Systems.line(0, 0, FIVE_MW, 1.5).withLoads(List.of(new ElectricNetwork.Load("B1", 2, 0))))
                .withSolar(new SolarFleet(List.of(new SolarSite("sun", "B1", 10, true, 10, 0, 1)), 0));
    }

    private static double capMw(HourPlan plan) {
        return plan.setpoints().solar().get(0).limitMw();
    }

    @Test
    void exactDemandParksTheCapOnTheLimitAndSaysSo() {
        var plan = Systems.plan(sunBehindALine());

        assertThat(capMw(plan)).isCloseTo(7, within(1e-3));
        assertThat(plan.feasible()).isTrue();
        assertThat(plan.notes()).singleElement().asString().contains("demand is taken as exact", "L1", "loadError");
    }

    @Test
    void aFeedersErrorLowersTheCapByItsQuantile() {
        var plan = Systems.plan(sunBehindALine().withLoadErrors(new LoadErrors(0.1, List.of())));

        assertThat(capMw(plan)).isCloseTo(7 - Z95 * 0.2, within(0.005));
        assertThat(plan.assessment().limits())
                .singleElement()
                .satisfies(limit -> assertThat(limit.probability()).isBetween(0.048, 0.05));
        assertThat(plan.notes()).isEmpty();
    }

    @Test
    void aBusAndAHubThatErrByThemselvesAddAsIndependentErrors() {
        var errors = new LoadErrors(
                0.5,
                List.of(
                        new LoadErrors.Own(DemandPoint.active(DemandPoint.Place.BUS, "B1"), 0.15),
                        new LoadErrors.Own(DemandPoint.active(DemandPoint.Place.HUB, "hub"), 0.4)));

        var plan = Systems.plan(sunBehindALine(Systems.hub(1, 0)).withLoadErrors(errors));

        assertThat(capMw(plan)).isCloseTo(8 - Z95 * Math.hypot(0.3, 0.4), within(0.01));
    }

    @Test
    void aQuarterHourCostsAQuarterOfTheHour() {
        var hourly = sunBehindALine().withLoadErrors(new LoadErrors(0.1, List.of()));

        var step = Systems.plan(hourly);
        var quarter = Systems.plan(hourly.withTimeGrid(new TimeGrid(15)));

        assertThat(quarter.setpoints()).isEqualTo(step.setpoints());
        assertThat(cost(quarter)).isCloseTo(cost(step) / 4, within(1e-9));
        assertThat(quarter.assessment().expected().curtailmentMwh()).isCloseTo((10 - capMw(step)) / 4, within(1e-6));
        assertThat(quarter.prices()).isEqualTo(step.prices());
    }

    @Test
    void aJointAllowanceThatNoSetpointsCanKeepIsAViolation() {
        var system = sunBehindALine().withSolar(SolarFleet.NONE).withLoadErrors(new LoadErrors(0.9, List.of()));

        var alone = Systems.plan(system);
        var joint = Systems.plan(system.withRisk(system.risk().withAnyAlpha(0.01)));

        assertThat(alone.feasible()).isTrue();
        assertThat(joint.violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.reason()).contains("above anyAlpha", "4.78%"));
    }

    static LongStream seeds() {
        return LongStream.range(100, 100 + Long.getLong("leeway.seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theJointAllowanceHoldsOnUnseenWindSunAndDemand(long seed) {
        var random = new RandomSystem(seed).build();
        var system = random.withLoadErrors(new LoadErrors(0.1, List.of()))
                .withSolar(new SolarFleet(List.of(new SolarSite("sun", "B2", 2, true, 1, 0.35, 1)), 0))
                .withRisk(random.risk().withAnyAlpha(0.02));

        var plan = Systems.plan(system);

        assertThat(plan.violations()).isEmpty();
        IndependentReplay.assertRiskAndCostAreTrue(system, plan);
    }

    @Test
    void outcomesWithNoPowerFlowAreCountedEvenWhereNoBandIsBroken() {
        var line = Systems.line(0.1, 0.1, null, 1.5);
        var unbanded = line.buses().stream()
                .map(bus -> new ElectricNetwork.Bus(bus.id(), 1, 0, 2))
                .toList();
        var network = new ElectricNetwork(
                unbanded,
                line.grids(),
                line.branches(),
                List.of(new ElectricNetwork.Load("B1", 1.9, 0)),
                List.of(),
                List.of());

        var plan = Systems.plan(Systems.copperPlate(80, 60, 30)
                .withElectricity(network)
                .withLoadErrors(new LoadErrors(0.1, List.of())));

        // The line carries at most 1 / (2 (r + |z|)) = 2.07 MW, which the load passes in 18% of outcomes.
        assertThat(plan.violations()).first().satisfies(violation -> {
            assertThat(violation.kind()).isEqualTo(Violation.Kind.COLLAPSE);
            assertThat(violation.amount()).isBetween(18.0, 23.0);
        });
    }

    @Test
    void slopesSayWhenTheirFlowHadNoSolution() {
        var system =
                Systems.copperPlate(80, 60, 30, Systems.hub(0, 0)).withElectricity(Systems.line(0.1, 0.1, null, 1.5));
        var carried = new Replay(system).sensitivity(new double[] {1});
        var collapsed = new Replay(system).sensitivity(new double[] {3});

        carried.ofImport(0, new double[0]);
        collapsed.ofImport(0, new double[0]);

        assertThat(carried.converged()).isTrue();
        assertThat(collapsed.converged()).isFalse();
    }
}
