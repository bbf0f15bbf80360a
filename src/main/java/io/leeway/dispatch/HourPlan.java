package io.leeway.dispatch;

import io.leeway.physics.Assessment;
import io.leeway.physics.GasState;
import io.leeway.physics.Setpoints;
import java.util.List;
import java.util.stream.Stream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of one hour, with cost and risk from a replay of the setpoints as published.
 *
 * @param violations empty unless the hour is infeasible, when the setpoints are those that break least
 * @param stores the level at the hour's end, for each hub with a store
 * @param spread present for the scenario method, whose setpoints and expectations are means over the scenarios
 * @param notes what a reader of the figures should know; they leave the status as it is
 * @param savings one for each kind of voltage control that the system has
 */
public record HourPlan(
        Setpoints setpoints,
        @With Assessment assessment,
        GasState gas,
        List<Violation> violations,
        @With List<StoreLevels> stores,
        @With MarginalPrices prices,
        @With SolveReport report,
        @With @Nullable ScenarioSpread spread,
        List<String> notes,
        @With List<ControlSaving> savings) {

    public HourPlan {
        // Plans that were stored without these have none.
        notes = notes == null ? List.of() : notes;
        savings = savings == null ? List.of() : savings;
    }

    public HourPlan(
            Setpoints setpoints,
            Assessment assessment,
            GasState gas,
            List<Violation> violations,
            List<StoreLevels> stores,
            MarginalPrices prices,
            SolveReport report,
            @Nullable ScenarioSpread spread) {
        this(setpoints, assessment, gas, violations, stores, prices, report, spread, List.of(), List.of());
    }

    public boolean feasible() {
        return violations.isEmpty();
    }

    /** With those of these notes that it does not have yet. */
    public HourPlan plusNotes(List<String> more) {
        var all = Stream.concat(notes.stream(), more.stream()).distinct().toList();
        return new HourPlan(setpoints, assessment, gas, violations, stores, prices, report, spread, all, savings);
    }

    public record StoreLevels(
            String hub,
            @Nullable Double heatStoreMwh,
            @Nullable Double batteryMwh) {}
}
