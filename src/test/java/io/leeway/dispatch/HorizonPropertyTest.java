package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.example;
import static io.leeway.dispatch.Systems.hour;
import static io.leeway.dispatch.Systems.hub;
import static io.leeway.dispatch.Systems.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.internal.firm.FirmDispatch;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.plant.GasApproximation;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import io.leeway.system.WindFleet;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HorizonPropertyTest {
    static IntStream seeds() {
        return IntStream.range(100, 112);
    }

    private static List<EnergySystem> hours(RandomSystem random, EnergySystem system, int count) {
        return Stream.generate(() -> system.withPrices(random.prices()))
                .limit(count)
                .toList();
    }

    private static EnergySystem withEachHub(EnergySystem system, UnaryOperator<Hub> change) {
        return system.withHubs(system.hubs().stream().map(change).toList());
    }

    private static Hub withLeastGas(Hub hub, double minGasMw, double maxGasMw, double startCost) {
        return hub.withConverters(
                new Hub.Chp(maxGasMw, 0.36, 0.5, minGasMw, startCost, 0), hub.heatPump(), hub.boiler());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void energyBalancesLevelsStayInBoundsAndRiskHolds(int seed) {
        var random = new RandomSystem(seed);
        var system = withEachHub(
                random.build(),
                hub -> withLeastGas(hub, 0.8, 2, 4)
                        .withStores(random.store(0.02), random.store(0))
                        .withPowerToGas(new Hub.PowerToGas(0.3, 0.6)));
        var hours = hours(random, system, 4);

        var plans = plan(hours);

        assertThat(plans).allSatisfy(plan -> assertThat(plan.violations()).isEmpty());
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            int position = index;
            var points = plans.stream()
                    .map(plan -> plan.setpoints().hubs().get(position))
                    .toList();
            assertLevels(
                    hub.heatStore(),
                    points.stream().mapToDouble(HubSetpoint::heatStoreMw).toArray());
            assertLevels(
                    hub.battery(),
                    points.stream().mapToDouble(HubSetpoint::batteryMw).toArray());
            for (var point : points) {
                assertThat(0.5 * point.chpGasMw()
                                + 3 * point.heatPumpPowerMw()
                                + 0.9 * point.boilerGasMw()
                                - point.heatStoreMw())
                        .isCloseTo(hub.load().heatMw(), within(1e-4));
                assertThat(point.chpGasMw() == 0 || point.chpGasMw() >= 0.8)
                        .as("off or at least its minimum: %s", point)
                        .isTrue();
            }
        }
        for (var plan : plans) {
            double burnt = plan.setpoints().hubs().stream()
                    .mapToDouble(hub -> hub.chpGasMw() + hub.boilerGasMw() - 0.6 * hub.powerToGasMw())
                    .sum();
            assertThat(plan.setpoints().gasSources().get(0).supplyMw()).isCloseTo(burnt + 0.3, within(1e-4));
        }
        IndependentReplay.assertRiskAndCostAreTrue(hours.get(seed % 4), plans.get(seed % 4));
    }

    private static void assertLevels(Store store, double[] powersMw) {
        double level = store.initialMwh();
        for (double power : powersMw) {
            level = level * (1 - store.lossPerHour())
                    + Math.max(power, 0) * store.chargeEfficiency()
                    + Math.min(power, 0) / store.dischargeEfficiency();
            assertThat(level).isBetween(-1e-4, store.capacityMwh() + 1e-4);
        }
        assertThat(level).isGreaterThan(store.initialMwh() - 1e-4);
    }

    /** A store with a standing loss must be topped up, so only one without can never cost anything. */
    @ParameterizedTest
    @MethodSource("seeds")
    void addingAStoreNeverRaisesTheCost(int seed) {
        var random = new RandomSystem(seed);
        var without = hours(random, random.build(), 3);
        var store = random.store(0);
        var with = without.stream()
                .map(step -> withEachHub(
                        step, hub -> seed % 2 == 0 ? hub.withStores(store, null) : hub.withStores(null, store)))
                .toList();

        assertThat(cost(plan(with))).isLessThan(cost(plan(without)) + 0.05);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onOffChoiceIsAsGoodAsTryingEveryCombination(int seed) {
        var random = new RandomSystem(seed);
        var base = random.build();
        var store = random.store(0.01);
        var system = base.withWind(WindFleet.NONE)
                .withHubs(List.of(withLeastGas(base.hubs().get(0), 1, 2, 6).withStores(store, null)));
        var hours = hours(random, system, 4);
        double best = Double.POSITIVE_INFINITY;
        for (int pattern = 0; pattern < 16; pattern++) {
            best = Math.min(best, costOfPattern(hours, pattern));
        }

        var plans = plan(hours);

        assertThat(cost(plans)).isCloseTo(best, within(0.005 * Math.abs(best) + 0.01));
        assertThat(cost(plans) - plans.get(0).report().commitmentGap()).isLessThan(best + 0.01);
    }

    /** The best plan in which the CHP runs in just the hours whose bits are set. */
    private static double costOfPattern(List<EnergySystem> hours, int pattern) {
        var fixed = new ArrayList<HourProblem>();
        var decided = new HashMap<Choice, Boolean>();
        for (int step = 0; step < hours.size(); step++) {
            fixed.add(hour(hours.get(step)));
            decided.put(
                    new Choice(step, 0, Choice.Kind.IS_COMMITTED, UnitId.of(UnitKind.CHP)), (pattern >> step & 1) == 1);
        }
        var terms = new ProgramRules(Scales.of(fixed), PlanContext.NONE, decided, false, false, false);
        var plans = new FirmDispatch(
                        fixed.stream()
                                .map(problem -> new FirmStep(problem, GasApproximation.of(problem.system())))
                                .toList(),
                        terms,
                        new CountingSolver())
                .plan()
                .hours();
        return plans.stream().allMatch(HourPlan::feasible) ? cost(plans) : Double.POSITIVE_INFINITY;
    }

    @ParameterizedTest
    @ValueSource(strings = {"six-hub-export", "six-hub-uncapped", "six-hub-negative", "six-hub-year"})
    void marginalPricesMatchFiniteDifferences(String name) {
        var system = example(name);
        var prices = plan(system).prices().hubs();
        for (int index : new int[] {0, 2, 5}) {
            var hub = system.hubs().get(index);
            var load = hub.load();
            assertSlope(
                    prices.get(index).electricityPerMwh(),
                    step -> withEachHub(
                            system,
                            each -> each.equals(hub)
                                    ? hub.withLoad(new Hub.Load(load.electricityMw() + step, 0, load.heatMw()))
                                    : each));
            assertSlope(
                    prices.get(index).heatPerMwh(),
                    step -> withEachHub(
                            system,
                            each -> each.equals(hub)
                                    ? hub.withLoad(new Hub.Load(load.electricityMw(), 0, load.heatMw() + step))
                                    : each));
            assertSlope(
                    prices.get(index).gasPerMwh(),
                    step -> system.withGas(system.gas().withLoads(List.of(new GasNetwork.Load(hub.gasNode(), step)))));
        }
    }

    private static void assertSlope(double price, DoubleFunction<EnergySystem> stepped) {
        double slope = (cost(plan(stepped.apply(0.02))) - cost(plan(stepped.apply(0)))) / 0.02;
        assertThat(price).isCloseTo(slope, within(0.03 * Math.abs(slope) + 1));
    }
}
