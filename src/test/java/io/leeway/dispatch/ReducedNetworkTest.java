package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.internal.firm.reduced.ReducedNetwork;
import io.leeway.physics.Feeder;
import io.leeway.physics.NodalFlow;
import io.leeway.study.benchmark.Workloads;
import io.leeway.system.Branch;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.ElectricNetwork.Load;
import io.leeway.system.ElectricNetwork.Shunt;
import io.leeway.system.EnergySystem;
import io.leeway.system.LoadErrors;
import io.leeway.system.Rating;
import io.leeway.wind.StatedWind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The network that stands in for a large one while basins are compared, and the plans that are found by way of it. */
class ReducedNetworkTest {
    private static final int BUSES = 90;

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    /** Cables with charging, a transformer and a double circuit on the way, and in odd seeds a loop. */
    private static EnergySystem town(int seed) {
        var random = new Random(new SplittableRandom(seed).nextLong());
        var buses = IntStream.range(0, BUSES)
                .mapToObj(bus -> new Bus("B" + bus, 11, 0.92, 1.025))
                .toList();
        var branches = new ArrayList<Branch>();
        for (int bus = 1; bus < BUSES; bus++) {
            int parent = random.nextInt(4) > 0 ? bus - 1 : random.nextInt(bus);
            branches.add(cable(random, "L" + bus, parent, bus, bus == 2 ? 0.995 : 1));
        }
        branches.add(cable(random, "double", 0, 1, 1));
        if (seed % 2 == 1) {
            branches.add(cable(random, "tie", 30, 80, 1));
        }
        var loads = IntStream.range(1, BUSES)
                .mapToObj(bus -> new Load("B" + bus, random.nextDouble(0.09), random.nextDouble(0.02)))
                .toList();
        var network = new ElectricNetwork(
                buses,
                List.of(new GridConnection("B0", 1.015, 20, 20)),
                branches,
                loads,
                List.of(new Generator("B44", 0.2, 0)),
                List.of(new Shunt("B61", 0, -0.2)));
        return Workloads.equipped(network, 3, 2).withLoadErrors(new LoadErrors(0.05, List.of()));
    }

    private static Branch cable(Random random, String id, int near, int far, double tap) {
        boolean outwards = random.nextBoolean();
        return new Branch(
                id,
                "B" + (outwards ? near : far),
                "B" + (outwards ? far : near),
                random.nextDouble(0.02, 0.2),
                random.nextDouble(0.02, 0.12),
                0,
                20,
                tap,
                new Rating(random.nextDouble(5, 7), Rating.Unit.MVA),
                true);
    }

    private static Optional<HourProblem> reduce(EnergySystem system) {
        return ReducedNetwork.of(
                new HourProblem(system, StatedWind.sample(system, 256, 1)), new Feeder(system.electricity()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void keptBusesHaveNearlyTheirRealVoltagesAndTheImportIsNearlyTheSame(int seed) {
        var system = town(seed);
        var reduced = reduce(system).orElseThrow().system().electricity();
        var farms = system.sites().stream()
                .map(site -> new Load(site.bus(), -site.ratedMw(), 0))
                .toList();

        for (var draws : List.of(List.<Load>of(), farms)) {
            var real = new NodalFlow(system.electricity()).solve(draws);
            var rough = new NodalFlow(reduced).solve(draws);

            assertThat(rough.importMw()).isCloseTo(real.importMw(), within(0.01));
            reduced.buses()
                    .forEach(bus ->
                            assertThat(rough.voltagePu(bus.id())).isCloseTo(real.voltagePu(bus.id()), within(2e-3)));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theWorstVoltageAtFullWindIsAmongTheKeptLimits(int seed) {
        var system = town(seed);
        var reduced = reduce(system).orElseThrow().system().electricity();
        var real = new NodalFlow(system.electricity())
                .solve(system.sites().stream()
                        .map(site -> new Load(site.bus(), -site.ratedMw(), 0))
                        .toList());

        assertThat(highestPu(reduced, real)).isCloseTo(highestPu(system.electricity(), real), within(1e-3));
    }

    private static double highestPu(ElectricNetwork network, NodalFlow flow) {
        return network.buses().stream()
                .mapToDouble(bus -> flow.voltagePu(bus.id()))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aPlanFoundByWayOfItHasItsRiskOnTheRealNetwork(int seed) {
        var system = town(seed);

        var plan = Systems.plan(system);

        assertThat(plan.feasible()).isTrue();
        assertThat(plan.prices().limits()).isNotEmpty();
        IndependentReplay.assertRiskAndCostAreTrue(system, plan);
    }

    @Test
    void aBusWhoseDemandErrsByItselfIsKept() {
        var system = town(0);
        var gone = system.electricity().buses().stream()
                .filter(Predicate.not(
                        reduce(system).orElseThrow().system().electricity().buses()::contains))
                .findFirst()
                .orElseThrow();
        var own = new LoadErrors.Own(DemandPoint.active(DemandPoint.Place.BUS, gone.id()), 0.2);

        var reduced = reduce(system.withLoadErrors(new LoadErrors(0, List.of(own))));

        assertThat(reduced.orElseThrow().system().electricity().buses()).contains(gone);
    }

    @Test
    void aNetworkWithLittleToMergeIsSearchedAsItIs() {
        assertThat(reduce(Workloads.equipped(town(0).electricity(), 100, 10))).isEmpty();
        assertThat(reduce(Systems.example("six-hub-year"))).isEmpty();
    }
}
