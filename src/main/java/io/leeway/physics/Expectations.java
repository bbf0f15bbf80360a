package io.leeway.physics;

import java.util.List;

/**
 * Means over the outcomes of one step.
 *
 * @param costCvar95 mean cost of the dearest 5% of outcomes
 * @param siteCurtailmentMwh by site, in the system's order
 * @param startCost the part of the cost that is paid for starting CHPs and moving taps
 */
public record Expectations(
        double cost,
        double costCvar95,
        double importMwh,
        double exportMwh,
        double gasMwh,
        double lossMwh,
        double carbonKg,
        List<Double> siteCurtailmentMwh,
        double startCost) {

    public double curtailmentMwh() {
        return siteCurtailmentMwh.stream().mapToDouble(Double::doubleValue).sum();
    }

    public Expectations plusStartCost(double fixed) {
        return new Expectations(
                cost + fixed,
                costCvar95 + fixed,
                importMwh,
                exportMwh,
                gasMwh,
                lossMwh,
                carbonKg,
                siteCurtailmentMwh,
                startCost + fixed);
    }
}
