package io.leeway.dispatch.internal.firm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.internal.firm.StretchSearch.Stretch;
import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.integer.Highs;
import io.leeway.dispatch.internal.integer.IntegerSolver;
import io.leeway.dispatch.internal.integer.LinearModel;
import io.leeway.dispatch.internal.plant.OneWayTrees;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.operation.Works;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Hub;
import io.leeway.wind.WindSamples;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StretchSearchTest {
    private static BitSet steps(int... steps) {
        var set = new BitSet();
        Arrays.stream(steps).forEach(set::set);
        return set;
    }

    @Test
    void aHorizonIsCutInTheMiddleOfEachCalmSpellThatLeavesAStretchLongEnough() {
        assertThat(StretchSearch.cut(steps(0, 4, 7, 12, 14, 21, 22), 30))
                .containsExactly(new Stretch(0, 10), new Stretch(10, 18), new Stretch(18, 30));
    }

    @Test
    void aHorizonWithNoCalmSpellStaysWhole() {
        assertThat(StretchSearch.cut(
                        steps(IntStream.range(0, 15).map(step -> 2 * step).toArray()), 30))
                .containsExactly(new Stretch(0, 30));
        assertThat(StretchSearch.cut(steps(), 30)).containsExactly(new Stretch(0, 30));
    }

    /** The CHP's heat must be stored in the dear steps, in spells between which nothing is in doubt. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void stretchesCostWhatOneSearchOfTheWholeHorizonFinds(int seed) {
        var integers = Highs.required();
        var system =
                Works.with("", "startCost: 2", "heatStore: {capacityMwh: 0.2, maxPowerMw: 0.6, chargeEfficiency: 0.9}");
        var random = new Random(seed);
        var steps = IntStream.range(0, 36)
                .mapToObj(step -> system.withHubs(List.of(system.hubs().get(0).withLoad(new Hub.Load(2, 0, 0.7))))
                        .withPrices(
                                system.prices().withMarket(step % 12 < 6 ? random.nextDouble(90, 200) : 10, 0, 40, 0)))
                .map(step -> new HourProblem(step, WindSamples.certain()))
                .toList();
        var solver = new CountingSolver();
        var rules = ProgramRules.of(Scales.of(steps), PlanContext.NONE);
        var models = steps.stream()
                .map(step -> new FirmStep(step, new OneWayTrees(null)))
                .map(step -> new OperatingPoint(
                        step,
                        PlantModel.untold(step.system, new double[0])
                                .withHubs(List.of(new HubSetpoint("hub", 0, 0, 0, 0, 0, 0, 0))),
                        0,
                        Set.of()))
                .map(point -> LocalModel.around(point, 10, Set.of()))
                .toList();
        var root = SolvedProgram.solve(models, rules.withSearching(true), false, solver);
        var linear = new LinearModel(root.form());
        linear.addPlanesOfDual(root.form(), root.solution().dual());

        var decided = new StretchSearch(root, linear, solver, integers).decide(Map.of(), 0.01);

        var whole = integers.solve(
                new IntegerSolver.Task(linear, root.columns().all(), Map.of(), Map.of(), 1e-3, Duration.ofHours(1)),
                () -> false);
        assertThat(root.cost()).isLessThan(whole.cost() - 1);
        assertThat(SolvedProgram.solve(models, root.rules().deciding(decided.orElseThrow()), false, solver)
                        .cost())
                .isCloseTo(whole.cost(), within(1e-3 * whole.cost()));
    }
}
