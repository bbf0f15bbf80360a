package io.leeway.dispatch;

import io.leeway.physics.GasState;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import java.util.List;

/** Every scenario's own answer, and the least and the most of each hub setpoint over them. */
public record ScenarioSpread(List<HubSetpoint> lowest, List<HubSetpoint> highest, List<Outcome> scenarios) {

    /**
     * The optimum of one scenario.
     *
     * @param setpoints each site's cap is the power that it delivers in this scenario
     * @param lineFlowsMw active power entering each branch at its {@code from} end, in the system's order
     * @param relaxedPressuresBar by gas node, as the cone program left them; {@code gas} holds them after recovery
     */
    public record Outcome(
            Setpoints setpoints,
            double cost,
            double lossMw,
            List<Double> lineFlowsMw,
            List<Double> relaxedPressuresBar,
            GasState gas,
            double electricityGapPu,
            double gasGapBar) {}
}
