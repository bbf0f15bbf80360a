package io.leeway.wind;

import io.leeway.uncertainty.internal.learning.CleanHistory;
import io.leeway.uncertainty.internal.learning.LearnedLevel;
import io.leeway.uncertainty.internal.sampling.Copula;
import io.leeway.uncertainty.internal.sources.ErringDemand;
import io.leeway.uncertainty.internal.sources.UncertainInjection;
import io.leeway.uncertainty.internal.sources.Uncertainties;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that an outlook says of one step besides its samples. Each list is in the order of the copula. */
record OutlookWords(
        Uncertainties uncertain,
        List<UncertainInjection> injections,
        CleanHistory history,
        List<UncertainInjection.Marginal> marginals,
        List<@Nullable LearnedLevel> levels) {
    List<WindOutlook.Site> sites() {
        return IntStream.range(0, uncertain.sites())
                .mapToObj(row -> new WindOutlook.Site(
                        injections.get(row).label(),
                        marginals.get(row).forecast(),
                        Quantiles.of(marginals.get(row).quantile())))
                .toList();
    }

    List<WindOutlook.Demand> demands() {
        return IntStream.range(uncertain.sites(), uncertain.size())
                .mapToObj(row -> new WindOutlook.Demand(
                        demand(row).point(),
                        Objects.requireNonNull(marginals.get(row).forecast()),
                        Quantiles.of(marginals.get(row).quantile()),
                        sourceOf(DoubleStream.of(trustNow(row)))))
                .toList();
    }

    private ErringDemand demand(int row) {
        return uncertain.demands().get(row - uncertain.sites());
    }

    /** The model's own source and history are those of the wind sites, or with none, of all that is metered. */
    private IntStream watched() {
        return uncertain.windSites() > 0 ? IntStream.range(0, uncertain.windSites()) : metered();
    }

    private IntStream metered() {
        return IntStream.range(0, uncertain.size())
                .filter(row -> row < uncertain.sites() || demand(row).metered());
    }

    /** A solar site is not learned at night, which is no change of source. */
    ModelSource source() {
        return sourceOf(watched().mapToDouble(row -> row < uncertain.windSites() ? trustNow(row) : history.trust(row)));
    }

    private double trustNow(int row) {
        var level = levels.get(row);
        return level == null ? 0 : level.trust();
    }

    private static ModelSource sourceOf(DoubleStream trusts) {
        var range = trusts.summaryStatistics();
        return range.getMax() <= 0
                ? ModelSource.SYSTEM_FILE
                : range.getMin() == 1 ? ModelSource.LEARNED : ModelSource.BLENDED;
    }

    int historyHours() {
        return watched().map(history::usableHours).min().orElse(0);
    }

    List<String> reasons(UncertainInjection.ComingStep step, double[][] correlation) {
        var reasons = new ArrayList<String>();
        for (int row = 0; row < uncertain.sites(); row++) {
            if (marginals.get(row).forecast() == null) {
                reasons.add(
                        injections.get(row).label()
                                + (row < uncertain.windSites()
                                        ? ": no wind forecast for this hour, so it is planned for a wide spread of wind"
                                        : ": no solar forecast for this step, so it is planned for anything up to a clear sky"));
            }
        }
        injections.forEach(
                each -> each.fallbackIn(step).ifPresent(fallback -> reasons.add(each.label() + ": " + fallback)));
        injections.stream()
                .filter(UncertainInjection::stuck)
                .forEach(
                        stuck -> reasons.add(
                                stuck.label()
                                        + ": the observations repeat one value against the forecast, so the sensor is taken as stuck and ignored"));
        if (new Copula(Copula.matrix(uncertain.windSites(), (row, column) -> correlation[row][column])).repaired()) {
            reasons.add("the wind sites' correlations contradict each other, and were repaired");
        }
        return List.copyOf(reasons);
    }

    /** History is short only if there is some to learn from. */
    List<String> notes(boolean learned) {
        return Stream.concat(
                        metered()
                                .filter(row -> learned && history.trust(row) < 1)
                                .mapToObj(row -> injections.get(row).label()
                                        + ": too little history so far, so the system file's error still counts"),
                        injections.stream()
                                .filter(UncertainInjection::forecastsItself)
                                .map(
                                        each -> each.label()
                                                + ": no heat load is fed, so it is forecast from the temperature and the history"))
                .toList();
    }
}
