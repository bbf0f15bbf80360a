package io.leeway.study;

import io.leeway.operation.WindSource;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindModel;
import io.leeway.wind.WindOutlook;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** What a back-test plans for: Leeway's own outcomes of wind, sun and demand, or a baseline's. */
public enum Policy {
    LEEWAY("leeway"),
    /** Takes the forecast as certain. */
    POINT_FORECAST("point-forecast"),
    /** Leeway's distribution of each site, with no correlation between them. */
    INDEPENDENT_SITES("independent-sites"),
    /** Knows the wind, sun and demand that were later metered. */
    PERFECT_FORESIGHT("perfect-foresight"),
    /** Takes as certain the forecast as the latest readings correct it, which is the median of Leeway's model. */
    CORRECTED_FORECAST("corrected-forecast"),
    /** Runs the hubs on the forecast, and gives each site one cap that is safe in every step. */
    FIXED_CAP("fixed-cap"),
    /** Runs the hubs on the forecast as though the network had no limits, and leaves those to limiters. */
    LIMITERS("limiters"),
    /** Plans the hubs for limiters on the corrected forecast, taken as certain. */
    LIMITERS_CORRECTED("limiters-corrected");

    /** Enough for the median of a balanced sample to be right within a small part of its spread. */
    private static final int MEDIAN_SAMPLES = 256;

    private final String label;

    Policy(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Whether it plans for a spread of outcomes. */
    public boolean uncertain() {
        return this == LEEWAY || this == INDEPENDENT_SITES;
    }

    boolean readsMeters() {
        return uncertain() || this == CORRECTED_FORECAST || this == LIMITERS_CORRECTED;
    }

    /** Whether it has limiters, even where the system has none. */
    public boolean needsLimiters() {
        return this == LIMITERS || this == LIMITERS_CORRECTED;
    }

    WindSource wind(EnergySystem system, Hindsight hindsight) {
        return switch (this) {
            case LEEWAY -> WindSource.MODEL;
            case INDEPENDENT_SITES -> WindModel::independentOutlook;
            case POINT_FORECAST, FIXED_CAP, LIMITERS ->
                (model, start, samples) -> certain(system, model.outlook(start, 1), null);
            case PERFECT_FORESIGHT ->
                (model, start, samples) -> certain(system, model.outlook(start, 1), hindsight.availableMw(start));
            case CORRECTED_FORECAST, LIMITERS_CORRECTED ->
                (model, start, samples) -> median(system, model.outlook(start, MEDIAN_SAMPLES));
        };
    }

    private static WindOutlook certain(EnergySystem system, WindOutlook outlook, double @Nullable [] knownMw) {
        double[] mw = knownMw != null
                ? knownMw
                : outlook.sites().stream().mapToDouble(Policy::forecastMw).toArray();
        var rows = Arrays.stream(mw).mapToObj(each -> new double[] {each}).toArray(double[][]::new);
        return outlook.withSamples(new WindSamples(rows, system.solar().sites().size(), List.of()));
    }

    /** The median stands in for a site that has no forecast. */
    static double forecastMw(WindOutlook.Site site) {
        return Objects.requireNonNullElse(site.forecastMw(), site.availableMw().q50());
    }

    private static WindOutlook median(EnergySystem system, WindOutlook outlook) {
        var samples = outlook.samples();
        var rows = IntStream.range(0, samples.sites())
                .mapToObj(site -> median(samples.site(site)))
                .toArray(double[][]::new);
        var demands = samples.demands().stream()
                .map(demand -> new WindSamples.DemandError(demand.point(), median(demand.above())))
                .toList();
        return outlook.withSamples(new WindSamples(rows, system.solar().sites().size(), demands));
    }

    private static double[] median(double[] outcomes) {
        return new double[] {StatUtils.percentile(outcomes, 50)};
    }
}
