package io.leeway.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.leeway.dispatch.RandomSystem;
import io.leeway.dispatch.Systems;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Rating;
import io.leeway.wind.WindSamples;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerFlowTest {
    @Test
    void tapsChargingShuntsAndParallelBranchesAgreeWithTheNodalEquations() {
        assertAgrees(FullNetwork.withCableRating(null));
    }

    @Test
    void randomFeedersAgreeWithTheNodalEquations() {
        IntStream.range(0, 30)
                .forEach(seed -> assertAgrees(new RandomSystem(seed).build().electricity()));
    }

    @Test
    void resistiveLineHasItsClosedFormVoltage() {
        // V (1 - V) = r P, so 0.9 p.u. at r = 0.1 and P = 0.9.
        var flow = PowerFlow.solve(
                Systems.line(0.1, 0, null, 1.1).withLoads(List.of(new ElectricNetwork.Load("B1", 0.9, 0))));

        assertThat(flow.minVoltagePu()).isCloseTo(0.9, within(1e-9));
        assertThat(flow.lossMw()).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void loadPastTheNoseOfTheCurveHasNoSolution() {
        assertThat(PowerFlow.solve(Systems.line(0.1, 0, null, 1.1)
                                .withLoads(List.of(new ElectricNetwork.Load("B1", 2.6, 0))))
                        .converged())
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"MW", "MVA", "A"})
    void ratingIsBrokenJustWhereTheLargerEndPassesIt(Rating.Unit unit) {
        var unrated = FullNetwork.withCableRating(null);
        double loading = new NodalFlow(unrated)
                .solve(List.of())
                .loading(unrated.branches().get(2), unit);

        assertThat(limitsBroken(new Rating(loading / 1.00005, unit))).isEmpty();
        assertThat(limitsBroken(new Rating(loading / 1.01, unit)))
                .singleElement()
                .satisfies(risk -> {
                    assertThat(risk.id()).isEqualTo("cable");
                    assertThat(risk.expectedExcess()).isCloseTo(loading - loading / 1.01, withinPercentage(0.1));
                });
    }

    private static List<LimitRisk> limitsBroken(Rating rating) {
        var system = Systems.copperPlate(1, 1, 1).withElectricity(FullNetwork.withCableRating(rating));
        return Replay.assess(system, new Setpoints(List.of(), List.of(), List.of()), WindSamples.certain())
                .limits();
    }

    private static void assertAgrees(ElectricNetwork network) {
        var flow = PowerFlow.solve(network);
        var nodal = new NodalFlow(network).solve(List.of());

        assertThat(flow.converged()).isTrue();
        assertThat(flow.importMw()).isCloseTo(nodal.importMw(), within(1e-7));
        flow.buses().forEach(bus -> assertThat(bus.voltagePu()).isCloseTo(nodal.voltagePu(bus.id()), within(1e-8)));
        var closed = network.branches().stream().filter(Branch::closed).toList();
        for (int index = 0; index < closed.size(); index++) {
            var ours = flow.branches().get(index);
            var ends = nodal.ends(closed.get(index));
            assertThat(new double[] {ours.fromMw(), ours.fromMvar(), ours.toMw(), ours.toMvar()})
                    .as(ours.id())
                    .containsExactly(
                            new double[] {
                                ends.get(0).getReal(),
                                ends.get(0).getImaginary(),
                                ends.get(1).getReal(),
                                ends.get(1).getImaginary()
                            },
                            within(1e-7));
        }
    }
}
