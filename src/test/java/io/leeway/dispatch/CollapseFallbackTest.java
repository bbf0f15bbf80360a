package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.example;
import static io.leeway.dispatch.Systems.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolver;
import io.leeway.format.Samples;
import io.leeway.format.system.SystemFile;
import io.leeway.system.EnergySystem;
import io.leeway.system.WindFleet;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CollapseFallbackTest {
    private static EnergySystem withFarmsTimes(double factor) {
        var system = example("six-hub-export");
        var fleet = system.wind();
        var sites = fleet.sites().stream()
                .map(site -> site.withRatedMw(factor * site.ratedMw()))
                .toList();
        return system.withWind(new WindFleet(sites, fleet.correlation(), fleet.learning()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 100, 1000})
    void farmsThatDwarfTheNetworkAreCappedToWhatFillsItsLine(double factor) {
        var plan = plan(withFarmsTimes(factor));

        assertThat(plan.violations()).isEmpty();
        assertThat(cost(plan)).isCloseTo(cost(plan(withFarmsTimes(10))), within(0.2));
    }

    @Test
    void aPlanMadeOnAMilderProblemSaysSoAndGivesNoPrices() {
        var real = List.of(Systems.hour(withFarmsTimes(1000)));
        var unsolvable = new ConeProgram();
        unsolvable.minimise(unsolvable.nonNegative().times(-1));

        var plan = new CollapseFallback(real, PlanContext.NONE, asked -> {
                    if (asked.equals(real)) {
                        throw new SolverFailure(
                                real.get(0).system(), new ConeSolver().solve(unsolvable.standardForm()));
                    }
                    return new Dispatcher().schedule(asked, Set.of());
                })
                .plan()
                .hours()
                .get(0);

        assertThat(plan.violations()).isEmpty();
        assertThat(cost(plan)).isCloseTo(cost(plan(withFarmsTimes(10))), within(0.2));
        assertThat(plan.notes()).anySatisfy(note -> assertThat(note).contains("milder problem"));
        assertThat(plan.prices()).isEqualTo(MarginalPrices.NONE);
    }

    @Test
    void aWrongVoltageLevelUnderAFarmThatTakesNoCapIsAnInfeasibleHour() {
        var text = Samples.edited(Path.of("config/six-hub-year.yaml"), "baseKv: 11", "baseKv: 0.4");

        var plan = plan(SystemFile.parse("year.yaml", text));

        assertThat(plan.violations().get(0).reason()).contains("the voltage collapses");
        assertThat(plan.assessment().expected().lossMwh()).isCloseTo(0, within(1e-3));
    }
}
