package io.leeway.wind;

import io.leeway.system.DemandPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The wind, sun and demand of one step, before caps.
 *
 * @param totalMw of the wind sites
 * @param sites the wind sites and then the solar sites
 * @param historyHours steps with a forecast and a usable observation, at the site that has fewest
 * @param rankCorrelation Spearman's, of the sites' forecast errors, in the system's order
 * @param calibration absent until there is enough history to judge
 * @param reasons in plain words, each way in which the model fell back; any of them makes the step degraded
 * @param notes what an operator may want to know, but which does not degrade the step
 * @param demands those that are not taken as exact
 */
public record WindOutlook(
        WindSamples samples,
        Quantiles totalMw,
        List<Site> sites,
        ModelSource source,
        int historyHours,
        List<List<Double>> rankCorrelation,
        @Nullable Calibration calibration,
        List<String> reasons,
        List<String> notes,
        List<Demand> demands) {

    /** With demand taken as exact. */
    public WindOutlook(
            WindSamples samples,
            Quantiles totalMw,
            List<Site> sites,
            ModelSource source,
            int historyHours,
            List<List<Double>> rankCorrelation,
            @Nullable Calibration calibration,
            List<String> reasons,
            List<String> notes) {
        this(samples, totalMw, sites, source, historyHours, rankCorrelation, calibration, reasons, notes, List.of());
    }

    /** In MW, or in Mvar for a reactive part; a feeder's is the total of its bus loads. */
    public record Demand(DemandPoint point, double forecast, Quantiles quantiles, ModelSource source) {}

    /** The forecast is absent when there is none for the step. */
    public record Site(String id, @Nullable Double forecastMw, Quantiles availableMw) {}

    /** The same outcomes, with the errors of demand counted from other loads. */
    public WindOutlook withErrors(List<WindSamples.DemandError> errors) {
        return new WindOutlook(
                samples.withDemands(errors),
                totalMw,
                sites,
                source,
                historyHours,
                rankCorrelation,
                calibration,
                reasons,
                notes,
                demands);
    }

    /** The same step with another wind put in its place, as a baseline does. */
    public WindOutlook withSamples(WindSamples other) {
        return new WindOutlook(
                other,
                Quantiles.ofTotal(other),
                sites,
                source,
                historyHours,
                rankCorrelation,
                calibration,
                reasons,
                notes,
                other.demands().isEmpty() ? List.of() : demands);
    }
}
