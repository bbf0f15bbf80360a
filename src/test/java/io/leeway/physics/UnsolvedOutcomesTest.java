package io.leeway.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.Systems;
import io.leeway.format.system.SystemFile;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Outcomes in which the power flow comes to no rest. */
class UnsolvedOutcomesTest {
    /** The line carries at most 2.07 MW. */
    private static final EnergySystem WEAK =
            Systems.copperPlate(80, 60, 30, Systems.hub(1, 0)).withElectricity(Systems.line(0.1, 0.1, null, 1.5));

    private static final Setpoints IDLE =
            new Setpoints(List.of(new HubSetpoint("hub", 0, 0, 0, 0, 0, 0, 0)), List.of(), List.of());

    private static Assessment withMoreDemand(double... aboveMw) {
        var demand = new WindSamples.DemandError(DemandPoint.active(DemandPoint.Place.HUB, "hub"), aboveMw);
        return Replay.assess(WEAK, IDLE, new WindSamples(new double[0][], 0, List.of(demand)));
    }

    @Test
    void anOutcomeWithNoFlowCostsItsDemandAndCountsAsABreak() {
        var carried = withMoreDemand(0).expected();

        var both = withMoreDemand(0, 3);

        assertThat(both.anyLimitProbability()).isEqualTo(0.5);
        assertThat(both.expected().cost()).isCloseTo((carried.cost() + 4 * 80) / 2, within(1e-2));
        assertThat(both.expected().lossMwh()).isCloseTo(carried.lossMwh() / 2, within(1e-4));
    }

    /** At 1.2 p.u. a step moves the bus by more than its deadband is wide, so the tap goes up and down for ever. */
    @Test
    void regulatorsThatHuntHaveNoSolution() {
        var network = SystemFile.parse("s.yaml", """
                id: hunting
                prices: {import: 100}
                electricity:
                  baseKv: 1
                  grid: {bus: A, voltagePu: 1.2}
                  voltagePu: {min: 0.5, max: 1.5}
                  transformers:
                    - {id: T, from: A, to: B, rOhm: 0.001, xOhm: 0,
                       tapChanger: {control: automatic, stepPu: 0.02, steps: 5, targetPu: 1.1882, deadbandPu: 0.01}}
                  loads: [{bus: B, activeMw: 0.01}]
                """).electricity();

        assertThat(PowerFlow.solve(network).converged()).isFalse();
    }
}
