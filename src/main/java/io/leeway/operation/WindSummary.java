package io.leeway.operation;

import io.leeway.wind.Calibration;
import io.leeway.wind.ModelSource;
import io.leeway.wind.Quantiles;
import io.leeway.wind.WindOutlook;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link WindOutlook} without its samples.
 *
 * @param outcomes how many samples it had, or zero if that is not known
 */
public record WindSummary(
        Quantiles totalMw,
        List<WindOutlook.Site> sites,
        ModelSource source,
        int historyHours,
        List<List<Double>> rankCorrelation,
        @Nullable Calibration calibration,
        List<String> notes,
        List<WindOutlook.Demand> demands,
        int outcomes) {

    public WindSummary {
        // Summaries that were stored without demands have none.
        demands = demands == null ? List.of() : demands;
    }

    public WindSummary(
            Quantiles totalMw,
            List<WindOutlook.Site> sites,
            ModelSource source,
            int historyHours,
            List<List<Double>> rankCorrelation,
            @Nullable Calibration calibration,
            List<String> notes) {
        this(totalMw, sites, source, historyHours, rankCorrelation, calibration, notes, List.of());
    }

    public WindSummary(
            Quantiles totalMw,
            List<WindOutlook.Site> sites,
            ModelSource source,
            int historyHours,
            List<List<Double>> rankCorrelation,
            @Nullable Calibration calibration,
            List<String> notes,
            List<WindOutlook.Demand> demands) {
        this(totalMw, sites, source, historyHours, rankCorrelation, calibration, notes, demands, 0);
    }

    public static WindSummary of(WindOutlook wind) {
        return new WindSummary(
                wind.totalMw(),
                wind.sites(),
                wind.source(),
                wind.historyHours(),
                wind.rankCorrelation(),
                wind.calibration(),
                wind.notes(),
                wind.demands(),
                wind.samples().count());
    }

    public long sitesWithForecast() {
        return sites.stream().filter(site -> site.forecastMw() != null).count();
    }
}
