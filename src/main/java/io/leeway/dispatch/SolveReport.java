package io.leeway.dispatch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the optimiser arrived at an hour.
 *
 * @param rounds cone programs solved for this hour and those planned together with it
 * @param objective of the last cone program, the one that is exported
 * @param electricityGapPu the largest difference between the optimiser's feeder and the exact power flow, on 1 MVA
 * @param gasGapBar the most by which a pipe's relaxed outlet pressure was below the Weymouth equation's, before recovery
 * @param commitmentGap cost over the horizon above the bound with on/off choices relaxed; absent with no such choice
 * @param relaxedPressuresBar by gas node, before recovery; empty for the scenario method, whose outcomes hold their own
 */
public record SolveReport(
        int rounds,
        double objective,
        double electricityGapPu,
        double gasGapBar,
        @Nullable Double commitmentGap,
        List<Double> relaxedPressuresBar) {}
