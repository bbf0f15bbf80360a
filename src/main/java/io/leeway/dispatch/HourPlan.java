package io.leeway.dispatch;

import io.leeway.physics.Assessment;
import io.leeway.physics.GasState;
import io.leeway.physics.Setpoints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of one hour, with cost and risk from a replay of the setpoints as published.
 *
 * @param violations empty unless the hour is infeasible, when the setpoints are those that break least
 * @param stores the level at the hour's end, for each hub with a store
 * @param spread present for the scenario method, whose setpoints and expectations are means over the scenarios
 */
public record HourPlan(
        Setpoints setpoints,
        Assessment assessment,
        GasState gas,
        List<Violation> violations,
        List<StoreLevels> stores,
        MarginalPrices prices,
        SolveReport report,
        @Nullable ScenarioSpread spread) {

    public boolean feasible() {
        return violations.isEmpty();
    }

    public HourPlan withSpread(@Nullable ScenarioSpread spread) {
        return new HourPlan(setpoints, assessment, gas, violations, stores, prices, report, spread);
    }

    public record StoreLevels(
            String hub,
            @Nullable Double heatStoreMwh,
            @Nullable Double batteryMwh) {}
}
