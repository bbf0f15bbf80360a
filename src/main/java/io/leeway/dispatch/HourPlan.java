package io.leeway.dispatch;

import io.leeway.physics.Assessment;
import io.leeway.physics.GasState;
import io.leeway.physics.Setpoints;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of one step, with cost and risk from a replay of the setpoints as published.
 *
 * @param violations empty unless the step is infeasible, when the setpoints are those that break least
 * @param stores the level at the step's end, for each hub with a store
 * @param spread present for the scenario method, whose setpoints and expectations are means over the scenarios
 * @param notes what a reader of the figures should know; they leave the status as it is
 * @param savings one for each kind of voltage control that the system has
 */
public record HourPlan(
        @With Setpoints setpoints,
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

    /**
     * The level of one hub's stores of each kind, which is absent if it has none.
     *
     * @param byUnit for Leeway's own use
     */
    public record StoreLevels(String hub, Map<UnitId, Double> byUnit) {
        public StoreLevels {
            byUnit = Collections.unmodifiableMap(new TreeMap<>(byUnit));
        }

        public StoreLevels(String hub, @Nullable Double heatStoreMwh, @Nullable Double batteryMwh) {
            this(hub, present(heatStoreMwh, batteryMwh));
        }

        private static Map<UnitId, Double> present(@Nullable Double heatStoreMwh, @Nullable Double batteryMwh) {
            var levels = new HashMap<UnitId, Double>();
            levels.compute(UnitId.of(UnitKind.HEAT_STORE), (unit, none) -> heatStoreMwh);
            levels.compute(UnitId.of(UnitKind.BATTERY), (unit, none) -> batteryMwh);
            return levels;
        }

        /** For each hub among these stores, in their order. */
        public static List<StoreLevels> byHub(Map<HubUnit, Double> levelsMwh) {
            var hubs = new LinkedHashMap<String, Map<UnitId, Double>>();
            levelsMwh.forEach((store, level) ->
                    hubs.computeIfAbsent(store.hub(), hub -> new HashMap<>()).put(store.unit(), level));
            return hubs.entrySet().stream()
                    .map(hub -> new StoreLevels(hub.getKey(), hub.getValue()))
                    .toList();
        }

        public static Optional<Double> of(HubUnit store, List<StoreLevels> all) {
            return all.stream()
                    .filter(levels -> levels.hub.equals(store.hub()))
                    .findFirst()
                    .map(levels -> levels.byUnit.get(store.unit()));
        }

        /** Whether each of its stores is among those, and no further than this from its level there. */
        public boolean near(List<StoreLevels> others, double toleranceMwh) {
            return byUnit.entrySet().stream()
                    .allMatch(level -> of(level.getKey().at(hub), others)
                            .filter(other -> Math.abs(other - level.getValue()) <= toleranceMwh)
                            .isPresent());
        }

        public @Nullable Double heatStoreMwh() {
            return total(UnitKind.HEAT_STORE);
        }

        public @Nullable Double batteryMwh() {
            return total(UnitKind.BATTERY);
        }

        private @Nullable Double total(UnitKind kind) {
            return byUnit.entrySet().stream()
                    .filter(level -> level.getKey().kind() == kind)
                    .map(Map.Entry::getValue)
                    .reduce(Double::sum)
                    .orElse(null);
        }
    }
}
