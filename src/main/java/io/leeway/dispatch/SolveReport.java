package io.leeway.dispatch;

import java.util.List;
import java.util.Locale;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * How the optimiser arrived at a step.
 *
 * @param rounds cone programs solved for this step and those planned together with it
 * @param objective of the last cone program, the one that is exported
 * @param electricityGapPu the largest difference between the optimiser's feeder and the exact power flow, on 1 MVA
 * @param gasGapBar the most by which a pipe's relaxed outlet pressure was below the Weymouth equation's, before recovery
 * @param commitmentGap the most that other on/off choices could save over the horizon, in the model that they were searched
 *     in; absent with no such choice
 * @param search how that search ended; absent with no such choice
 * @param orderCost what the operator's orders add to the cost of the steps planned together; absent with no order, or where
 *     the plans with and without them do not both meet every demand
 * @param relaxedPressuresBar by gas node, before recovery; empty for the scenario method, whose outcomes hold their own
 */
public record SolveReport(
        int rounds,
        double objective,
        double electricityGapPu,
        double gasGapBar,
        @Nullable Double commitmentGap,
        List<Double> relaxedPressuresBar,
        @Nullable Search search,
        @With @Nullable Double orderCost) {

    public enum Search {
        /** No other choices are cheaper by more than the search's tolerance. */
        PROVED,
        /** It used all the work that it is allowed, which is the same on every machine. */
        WORK_LIMIT,
        DEADLINE,
        /** The mixed-integer solver could not be loaded, and a simpler search fell short of a proof. */
        NO_SOLVER;

        /** The name in messages. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public SolveReport(
            int rounds,
            double objective,
            double electricityGapPu,
            double gasGapBar,
            @Nullable Double commitmentGap,
            List<Double> relaxedPressuresBar) {
        this(rounds, objective, electricityGapPu, gasGapBar, commitmentGap, relaxedPressuresBar, null, null);
    }
}
