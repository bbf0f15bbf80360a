package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.cost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.LoadErrors;
import io.leeway.system.Method;
import io.leeway.system.Store;
import io.leeway.system.TapChanger;
import io.leeway.wind.WindSamples;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A farm with 10 MW to give at the end of one line, where high voltage binds. */
class VoltageControlTest {
    private static final double R = 0.02;
    private static final double X = 0.03;
    private static final double MOST_PU = 1.05;
    private static final TapChanger TAPS = new TapChanger(0.0125, 2, 0, 0);

    private static EnergySystem twoBuses(Hub... hubs) {
        return Systems.copperPlate(80, 60, 30, hubs)
                .withElectricity(Systems.line(R, X, null, MOST_PU))
                .withWind(Systems.site(10, true));
    }

    private static EnergySystem withTaps(EnergySystem system, TapChanger taps) {
        var network = system.electricity();
        return system.withElectricity(
                network.withGrids(List.of(network.grids().get(0).withTapChanger(taps))));
    }

    private static EnergySystem withSitePowerFactor(EnergySystem system, double powerFactor) {
        return system.withWind(system.wind()
                .withSites(system.wind().sites().stream()
                        .map(site -> site.withMinPowerFactor(powerFactor))
                        .toList()));
    }

    private static HourProblem step(EnergySystem system, double availableMw) {
        return new HourProblem(system, WindSamples.certain(availableMw));
    }

    private static HourPlan plan(HourProblem problem) {
        return new Dispatcher().plan(List.of(problem)).get(0);
    }

    /** The smaller root P of V0² = V² - 2 (r P + x Q) + (r² + x²)(P² + Q²) / V², with Q = q + k P fed in. */
    private static double mostExportMw(double gridPu, double q, double k) {
        double v = MOST_PU * MOST_PU;
        double z = (R * R + X * X) / v;
        double a = z * (1 + k * k);
        double b = 2 * z * q * k - 2 * (R + X * k);
        double c = v - gridPu * gridPu - 2 * X * q + z * q * q;
        return (-b - Math.sqrt(b * b - 4 * a * c)) / (2 * a);
    }

    private static double capMw(HourPlan plan) {
        return plan.setpoints().wind().get(0).limitMw();
    }

    @Test
    void aFarmAbsorbsReactivePowerAndSaysWhatThatSaves() {
        var plain = plan(step(twoBuses(), 10));
        var plan = plan(step(withSitePowerFactor(twoBuses(), 0.98), 10));

        double k = -Math.sqrt(1 - 0.98 * 0.98) / 0.98;
        assertThat(capMw(plain)).isCloseTo(mostExportMw(1, 0, 0), within(0.006));
        assertThat(plan.setpoints().wind().get(0).mvarPerMw()).isCloseTo(k, within(1e-5));
        assertThat(capMw(plan)).isCloseTo(mostExportMw(1, 0, k), within(0.01));
        assertThat(plan.savings()).singleElement().satisfies(saving -> {
            assertThat(saving.control()).isEqualTo(ControlSaving.Kind.SITE_REACTIVE_POWER);
            assertThat(saving.cost()).isCloseTo(cost(plain) - cost(plan), within(0.5));
        });
    }

    @Test
    void aChpAbsorbsWhatItsPowerFactorAllows() {
        var hub = Systems.hub(0, 1).withConverters(Hub.Chp.of(2, 0.4, 0.5).withMinPowerFactor(0.8), null, null);

        var plan = plan(step(twoBuses(hub), 10));

        assertThat(Systems.firstHub(plan).chpMvar()).isCloseTo(-0.75 * 0.8, within(1e-4));
        assertThat(capMw(plan) + 0.8).isCloseTo(mostExportMw(1, -0.6, 0), within(0.006));
    }

    @Test
    void aBatteryThatMustDischargeHasTheRestOfItsInverterForReactivePower() {
        var battery = new Store(0.3, 0.3, 1, 1, 0, 0.3, 0.0).withInverterMva(0.5);

        var plan = plan(step(twoBuses(Systems.hub(0, 0).withStores(null, battery)), 10));
        var calm = plan(
                step(twoBuses(Systems.hub(0, 0).withLoad(new Hub.Load(0, 2, 0)).withStores(null, battery)), 0));

        assertThat(Systems.firstHub(plan).batteryMvar()).isCloseTo(-0.5, within(1e-3));
        assertThat(capMw(plan) - Systems.firstHub(plan).batteryMw()).isCloseTo(mostExportMw(1, -0.5, 0), within(0.006));
        assertThat(Systems.firstHub(calm).batteryMw()).isCloseTo(-0.3, within(1e-4));
        assertThat(Systems.firstHub(calm).batteryMvar()).isCloseTo(0.4, within(1e-3));
    }

    @Test
    void theTapGoesDownForTheWind() {
        var plan = plan(step(withTaps(twoBuses(), TAPS), 10));

        assertThat(plan.setpoints().grids()).containsExactly(new Setpoints.GridVoltage("grid", -2, 0.975));
        assertThat(capMw(plan)).isCloseTo(mostExportMw(0.975, 0, 0), within(0.006));
    }

    @Test
    void theTapGoesOnlyAsManyWholeStepsAsTheWindNeeds() {
        double betweenPositions = (mostExportMw(1, 0, 0) + mostExportMw(0.9875, 0, 0)) / 2;

        var plan = plan(step(withTaps(twoBuses(), TAPS), betweenPositions));

        assertThat(plan.setpoints().grids().get(0).position()).isEqualTo(-1);
        assertThat(plan.setpoints().wind().get(0).capMw()).isNull();
    }

    @Test
    void aMoveIsMadeOnlyIfTheHorizonPaysForIt() {
        var system = withTaps(twoBuses(), new TapChanger(0.0125, 1, 70, 0));
        double gainEachHour = cost(plan(step(twoBuses(), 10)))
                - cost(plan(step(withTaps(twoBuses(), new TapChanger(0.0125, 1, 0, 0)), 10)));

        var one = plan(step(system, 10));
        var three = new Dispatcher().plan(Collections.nCopies(3, step(system, 10)));

        assertThat(gainEachHour).isBetween(30.0, 60.0);
        assertThat(one.setpoints().grids().get(0).position()).isZero();
        assertThat(three)
                .allSatisfy(plan ->
                        assertThat(plan.setpoints().grids().get(0).position()).isEqualTo(-1));
        assertThat(cost(three)).isCloseTo(3 * (cost(one) - gainEachHour) + 70, within(1.0));
    }

    @Test
    void nothingMovesForATrifle() {
        var system = withSitePowerFactor(withTaps(twoBuses(), TAPS), 0.95);
        var before = new Setpoints(
                List.of(),
                List.of(new Setpoints.WindCap("farm", null, -0.02)),
                List.of(),
                List.of(),
                List.of(new Setpoints.GridVoltage("grid", -1, 0.9875)));

        var plan = plan(step(system, 0.5).after(before));

        assertThat(plan.setpoints().grids()).isEqualTo(before.grids());
        assertThat(plan.setpoints().wind().get(0).mvarPerMw()).isCloseTo(-0.02, within(1e-4));
    }

    @Test
    void aLockedTapStaysAndIsPlannedAround() {
        var plan = plan(step(withTaps(twoBuses(), TAPS.at(1).asLocked()), 10));

        assertThat(plan.setpoints().grids()).containsExactly(new Setpoints.GridVoltage("grid", 1, 1.0125));
        assertThat(capMw(plan)).isCloseTo(mostExportMw(1.0125, 0, 0), within(0.006));
    }

    @Test
    void theScenarioMethodNamesWhatItLeavesOut() {
        var system = withSitePowerFactor(withTaps(twoBuses(), TAPS), 0.95);

        var plan = Systems.plan(system.withRisk(
                system.risk().withMethod(Method.SCENARIO).withScenarios(4).withAnyAlpha(0.05)));

        assertThat(plan.notes())
                .anySatisfy(note -> assertThat(note).contains("without anyAlpha, reactive setpoints, tap changers"));
        assertThat(plan.setpoints().wind().get(0).mvarPerMw()).isZero();
    }

    private static EnergySystem erring(long seed) {
        return new RandomSystem(seed).build().withLoadErrors(new LoadErrors(0.08, List.of()));
    }

    /** Of systems that can be planned without any control, since the others have no cost to compare. */
    static LongStream seeds() {
        return LongStream.iterate(0, seed -> seed + 1)
                .filter(seed -> Systems.plan(erring(seed)).feasible())
                .limit(Long.getLong("leeway.seeds", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aControlNeverRaisesTheCostAndTheRiskStaysTrue(long seed) {
        var plain = erring(seed);
        var reactiveHubs = plain.withHubs(plain.hubs().stream()
                .map(hub -> hub.withConverters(hub.chp().withMinPowerFactor(0.9), hub.heatPump(), hub.boiler()))
                .toList());
        var without = Systems.plan(plain);
        double tolerance = 0.05 + 0.002 * Math.abs(cost(without));

        for (var system : List.of(
                withSitePowerFactor(plain, 0.95),
                reactiveHubs,
                withTaps(plain, TAPS),
                withTaps(withSitePowerFactor(reactiveHubs, 0.95), TAPS))) {
            var plan = Systems.plan(system);

            assertThat(plan.violations()).isEmpty();
            assertThat(cost(plan)).isLessThan(cost(without) + tolerance);
            IndependentReplay.assertRiskAndCostAreTrue(system, plan);
        }
    }
}
