package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.TimeGrid;
import io.leeway.wind.StatedWind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** CHPs with rules of timing on random feeders whose wind makes limits bind. */
class PlantPropertyTest {
    private static final int STEPS = 10;
    private static final double LEAST_MW = 0.8;
    private static final double RAMP_MW = 0.3;
    private static final int RUN_STEPS = 4;
    private static final int REST_STEPS = 3;

    static IntStream seeds() {
        return IntStream.range(300, 304);
    }

    private static EnergySystem withEachHub(EnergySystem system, UnaryOperator<Hub> change) {
        return system.withHubs(system.hubs().stream().map(change).toList());
    }

    private static List<EnergySystem> steps(RandomSystem random) {
        var chp = new Hub.Chp(2, 0.36, 0.5, LEAST_MW, 1, 1)
                .withTiming(new Hub.Timing(RUN_STEPS / 4.0, REST_STEPS / 4.0, 4 * RAMP_MW));
        var system = withEachHub(
                random.build().withTimeGrid(new TimeGrid(15)),
                hub -> hub.withConverters(chp, new Hub.HeatPump(1, 3, 0.1), new Hub.Boiler(5, 0.9))
                        .withStores(random.store(0.02), null));
        return Stream.generate(() -> system.withPrices(random.prices()))
                .limit(STEPS)
                .toList();
    }

    private static List<HourPlan> plan(List<EnergySystem> steps, PlanContext context) {
        var wind = StatedWind.sample(
                steps.get(0), Dispatcher.samplesNeeded(steps.get(0).risk()), 1);
        return new Dispatcher()
                .planIn(
                        context,
                        steps.stream().map(step -> new HourProblem(step, wind)).toList());
    }

    /** Steps that are {@code overridden} may break the rules. */
    private static void assertRulesKept(List<HourPlan> plans, int hub, ChpState past, Set<Integer> overridden) {
        double before = past.gasMw();
        double since = -4 * past.forHours();
        for (int step = 0; step < plans.size(); step++) {
            double gas = plans.get(step).setpoints().hubs().get(hub).chpGasMw();
            boolean switched = (gas > 0) != (before > 0);
            if (!overridden.contains(step)) {
                assertThat(Math.abs(gas - before))
                        .as("move in step %d", step)
                        .isLessThan((switched ? LEAST_MW : RAMP_MW) + 1e-4);
                assertThat(!switched || step - since >= (before > 0 ? RUN_STEPS : REST_STEPS))
                        .as("switch in step %d", step)
                        .isTrue();
            }
            since = switched ? step : since;
            before = gas;
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theRulesAreKeptAndEveryStepsRiskHoldsInAnIndependentReplay(int seed) {
        var steps = steps(new RandomSystem(seed));

        var plans = plan(steps, PlanContext.NONE);

        assertThat(plans).flatMap(HourPlan::violations).isEmpty();
        IntStream.range(0, steps.get(0).hubs().size())
                .forEach(hub -> assertRulesKept(plans, hub, ChpState.LONG_OFF, Set.of()));
        IntStream.range(0, STEPS)
                .forEach(step -> IndependentReplay.assertRiskAndCostAreTrue(steps.get(step), plans.get(step)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyPastAndAnyOutagesAndOrdersLeaveAPlanThatBreaksRulesOnlyWhereTheyApply(int seed) {
        var random = new Random(new SplittableRandom(seed).nextLong());
        var steps = new ArrayList<>(steps(new RandomSystem(seed)));
        var hub = steps.get(0).hubs().get(0).id();
        var past = random.nextBoolean() ? new ChpState(true, 0.25, 2.0) : new ChpState(false, 0.25, 0.0);
        var orders = new ArrayList<UnitOrder>();
        var forced = new HashMap<Integer, Double>();
        for (int step : random.ints(0, STEPS).distinct().limit(4).toArray()) {
            double gas = List.of(0.0, 0.0, LEAST_MW, 2.0).get(random.nextInt(4));
            forced.put(step, gas);
            if (gas == 0 && random.nextBoolean()) {
                steps.set(
                        step,
                        withEachHub(
                                steps.get(step),
                                each -> each.id().equals(hub)
                                        ? each.withConverters(
                                                each.chp().withGasRange(0, 0), each.heatPump(), each.boiler())
                                        : each));
            } else {
                orders.add(new UnitOrder(step, hub, UnitOrder.Unit.CHP, gas, gas));
            }
        }

        var plans = plan(
                steps, new PlanContext(Map.of(hub, past), orders, Set.of(), Map.of(), PlanContext.USUAL_SEARCH_TIME));

        assertThat(plans).flatMap(HourPlan::violations).isEmpty();
        forced.forEach((step, gas) ->
                assertThat(plans.get(step).setpoints().hubs().get(0).chpGasMw()).isEqualTo(gas));
        assertRulesKept(plans, 0, past, forced.keySet());
    }
}
