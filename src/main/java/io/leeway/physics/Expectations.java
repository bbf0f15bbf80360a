package io.leeway.physics;

import io.leeway.physics.internal.ControllerAction;
import java.util.List;
import lombok.With;

/**
 * Means over the outcomes of one step.
 *
 * @param costCvar95 mean cost of the dearest 5% of outcomes
 * @param siteCurtailmentMwh by site, in the system's order
 * @param startCost the part of the cost that is paid for starting units and moving taps
 * @param peakCost the part that is paid for raising the month's peak of import
 * @param controllers for Leeway's own use
 */
public record Expectations(
        double cost,
        double costCvar95,
        double importMwh,
        double exportMwh,
        double gasMwh,
        double lossMwh,
        double carbonKg,
        @With List<Double> siteCurtailmentMwh,
        double startCost,
        double peakCost,
        @With List<ControllerAction> controllers) {
    public Expectations {
        // Plans that were stored without them have none.
        controllers = controllers == null ? List.of() : controllers;
    }

    public Expectations(
            double cost,
            double costCvar95,
            double importMwh,
            double exportMwh,
            double gasMwh,
            double lossMwh,
            double carbonKg,
            List<Double> siteCurtailmentMwh,
            double startCost,
            double peakCost) {
        this(
                cost,
                costCvar95,
                importMwh,
                exportMwh,
                gasMwh,
                lossMwh,
                carbonKg,
                siteCurtailmentMwh,
                startCost,
                peakCost,
                List.of());
    }

    public Expectations(
            double cost,
            double costCvar95,
            double importMwh,
            double exportMwh,
            double gasMwh,
            double lossMwh,
            double carbonKg,
            List<Double> siteCurtailmentMwh,
            double startCost) {
        this(cost, costCvar95, importMwh, exportMwh, gasMwh, lossMwh, carbonKg, siteCurtailmentMwh, startCost, 0);
    }

    public double curtailmentMwh() {
        return siteCurtailmentMwh.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The mean import of a step of this length, less its mean export. */
    public double netImportMw(double stepHours) {
        return (importMwh - exportMwh) / stepHours;
    }

    public Expectations plusStartCost(double fixed) {
        return plus(fixed, fixed, 0);
    }

    public Expectations plusPeakCost(double fixed) {
        return plus(fixed, 0, fixed);
    }

    /** With a cost that is the same in every outcome, and is neither for a start nor for the peak. */
    public Expectations plusCost(double fixed) {
        return plus(fixed, 0, 0);
    }

    private Expectations plus(double fixed, double forStarts, double forPeak) {
        return new Expectations(
                cost + fixed,
                costCvar95 + fixed,
                importMwh,
                exportMwh,
                gasMwh,
                lossMwh,
                carbonKg,
                siteCurtailmentMwh,
                startCost + forStarts,
                peakCost + forPeak,
                controllers);
    }
}
