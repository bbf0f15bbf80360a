package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.firm.local.ChanceConstraint;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.Scales;
import java.util.Map;

/**
 * Weighs cost against violation in one step of one round. A violation is priced at twice what removing it costs, which
 * is enough to be worth removing and not so much that a good step is refused for a second-order error.
 */
record Merit(Forecast forecast, Scales scales) {
    private static final double NEGLIGIBLE_SHARE = 3e-3;

    /** What the cone program expects of its step, with the shadow price of each limit that it knew. */
    record Forecast(double cost, Map<ChanceConstraint, Double> violationsMw, Map<ChanceConstraint, Double> prices) {}

    double of(OperatingPoint point) {
        return point.cost() + penalty(point.violationsMw);
    }

    double expected() {
        return forecast.cost() + penalty(forecast.violationsMw());
    }

    /** Whether the point has violations and the step would leave none. */
    boolean mends(OperatingPoint point) {
        return !point.holds() && forecast.violationsMw().isEmpty();
    }

    /** The part of the step's gain that only shaves a violation which cannot be removed. */
    double negligibleGain(OperatingPoint point) {
        return Math.min(Math.max(of(point) - expected(), 0), NEGLIGIBLE_SHARE * penalty(forecast.violationsMw()));
    }

    private double penalty(Map<ChanceConstraint, Double> violationsMw) {
        double priced = 0;
        double largest = 0;
        for (var violation : violationsMw.entrySet()) {
            priced += Math.min(2 * forecast.prices().getOrDefault(violation.getKey(), 0.0), scales.limitPenalty())
                    * violation.getValue();
            largest = Math.max(largest, violation.getValue());
        }
        return priced + scales.price() * largest;
    }
}
