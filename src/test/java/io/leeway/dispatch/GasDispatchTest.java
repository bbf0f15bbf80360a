package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.system.SystemFile;
import io.leeway.physics.GasFlow;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.RandomGas;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** At 36 MJ/m³, a pipe with a {@code weymouth} of 1e4 drops the squared pressure by the square of its flow in MW. */
class GasDispatchTest {
    /** Burns all the gas that it can get: each MW earns 50 and costs 20. */
    private static final String CHP =
            "chp: {maxGasMw: 20, electricEfficiency: 0.5, heatEfficiency: 0.1, maxHeatRejectionMw: 9}";

    private static EnergySystem system(double electricityPrice, String gas, String hubs) {
        return SystemFile.parse("s.yaml", """
                id: gas
                risk: {scenarios: 2}
                prices: {import: %1$s, export: %1$s, gas: 20}
                electricity: {baseKv: 20, grid: {bus: B}}
                gas: {calorificMjPerM3: 36, pressureBar: {min: 4, max: 6}, %2$s}
                hubs: [%3$s]
                """.formatted(electricityPrice, gas, hubs));
    }

    private static HourPlan withChpAtC(String gas) {
        return plan(system(100, gas, "{id: H, bus: B, gasNode: C, " + CHP + "}"));
    }

    private static double burntMw(HourPlan plan) {
        assertThat(plan.violations()).isEmpty();
        return plan.setpoints().hubs().get(0).chpGasMw();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aLoopCarriesWhatItsTwoWaysDoTogether(Method method) {
        var ring = system(100, """
                nodes: [{id: A}, {id: B}, {id: C}], sources: [{id: S, node: A, pressureBar: 5}],
                  pipes: [{id: AC, from: A, to: C, weymouth: 1e4}, {id: AB, from: A, to: B, weymouth: 2e4},
                    {id: CB, from: C, to: B, weymouth: 2e4}]""", "{id: H, bus: B, gasNode: C, " + CHP + "}");
        var plan = plan(ring.withRisk(ring.risk().withMethod(method)));

        // 25 - 16 bar² drive 3 MW along each way. One bar less at C would add 2 x 4 / 3 MW at the margin.
        assertThat(burntMw(plan)).isCloseTo(6, within(1e-3));
        assertThat(plan.gas().pipes().get(2).flowMw()).isCloseTo(-3, within(1e-3));
        assertThat(plan.prices().limits()).singleElement().satisfies(limit -> {
            assertThat(limit.id()).isEqualTo("C");
            assertThat(limit.costPerUnit()).isCloseTo(30 * 8.0 / 3, within(1.0));
        });
    }

    @Test
    void aSourcesLimitHoldsThoughPressuresDecideItsShare() {
        var plan = withChpAtC("""
                nodes: [{id: A}, {id: B}, {id: C}],
                  sources: [{id: S, node: A, pressureBar: 5, maxMw: 1}, {id: T, node: B, pressureBar: 5}],
                  pipes: [{id: AC, from: A, to: C, weymouth: 1e4}, {id: BC, from: B, to: C, weymouth: 4e4}]""");

        assertThat(burntMw(plan)).isCloseTo(3, within(1e-3));
        assertThat(plan.setpoints().gasSources().get(1).supplyMw()).isCloseTo(2, within(1e-3));
    }

    @Test
    void aRegulatorThatRunsOutOfPressureOpensWide() {
        var plan = withChpAtC("""
                nodes: [{id: A}, {id: B}, {id: R}, {id: C}], sources: [{id: S, node: A, pressureBar: 6}],
                  pipes: [{id: AB, from: A, to: B, weymouth: 1e4}, {id: RC, from: R, to: C, weymouth: 4e4}],
                  regulators: [{id: reg, from: B, to: R, outletBar: 5}]""");

        // 36 - 16 = q² (1 + 1/4), where the regulator's 5 bar would have allowed 6 MW.
        assertThat(burntMw(plan)).isCloseTo(4, within(1e-3));
    }

    @Test
    void aCompressorLiftsWhatALoopDelivers() {
        var plan = withChpAtC("""
                nodes: [{id: A, maxBar: 5}, {id: B, minBar: 1}, {id: C, minBar: 6, maxBar: 7}], sources: [{id: S, node: A}],
                  pipes: [{id: P, from: A, to: B, weymouth: 1e4}, {id: Q, from: A, to: B, weymouth: 1e4}],
                  compressors: [{id: K, from: B, to: C, maxRatio: 2, fuelShare: 0.1}]""");

        // B may fall to 3 bar, so each pipe carries 4 MW, and a tenth is burnt.
        assertThat(burntMw(plan)).isCloseTo(7.2, within(2e-3));
        assertThat(plan.setpoints().gasSources().get(0).supplyMw()).isCloseTo(8, within(2e-3));
    }

    @Test
    void powerToGasFeedsBackAlongAPipeUpToThePressureLimit() {
        var plan = plan(system(1, """
                nodes: [{id: A, minBar: 5}, {id: C}], sources: [{id: S, node: A}], loads: [{node: A, gasMw: 9}],
                  pipes: [{id: AC, from: A, to: C, weymouth: 1e4}]""", "{id: H, bus: B, gasNode: C, powerToGas: {maxPowerMw: 20, efficiency: 0.5}}"));

        assertThat(plan.violations()).isEmpty();
        assertThat(plan.gas().pipes().get(0).flowMw()).isCloseTo(-Math.sqrt(36 - 25), within(1e-3));
    }

    @Test
    void powerToGasMakesNoMoreThanATownBehindItsGateBurns() {
        var plan = plan(system(1, """
                nodes: [{id: A}, {id: C}], sources: [{id: S, node: A, pressureBar: 5}], loads: [{node: A, gasMw: 1}],
                  pipes: [{id: AC, from: A, to: C, lengthKm: 1, diameterMm: 100}]""", "{id: H, bus: B, gasNode: C, powerToGas: {maxPowerMw: 20, efficiency: 0.5}}"));

        assertThat(plan.violations()).isEmpty();
        assertThat(plan.setpoints().hubs().get(0).powerToGasMw()).isCloseTo(2, within(1e-3));
    }

    @Test
    void aShortfallGivesItsSizeAndSparesOtherBranches() {
        var plan = plan(system(100, """
                nodes: [{id: A, maxBar: 5}, {id: B}, {id: C}], sources: [{id: S, node: A}],
                  pipes: [{id: AB, from: A, to: B, weymouth: 1e4}, {id: AC, from: A, to: C, weymouth: 1e4}],
                  loads: [{node: B, gasMw: 10}, {node: C, gasMw: 1}]""", ""));

        assertThat(plan.violations().get(0).reason())
                .isEqualTo("B: 7.0 MW of the 10 MW of gas taken here cannot be delivered within the pressure limits");
    }

    @Test
    void aFlowThatDoesNotConvergeIsNamed() {
        var plan = withChpAtC("""
                nodes: [{id: A}, {id: C}], sources: [{id: S, node: A, pressureBar: 5}],
                  compressors: [{id: K, from: A, to: C, minRatio: 1.1, maxRatio: 1.1}], valves: [{id: V, from: A, to: C}]""");

        assertThat(plan.violations()).anyMatch(violation -> violation.reason().contains("gas flow does not converge"));
    }

    static IntStream seeds() {
        return IntStream.range(5, 15);
    }

    /** The search tries every tenth of the first CHP's range, and finds the most for the second by bisection. */
    @ParameterizedTest
    @MethodSource("seeds")
    void onRandomMeshesNoSearchOfTheExactFlowBurnsMoreWithinTheBands(int seed) {
        var chp = new Hub.Chp(30, 0.5, 0.1, 0, 0, 9);
        var hubs = List.of("H3", "L3").stream()
                .map(node -> new Hub(node, "B1", node, new Hub.Load(0, 0, 0), chp, null, null, null, null, null));
        var system =
                Systems.copperPlate(100, 100, 20).withGas(RandomGas.of(seed)).withHubs(hubs.toList());
        double mostMw = 0;
        for (double firstMw = 0; firstMw <= 30 && holds(system, firstMw, 0); firstMw += 3) {
            double secondMw = 0;
            for (double step = 15; step > 0.01; step /= 2) {
                secondMw += holds(system, firstMw, secondMw + step) ? step : 0;
            }
            mostMw = Math.max(mostMw, firstMw + secondMw);
        }
        var plan = plan(system);
        double burntMw = plan.setpoints().hubs().stream()
                .mapToDouble(HubSetpoint::chpGasMw)
                .sum();

        assertThat(plan.violations().isEmpty()).isEqualTo(holds(system, 0, 0));
        assertThat(burntMw).isGreaterThan(0.995 * mostMw - 1e-3);
    }

    private static boolean holds(EnergySystem system, double firstMw, double secondMw) {
        var setpoints = new Setpoints(
                List.of(
                        new HubSetpoint("H3", firstMw, 0, 0, 0, 0, 0, 0),
                        new HubSetpoint("L3", secondMw, 0, 0, 0, 0, 0, 0)),
                List.of(),
                List.of());
        return GasFlow.solve(system, setpoints).nodes().stream().allMatch(node -> node.outsideBandBar() == 0);
    }
}
