package io.leeway.operation;

import static io.leeway.operation.Centre.told;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdenticalUnitsTest {
    private static final String PEAK = "{id: peak, kind: boiler, maxGasMw: 9, efficiency: 0.9}";
    private static final String RUNS = "'export':200,'import':210";
    private static final String RESTS = "'export':0,'import':10";

    /** {@code apart} tells the engines from each other by too little to change the best plan. */
    private static Centre engines(int count, double heatMw, String rules, double apart) {
        var engines = IntStream.range(0, count)
                .mapToObj(n ->
                        "{id: e%d, kind: chp, maxGasMw: %s, minGasMw: 1.4, electricEfficiency: 0.4, heatEfficiency: 0.5, %s}"
                                .formatted(n, 2 + n * apart, rules));
        return Centre.withUnits(heatMw, Stream.concat(Stream.of(PEAK), engines).toArray(String[]::new));
    }

    private static long hoursRun(List<HourSchedule> steps, String unit) {
        return steps.stream().filter(step -> told(step, unit, "inputMw") > 0).count();
    }

    @Test
    void theUnitThatHasRunLeastStartsNext() {
        var steps = engines(3, 1, "startCost: 5", 0)
                .fed("price", "", RUNS, RUNS, RESTS, RUNS, RUNS, RESTS, RUNS, RUNS)
                .plan(8);

        assertThat(List.of("e0", "e1", "e2")).map(unit -> hoursRun(steps, unit)).containsExactly(2L, 2L, 2L);
        assertThat(steps.stream()
                        .mapToDouble(step -> step.plan().assessment().expected().startCost())
                        .sum())
                .isEqualTo(15);
    }

    @Test
    void hoursThatWereRunBeforeThePlanCount() {
        for (var worn : List.of("e0", "e1")) {
            var centre = engines(2, 1, "startCost: 5", 0).unit(worn, "'observedMw':2", "'observedMw':0");
            var later = Hours.after(Centre.T, 3);

            var step = centre.operation.plan(later, later, 1).get(0);

            assertThat(told(step, worn, "inputMw")).isZero();
            assertThat(step.plan().setpoints().hubs().get(0).chpGasMw()).isEqualTo(2);
        }
    }

    @Test
    void whereNothingLinksTheStepsAnotherLeadsEachDay() {
        var steps = engines(2, 1, "runCostPerHour: 1", 0).plan(36);

        assertThat(List.of(hoursRun(steps.subList(0, 12), "e0"), hoursRun(steps.subList(12, 36), "e1")))
                .isIn(List.of(12L, 24L), List.of(0L, 0L));
        assertThat(hoursRun(steps, "e0") + hoursRun(steps, "e1")).isEqualTo(36);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void countingThemAndSwappingThemKeepsEveryRuleAndTheBestCost(int seed) {
        var random = new Random(seed);
        var rules = "startCost: %d, minRunHours: %d, minOffHours: %d%s"
                .formatted(
                        random.nextInt(20),
                        1 + random.nextInt(4),
                        random.nextInt(3),
                        seed % 2 == 0 ? ", rampMwPerHour: 0.4" : "");
        var prices =
                random.ints(12, 10, 130).mapToObj(price -> "'export':" + price).toArray(String[]::new);
        var heat = random.doubles(12, 0.8, 4).mapToObj(mw -> "'heatMw':" + mw).toArray(String[]::new);
        DoubleFunction<List<HourSchedule>> plan = apart -> engines(4, 0, rules, apart)
                .fed("price", "", prices)
                .fed("load", "'hub':'works'", heat)
                .plan(12);

        var alike = plan.apply(0);

        assertThat(alike)
                .allMatch(step -> step.status() == Status.OK
                        && step.plan().notes().stream()
                                .allMatch(note -> note.startsWith("heat demand is taken as exact")));
        assertThat(alike.stream().mapToDouble(Centre::cost).sum())
                .isCloseTo(plan.apply(1e-7).stream().mapToDouble(Centre::cost).sum(), within(2.0));
    }
}
