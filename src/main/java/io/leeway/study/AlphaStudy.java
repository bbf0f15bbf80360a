package io.leeway.study;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.ScenarioSpread;
import io.leeway.physics.PowerFlow;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a tighter or a looser allowance costs, and how flows and hubs respond (the publication's Figs. 7 and 8). */
public record AlphaStudy(List<Level> levels) {
    private static final int FLOW_SAMPLES = 256;

    /** {@code lineFlowsMw} is the mean power entering each branch at its {@code from} end, in the system's order. */
    public record Level(double alpha, HourPlan plan, List<Double> lineFlowsMw) {}

    public static AlphaStudy run(EnergySystem system, RiskLevels levels, Progress progress) {
        return new AlphaStudy(levels.each(system, "alpha", progress, AlphaStudy::level));
    }

    private static Level level(EnergySystem system) {
        var wind = StatedStep.wind(system);
        var plan = StatedStep.plan(system, wind);
        var spread = plan.spread();
        var flows = spread == null
                ? IntStream.range(0, Math.min(FLOW_SAMPLES, wind.count()))
                        .mapToObj(sample -> flowsMw(system, plan.setpoints(), wind, sample))
                        .toList()
                : spread.scenarios().stream()
                        .map(ScenarioSpread.Outcome::lineFlowsMw)
                        .toList();
        var means = IntStream.range(0, system.electricity().branches().size())
                .mapToObj(line ->
                        flows.stream().mapToDouble(mw -> mw.get(line)).average().orElse(Double.NaN))
                .toList();
        return new Level(system.risk().alpha(), plan, means);
    }

    private static List<Double> flowsMw(EnergySystem system, Setpoints setpoints, WindSamples wind, int sample) {
        double[] availableMw = IntStream.range(0, wind.sites())
                .mapToDouble(site -> wind.site(site)[sample])
                .toArray();
        var closed = PowerFlow.at(system, setpoints, availableMw).branches().stream()
                .collect(Collectors.toMap(PowerFlow.BranchFlow::id, PowerFlow.BranchFlow::fromMw));
        return system.electricity().branches().stream()
                .map(line -> closed.getOrDefault(line.id(), 0.0))
                .toList();
    }
}
