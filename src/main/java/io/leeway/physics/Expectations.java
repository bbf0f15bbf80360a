package io.leeway.physics;

import java.util.List;

/**
 * Means over the wind for one hour.
 *
 * @param costCvar95 mean cost of the dearest 5% of outcomes
 * @param siteCurtailmentMwh by site, in the system's order
 */
public record Expectations(
        double cost,
        double costCvar95,
        double importMwh,
        double exportMwh,
        double gasMwh,
        double lossMwh,
        double carbonKg,
        List<Double> siteCurtailmentMwh) {

    public double curtailmentMwh() {
        return siteCurtailmentMwh.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Adds a cost that does not depend on the wind. */
    public Expectations plusCost(double fixed) {
        return new Expectations(
                cost + fixed, costCvar95 + fixed, importMwh, exportMwh, gasMwh, lossMwh, carbonKg, siteCurtailmentMwh);
    }
}
