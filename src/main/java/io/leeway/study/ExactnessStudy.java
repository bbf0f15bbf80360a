package io.leeway.study;

import io.leeway.dispatch.Violation;
import io.leeway.physics.GasState;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** How far the two cone relaxations are from the physics that they stand for (the publication's section 5.4). */
public record ExactnessStudy(List<Level> levels) {
    private static final double SECONDS_PER_HOUR = 3600;

    /** The scenario method has a solution for each scenario, and the firm method one. */
    public record Level(double alpha, List<Solution> solutions, List<Violation> violations) {}

    /**
     * How far one solution is from the physics.
     *
     * @param electricityGapPu the most by which the optimiser's feeder differs from the exact power flow
     * @param gasGapBar the most by which a pipe misses the Weymouth equation before recovery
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
        var plan = OneHour.plan(system);
        var spread = plan.spread();
        var report = plan.report();
        var solutions = spread == null
                ? List.of(new Solution(
                        report.electricityGapPu(),
                        report.gasGapBar(),
                        weymouthGapBar(system.gas(), plan.gas()),
                        report.relaxedPressuresBar(),
                        plan.gas()))
                : spread.scenarios().stream()
                        .map(scenario -> new Solution(
                                scenario.electricityGapPu(),
                                scenario.gasGapBar(),
                                weymouthGapBar(system.gas(), scenario.gas()),
                                scenario.relaxedPressuresBar(),
                                scenario.gas()))
                        .toList();
        return new Level(system.risk().alpha(), solutions, plan.violations());
    }

    private static double weymouthGapBar(GasNetwork network, GasState state) {
        var bar =
                state.nodes().stream().collect(Collectors.toMap(GasState.Pressure::id, GasState.Pressure::pressureBar));
        double gap = 0;
        for (int index = 0; index < network.pipes().size(); index++) {
            var pipe = network.pipes().get(index);
            double flow = state.pipes().get(index).flowMw() * SECONDS_PER_HOUR / network.calorificMjPerM3();
            double inlet = Objects.requireNonNull(bar.get(pipe.from()));
            double outlet = Math.sqrt(Math.max(0, inlet * inlet - flow * flow / pipe.weymouth()));
            gap = Math.max(gap, Math.abs(outlet - Objects.requireNonNull(bar.get(pipe.to()))));
        }
        return gap;
    }
}
