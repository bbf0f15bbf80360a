package io.leeway.study;

import io.leeway.dispatch.Violation;
import io.leeway.physics.GasFlow;
import io.leeway.physics.GasState;
import io.leeway.system.EnergySystem;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** How far the two cone relaxations are from the physics that they stand for (the publication's section 5.4). */
public record ExactnessStudy(List<Level> levels) {

    /** The scenario method has a solution for each scenario, and the firm method one. */
    public record Level(double alpha, List<Solution> solutions, List<Violation> violations) {}

    /**
     * How far one solution is from the physics.
     *
     * @param electricityGapPu the most by which the optimiser's feeder differs from the exact power flow
     * @param gasGapBar the most by which a pipe misses its equation before recovery
     * @param recoveredGapBar the same after recovery, worked out here from the published flows and pressures
     */
    public record Solution(
            double electricityGapPu,
            double gasGapBar,
            double recoveredGapBar,
            List<Double> relaxedPressuresBar,
            GasState gas) {}

    public static ExactnessStudy run(EnergySystem system, RiskLevels levels, Progress progress) {
        return new ExactnessStudy(levels.each(system, "exactness", progress, ExactnessStudy::level));
    }

    public List<Solution> solutions() {
        return levels.stream().flatMap(level -> level.solutions().stream()).toList();
    }

    /** The solution whose pressures the recovery had most to mend. */
    public Solution loosest() {
        return Collections.max(solutions(), Comparator.comparingDouble(Solution::gasGapBar));
    }

    private static Level level(EnergySystem system) {
        var plan = StatedStep.plan(system);
        var spread = plan.spread();
        var report = plan.report();
        var solutions = spread == null
                ? List.of(new Solution(
                        report.electricityGapPu(),
                        report.gasGapBar(),
                        GasFlow.largestMissBar(system.gas(), plan.gas()),
                        report.relaxedPressuresBar(),
                        plan.gas()))
                : spread.scenarios().stream()
                        .map(scenario -> new Solution(
                                scenario.electricityGapPu(),
                                scenario.gasGapBar(),
                                GasFlow.largestMissBar(system.gas(), scenario.gas()),
                                scenario.relaxedPressuresBar(),
                                scenario.gas()))
                        .toList();
        return new Level(system.risk().alpha(), solutions, plan.violations());
    }
}
