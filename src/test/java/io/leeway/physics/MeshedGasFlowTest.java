package io.leeway.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.leeway.physics.internal.gas.GasSolution;
import io.leeway.system.GasNetwork;
import io.leeway.system.GasNetwork.Bore;
import io.leeway.system.GasNetwork.Link;
import io.leeway.system.GasNetwork.Load;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasNetwork.Pipe;
import io.leeway.system.GasNetwork.Source;
import io.leeway.system.GasNetwork.Valve;
import io.leeway.system.GasProperties;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MeshedGasFlowTest {
    private static final double NORMAL_DENSITY = 0.776;

    static IntStream seeds() {
        return IntStream.range(0, 50);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void gasBalancesAtEveryNode(int seed) {
        var gas = RandomGas.of(seed);
        var flow = GasFlow.atLoads(gas);
        var left = new HashMap<String, Double>();
        gas.loads().forEach(load -> left.merge(load.node(), -load.gasMw(), Double::sum));
        for (int index = 0; index < gas.sources().size(); index++) {
            left.merge(
                    gas.sources().get(index).node(), flow.supplies().get(index).supplyMw(), Double::sum);
        }
        var flows = flows(flow);
        for (var link : gas.links()) {
            left.merge(link.from(), -flows.get(link.id()), Double::sum);
            left.merge(link.to(), flows.get(link.id()), Double::sum);
        }

        assertThat(flow.converged()).isTrue();
        left.forEach((node, mw) -> assertThat(mw).as(node).isCloseTo(0, within(1e-6)));
    }

    /** Against the momentum equation in pascals and metres a second, with the gas's density at the pipe's middle. */
    @ParameterizedTest
    @MethodSource("seeds")
    void everyPipeObeysItsEquation(int seed) {
        var gas = RandomGas.of(seed);
        var flow = GasFlow.atLoads(gas);
        var bar = pressures(flow);
        var flows = flows(flow);
        var height = new HashMap<String, Double>();
        gas.nodes().forEach(node -> height.put(node.id(), node.heightM()));
        for (var pipe : gas.pipes()) {
            double meanBar = (bar.get(pipe.from()) + bar.get(pipe.to())) / 2;
            double density = NORMAL_DENSITY
                    * meanBar
                    / 1.01325
                    * 273.15
                    / 288.15
                    / (pipe.bore() == null ? 1 : 1 - 0.0022 * meanBar);
            double m3PerS = flows.get(pipe.id()) / 40;
            double frictionPa = pipe.bore() == null
                    ? 3600 * m3PerS * Math.abs(3600 * m3PerS) / pipe.weymouth() / (2 * meanBar) * 1e5
                    : darcyPa(pipe.bore(), m3PerS * NORMAL_DENSITY, density);
            double weightPa = density * 9.81 * (height.get(pipe.to()) - height.get(pipe.from()));

            assertThat((bar.get(pipe.from()) - bar.get(pipe.to())) * 1e5)
                    .as(pipe.id())
                    .isCloseTo(frictionPa + weightPa, within(0.05 + 1e-3 * Math.abs(frictionPa)));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void regulatorsAndSourcesHoldTheirPressureOrAreShut(int seed) {
        var gas = RandomGas.of(seed);
        var flow = GasFlow.atLoads(gas);
        var bar = pressures(flow);
        var flows = flows(flow);
        gas.regulators()
                .forEach(unit -> assertHoldsOrShut(flows.get(unit.id()), bar.get(unit.to()) - unit.outletBar()));
        for (int index = 0; index < gas.sources().size(); index++) {
            var source = gas.sources().get(index);
            assertHoldsOrShut(
                    source.takesBack() ? 1 : flow.supplies().get(index).supplyMw(),
                    bar.get(source.node()) - source.pressureBar());
        }
        gas.valves().stream()
                .filter(valve -> !valve.open())
                .forEach(valve -> assertThat(flows.get(valve.id())).isZero());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void slopesAgreeWithDifferences(int seed) {
        var gas = RandomGas.of(seed);
        double[] taken = GasSolution.loadsMw(gas);
        int last = taken.length - 1;
        var flow = new GasSolution(gas, taken.clone());
        taken[last] += 1e-4;
        double difference = (new GasSolution(gas, taken).values().squaredBar()[last]
                        - flow.values().squaredBar()[last])
                / 1e-4;

        assertThat(flow.linear().ofTaking(last).squaredBar()[last])
                .isCloseTo(difference, within(1e-4 + 0.03 * Math.abs(difference)));
    }

    @Test
    void laminarFlowLosesWhatHagenAndPoiseuilleSay() {
        var flow = GasFlow.atLoads(between(0.004, Pipe.of("P", "A", "B", new Bore(1, 50, 0.1, 0, null))));

        // 1e-4 m³/s at normal conditions, here at 2 bar and 15 °C.
        double actual = 1e-4 * 1.01325 / 2 * 288.15 / 273.15 * (1 - 0.0022 * 2);
        assertThat((2 - pressures(flow).get("B")) * 1e5)
                .isCloseTo(128 * 11e-6 * 1000 * actual / (Math.PI * Math.pow(0.05, 4)), withinPercentage(0.01));
    }

    @Test
    void parallelPipesShareByTheRootOfTheirConstantsWhicheverWayTheyAreWritten() {
        var flow = GasFlow.atLoads(between(3, new Pipe("P", "A", "B", 4e5), new Pipe("Q", "B", "A", 1e5)));

        assertThat(flows(flow).get("P")).isCloseTo(2, within(1e-7));
        assertThat(flows(flow).get("Q")).isCloseTo(-1, within(1e-7));
    }

    @Test
    void aRingOfOpenValvesLosesNothing() {
        var flow =
                GasFlow.atLoads(between(3, new Valve("V", "A", "B", true, 0, 0), new Valve("W", "B", "A", true, 0, 0)));

        assertThat(flow.converged()).isTrue();
        assertThat(pressures(flow).get("B")).isEqualTo(2);
    }

    @Test
    void aRegulatorIsWideOpenBelowItsSetting() {
        assertThat(pressures(GasFlow.atLoads(between(1, new GasNetwork.Regulator("R", "A", "B", 3, 9))))
                        .get("B"))
                .isEqualTo(2);
    }

    @Test
    void aShortCircuitBetweenTwoPressuresDoesNotConverge() {
        var gas =
                between(1, new GasNetwork.Compressor("C", "A", "B", 2, 0, 9, 2), new Valve("V", "A", "B", true, 0, 0));
        var flow = GasFlow.atLoads(gas);

        assertThat(flow.converged()).isFalse();
    }

    private static GasNetwork between(double loadMw, Link... links) {
        return GasNetwork.of(
                40,
                Stream.of("A", "B").map(id -> new Node(id, 1, 3)).toList(),
                List.of(new Source("S", "A", 99, 2.0, false)),
                List.of(links),
                List.of(new Load("B", loadMw)),
                GasProperties.NATURAL_GAS);
    }

    private static void assertHoldsOrShut(double flowMw, double aboveBar) {
        assertThat(flowMw).isGreaterThan(-1e-8);
        assertThat(aboveBar).isGreaterThan(-1e-7);
        assertThat(Math.min(flowMw, aboveBar)).isLessThan(1e-7);
    }

    private static double darcyPa(Bore bore, double kgPerS, double density) {
        double diameter = bore.diameterMm() / 1000;
        double speed = kgPerS / density / (Math.PI * diameter * diameter / 4);
        double reynolds = Math.max(Math.abs(speed) * density * diameter / 11e-6, 1e-9);
        double turbulent = 0.03;
        for (int pass = 0; pass < 100 && reynolds > 2000; pass++) {
            turbulent = Math.pow(
                    -2
                            * Math.log10(2.51 / (reynolds * Math.sqrt(turbulent))
                                    + bore.roughnessMm() / bore.diameterMm() / 3.71),
                    -2);
        }
        double share = Math.min(Math.max((reynolds - 2000) / 320, 0), 1);
        double factor = (1 - share) * 64 / reynolds + share * turbulent;
        return (factor * bore.lengthKm() * 1000 / diameter + bore.lossCoefficient())
                * density
                * speed
                * Math.abs(speed)
                / 2;
    }

    private static Map<String, Double> pressures(GasFlow flow) {
        var bar = new HashMap<String, Double>();
        flow.state().nodes().forEach(node -> bar.put(node.id(), node.pressureBar()));
        return bar;
    }

    private static Map<String, Double> flows(GasFlow flow) {
        var flows = new HashMap<String, Double>();
        flow.linkFlows().forEach(link -> flows.put(link.id(), link.flowMw()));
        return flows;
    }
}
