package io.leeway.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.Systems;
import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.sweep.FlowBatch;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.RiskPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MeshedFlowTest {
    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void powerBalancesAtEveryBus(int seed) {
        var network = RandomMesh.of(seed);
        var flow = PowerFlow.solve(network);
        var voltage = voltages(flow);
        var drawn = new HashMap<String, Complex>();
        for (int index = 0; index < network.branches().size(); index++) {
            var ends = flow.branches().get(index);
            drawn.merge(
                    network.branches().get(index).from(), new Complex(ends.fromMw(), ends.fromMvar()), Complex::add);
            drawn.merge(network.branches().get(index).to(), new Complex(ends.toMw(), ends.toMvar()), Complex::add);
        }
        for (int bus = 0; bus < network.buses().size(); bus++) {
            var load = network.loads().get(bus);
            double pu = voltage.get(load.bus());
            boolean follows = network.buses().get(bus).loadModel() != null;
            var power = new Complex(
                    load.activeMw() * (follows ? 0.5 + 0.2 * pu + 0.3 * pu * pu : 1),
                    load.reactiveMvar() * (follows ? 0.2 + 0.8 * pu * pu : 1));
            drawn.merge(load.bus(), power, Complex::add);
        }
        drawn.merge("B3", new Complex(0.01, -0.4).multiply(Math.pow(voltage.get("B3"), 2)), Complex::add);
        drawn.merge("B5", new Complex(-1, -flow.generatorsMvar().get(0)), Complex::add);

        assertThat(flow.converged()).isTrue();
        double imported = network.grids().stream()
                .mapToDouble(grid -> drawn.remove(grid.bus()).getReal())
                .sum();
        assertThat(imported).isCloseTo(flow.importMw(), within(1e-7));
        drawn.forEach((bus, rest) -> assertThat(rest.abs()).as(bus).isLessThan(1e-7));
    }

    /** Ohm's law carries a phasor across each branch; every way to a bus must arrive at the same one. */
    @ParameterizedTest
    @MethodSource("seeds")
    void voltagesAddUpAroundEveryLoop(int seed) {
        var network = RandomMesh.of(seed);
        var flow = PowerFlow.solve(network);
        var magnitude = voltages(flow);
        var phasor = new HashMap<String, Complex>();
        network.grids()
                .forEach(grid -> phasor.put(
                        grid.bus(), ComplexUtils.polar2Complex(grid.voltagePu(), Math.toRadians(grid.angleDegrees()))));
        for (int pass = 0; pass < network.buses().size(); pass++) {
            for (int index = 0; index < network.branches().size(); index++) {
                var branch = network.branches().get(index);
                var gain = gain(branch, flow.branches().get(index), magnitude.get(branch.from()));
                if (phasor.containsKey(branch.from())) {
                    var arrived = phasor.get(branch.from()).multiply(gain);
                    assertThat(phasor.computeIfAbsent(branch.to(), bus -> arrived)
                                    .subtract(arrived)
                                    .abs())
                            .isLessThan(1e-8);
                } else if (phasor.containsKey(branch.to())) {
                    phasor.put(branch.from(), phasor.get(branch.to()).divide(gain));
                }
            }
        }
        magnitude.forEach((bus, pu) -> assertThat(phasor.get(bus).abs()).isCloseTo(pu, within(1e-8)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRegulatingGeneratorHoldsItsVoltageOrIsAtALimit(int seed) {
        var network = RandomMesh.of(seed);
        var flow = PowerFlow.solve(network);
        double error = voltages(flow).get("B5") - 1.01;
        double mvar = flow.generatorsMvar().get(0);

        if (!network.generators().get(0).regulates()) {
            assertThat(mvar).isEqualTo(0.1);
        } else if (Math.abs(error) > 1e-8) {
            assertThat(mvar).isCloseTo(error > 0 ? -1 : 2, within(1e-12));
        } else {
            assertThat(mvar).isBetween(-1.0, 2.0);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aTapMovedInOneLaneLoadsEveryLimitAsATransformerBuiltThatWay(int seed) {
        var network = RandomMesh.of(seed);
        var moved = batch(network);
        moved.taps.forEach(tap -> tap.set(-2));
        var built = batch(network.withBranches(network.branches().stream()
                .map(branch -> branch.atPosition(-2).withTaps(null))
                .toList()));

        var expected = excesses(built);
        excesses(moved)
                .forEach((limit, excess) -> assertThat(excess).as(limit).isCloseTo(expected.get(limit), within(1e-7)));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theQuickTestNeverHidesALoading(int seed) {
        var batch = batch(RandomMesh.of(seed));
        batch.solve(2e-5);

        for (var limit : Limit.of(batch.feeder, RiskPolicy.DEFAULT)) {
            assertThat(limit.gauge.staysBelow(limit.gauge.measure(batch, new double[1])[0], batch))
                    .isFalse();
        }
    }

    @Test
    void aFeederKeepsItsSolutionOnlyWhileItsInputsStayTheSame() {
        var batch = new FlowBatch(new Feeder(Systems.line(0.1, 0, null, 1.1)), ControlledSites.NONE, 2);
        for (double[] loadsMw : new double[][] {{0.9, 0.9}, {0.9, 0.9}, {0, 0}, {0, 0.9}, {0, 0}}) {
            batch.demand[1] = loadsMw;
            batch.solve(1e-10);

            assertThat(batch.squaredVoltage[1][1]).isCloseTo(loadsMw[1] == 0 ? 1 : 0.81, within(1e-9));
        }
    }

    @Test
    void aMeshThatCannotCarryItsLoadHasNoSolution() {
        var network = RandomMesh.of(3);
        var loads = new ArrayList<>(network.loads());
        loads.add(new ElectricNetwork.Load("B7", 900, 0));

        assertThat(PowerFlow.solve(network.withLoads(loads)).converged()).isFalse();
    }

    @Test
    void allOfAMeshBelongsToItsFirstGridConnection() {
        var feeder = new Feeder(seeds().mapToObj(RandomMesh::of)
                .filter(network -> network.grids().size() == 3)
                .findFirst()
                .orElseThrow());

        assertThat(IntStream.range(0, feeder.size()).map(feeder::firstGridOf)).containsOnly(0);
    }

    private static Complex gain(Branch branch, PowerFlow.BranchFlow flow, double fromPu) {
        double baseOhm = 20 * 20;
        double squared = Math.pow(fromPu / branch.tap(), 2);
        var series = new Complex(flow.fromMw(), flow.fromMvar())
                .subtract(new Complex(branch.gMicroS(), -branch.bMicroS()).multiply(0.5e-6 * baseOhm * squared));
        var lost = new Complex(branch.rOhm(), branch.xOhm())
                .multiply(series.conjugate())
                .divide(baseOhm * squared);
        return Complex.ONE
                .subtract(lost)
                .divide(ComplexUtils.polar2Complex(branch.tap(), Math.toRadians(branch.shiftDegrees())));
    }

    private static Map<String, Double> voltages(PowerFlow flow) {
        var voltages = new HashMap<String, Double>();
        flow.buses().forEach(bus -> voltages.put(bus.id(), bus.voltagePu()));
        return voltages;
    }

    private static FlowBatch batch(ElectricNetwork network) {
        var batch = new FlowBatch(new Feeder(network), ControlledSites.NONE, 1);
        for (int bus = 0; bus < batch.feeder.size(); bus++) {
            batch.demand[bus][0] = batch.feeder.load(bus).getReal();
            batch.reactiveDemand[bus][0] = batch.feeder.load(bus).getImaginary();
        }
        return batch;
    }

    private static Map<String, Double> excesses(FlowBatch batch) {
        assertThat(batch.solve(1e-10)).isTrue();
        var excesses = new HashMap<String, Double>();
        for (var limit : Limit.of(batch.feeder, RiskPolicy.DEFAULT)) {
            excesses.put(
                    List.of(limit.kind(), limit.id()).toString(),
                    limit.gauge.excessOf(limit.gauge.measure(batch, new double[1])[0]));
        }
        return excesses;
    }
}
