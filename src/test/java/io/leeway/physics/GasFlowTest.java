package io.leeway.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.Systems;
import io.leeway.system.GasNetwork;
import java.util.List;
import org.junit.jupiter.api.Test;

class GasFlowTest {
    /** G0 --pipe-- G1 --compressor-- G2, where 3 MW are taken and a quarter of the compressor's inflow is burnt. */
    private static GasState boosted(double leastBarAtG2) {
        var nodes = List.of(
                new GasNetwork.Node("G0", 1, 5),
                new GasNetwork.Node("G1", 1, 5),
                new GasNetwork.Node("G2", leastBarAtG2, 9));
        var gas = new GasNetwork(
                36,
                nodes,
                List.of(new GasNetwork.Source("S", "G0", 10)),
                List.of(new GasNetwork.Pipe("P", "G0", "G1", 1e4)),
                List.of(new GasNetwork.Compressor("C", "G1", "G2", 2, 0.25, 10)),
                List.of(new GasNetwork.Load("G2", 3)));
        return GasFlow.solve(
                Systems.copperPlate(1, 1, 1).withGas(gas),
                new Setpoints(List.of(), List.of(), List.of(new Setpoints.GasSupply("S", 4))));
    }

    @Test
    void compressorLiftsNoMoreThanItsOutletNeeds() {
        var state = boosted(4.5);

        // 4 MW is 400 m³/h, which drops 16 bar²: from 5 bar to 3.
        assertThat(state.nodes().stream()
                        .mapToDouble(GasState.Pressure::pressureBar)
                        .toArray())
                .containsExactly(new double[] {5, 3, 4.5}, within(1e-12));
        assertThat(state.compressors().get(0).ratio()).isCloseTo(1.5, within(1e-12));
        assertThat(state.imbalanceMw()).isCloseTo(0, within(1e-12));
    }

    @Test
    void nodeOutOfReachSaysByHowMuch() {
        assertThat(boosted(7).nodes().get(2).outsideBandBar()).isCloseTo(-1, within(1e-12));
    }
}
