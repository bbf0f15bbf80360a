package io.leeway.wind;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.leeway.system.EnergySystem;
import io.leeway.system.WindFleet;
import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.history.Timeline;
import io.leeway.uncertainty.internal.learning.CleanHistory;
import io.leeway.uncertainty.internal.learning.JointFit;
import io.leeway.uncertainty.internal.learning.LearnedLevel;
import io.leeway.uncertainty.internal.learning.TailRecord;
import io.leeway.uncertainty.internal.learning.Window;
import io.leeway.uncertainty.internal.sampling.Copula;
import io.leeway.uncertainty.internal.sources.UncertainInjection;
import io.leeway.uncertainty.internal.sources.Uncertainties;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the history says of wind, sun and demand at one time. A pure function of its arguments, and safe for any thread. */
public final class WindModel {
    /** A forecast is judged by past forecasts of the first of these leads that is no shorter than its own. */
    private static final int[] LEADS_HOURS = {1, 3, 6, 12, 24, 48};

    /** Winds are more alike from site to site than forecast errors are. */
    private static final double UNFORECAST_CORRELATION = 0.9;

    private final Uncertainties uncertain;
    private final WindHistory history;
    private final List<Timeline> timelines;
    private final Window window;
    private final Unfed unfed;
    private final Function<Instant, EnergySystem> plannedAt;

    /** Steps are asked for in order, so few need be remembered. */
    private final Cache<List<Integer>, AtLeads> byLeads = recent(4);

    /** What a site is planned for when its history holds no forecast at all. */
    public enum Unfed {
        /** The system file's forecast, as in a single solve. */
        SYSTEM_FILE,
        /** A wide spread, with a reason, as in the daemon. */
        WIDE_SPREAD
    }

    /** The history with each series read at one lead, and the fits made from it. */
    private final class AtLeads {
        final List<UncertainInjection> injections;
        final CleanHistory clean;
        final List<List<Double>> rankCorrelation;
        private final Cache<CleanHistory.Ages, JointFit> fits = recent(2);

        AtLeads(List<Integer> leads) {
            injections = IntStream.range(0, leads.size())
                    .mapToObj(index -> uncertain.read(index, history::timeline, window, leads.get(index)))
                    .toList();
            clean = new CleanHistory(
                    window, injections.stream().map(UncertainInjection::series).toList());
            rankCorrelation = clean.rankCorrelation(StatedWind.correlation(uncertain.wind()));
        }

        @Nullable
        JointFit fitFor(int target) {
            var ages = clean.agesAt(target);
            return ages.anyLearned()
                    ? fits.get(
                            ages,
                            same -> new JointFit(
                                    clean, ages, uncertain.statedCorrelation(), uncertain.recalibratedSums()))
                    : null;
        }
    }

    private WindModel(
            Uncertainties uncertain,
            WindHistory history,
            Instant now,
            Unfed unfed,
            Function<Instant, EnergySystem> plannedAt) {
        this.uncertain = uncertain;
        this.history = history;
        this.unfed = unfed;
        this.plannedAt = plannedAt;
        timelines = uncertain.historyKeys().stream().map(history::timeline).toList();
        var grid = history.timeGrid();
        window = Window.endingAt(
                grid.index(now),
                timelines.stream().mapToLong(Timeline::noLaterThanFirst).min().orElse(Long.MAX_VALUE),
                grid,
                uncertain.wind().learning());
    }

    /** Of the wind alone. It learns from the steps of the window that have ended by {@code now}, when first needed. */
    public static WindModel fit(WindFleet fleet, WindHistory history, Instant now, Unfed unfed) {
        return new WindModel(Uncertainties.of(fleet), history, now, unfed, start -> {
            throw new IllegalStateException("a model of the wind alone has no demand");
        });
    }

    /**
     * Of a system's wind, sun and demand.
     *
     * @param plannedAt the system with the loads of the step from a start, which the errors of demand are counted from
     */
    public static WindModel fit(
            EnergySystem system,
            WindHistory history,
            Instant now,
            Unfed unfed,
            Function<Instant, EnergySystem> plannedAt) {
        return new WindModel(Uncertainties.of(system, history.keys()), history, now, unfed, plannedAt);
    }

    /** The step from {@code start}, with that many samples. */
    public WindOutlook outlook(Instant start, int samples) {
        return outlook(start, samples, true, StatedWind.SEED);
    }

    /** As {@link #outlook}, but as though everything erred independently. */
    public WindOutlook independentOutlook(Instant start, int samples) {
        return outlook(start, samples, false, StatedWind.SEED);
    }

    WindOutlook outlook(Instant start, int count, boolean correlated, long seed) {
        long index = history.timeGrid().index(start);
        var step = new UncertainInjection.ComingStep(
                start,
                Math.toIntExact(index - window.first()),
                () -> plannedAt.apply(start),
                unfed == Unfed.SYSTEM_FILE);
        var known = byLeads.get(
                timelines.stream().map(timeline -> lead(timeline.get(index))).toList(), AtLeads::new);
        var fit = known.fitFor(step.t());
        List<@Nullable LearnedLevel> levels =
                fit == null ? Collections.nCopies(uncertain.size(), null) : fit.levelsAt(step.t());
        var marginals = IntStream.range(0, uncertain.size())
                .mapToObj(row -> known.injections.get(row).in(step, levels.get(row)))
                .toList();

        double[][] correlation = correlated ? correlation(fit, marginals) : Copula.identity(marginals.size());
        var copula = new Copula(correlation);
        double[][] rows =
                fit == null ? copula.scores(count, seed) : fit.recalibratedScores(copula, count, seed, levels);
        for (int row = 0; row < rows.length; row++) {
            var atScore = marginals.get(row).atScore();
            double[] values = rows[row];
            for (int outcome = 0; outcome < count; outcome++) {
                values[outcome] = atScore.applyAsDouble(values[outcome]);
            }
        }
        var words = new OutlookWords(uncertain, known.injections, known.clean, marginals, levels);
        var samples = samples(rows);
        return new WindOutlook(
                samples,
                Quantiles.ofTotal(samples),
                words.sites(),
                words.source(),
                words.historyHours(),
                known.rankCorrelation,
                fit == null
                        ? null
                        : fit.coverage(uncertain.watchedSum())
                                .map(WindModel::calibration)
                                .orElse(null),
                words.reasons(step, correlation),
                words.notes(fit != null),
                words.demands());
    }

    /** Its values are given up when memory runs short, since a daemon holds megabytes of them for every system that waits. */
    private static <K, V> Cache<K, V> recent(int count) {
        return Caffeine.newBuilder()
                .maximumSize(count)
                .softValues()
                .executor(Runnable::run)
                .build();
    }

    private WindSamples samples(double[][] rows) {
        int sites = uncertain.sites();
        var demands = IntStream.range(sites, rows.length)
                .mapToObj(row -> new WindSamples.DemandError(
                        uncertain.demands().get(row - sites).point(), rows[row]));
        return new WindSamples(Arrays.copyOf(rows, sites), sites - uncertain.windSites(), demands.toList());
    }

    private static Calibration calibration(TailRecord held) {
        return new Calibration(
                held.hours(), 1 - held.belowQ05() - held.aboveQ95(), held.belowQ05(), held.aboveQ95(), held.drift());
    }

    private static int lead(KnownStep step) {
        return Arrays.stream(LEADS_HOURS)
                .filter(lead -> step.forecastCount() > 0 && lead >= step.leadHours(0))
                .findFirst()
                .orElse(LEADS_HOURS[LEADS_HOURS.length - 1]);
    }

    private double[][] correlation(@Nullable JointFit fit, List<UncertainInjection.Marginal> marginals) {
        double[][] errors = fit == null ? uncertain.statedCorrelation() : fit.correlation();
        int wind = uncertain.windSites();
        // Only with no forecast at all: raising some pairs and not others could make the matrix contradict itself.
        double shared = marginals.subList(0, wind).stream().allMatch(site -> site.forecast() == null)
                ? UNFORECAST_CORRELATION
                : 0;
        return Copula.matrix(
                marginals.size(),
                (row, column) -> row < wind ? shared + (1 - shared) * errors[row][column] : errors[row][column]);
    }
}
