package io.leeway.uncertainty.internal.learning;

import io.leeway.uncertainty.internal.math.PairedMoments;
import io.leeway.uncertainty.internal.sampling.Copula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The window's history of every series, each at one lead, with capped steps filled in. */
public final class CleanHistory {
    private static final int RANK_CELLS = 8192;

    /** The sun shines in about half the steps, and a day of it is a day of history. */
    private static final int STEPS_PER_SUNLIT_STEP = 2;

    final Window window;
    final List<ErrorSeries> series;
    private final List<CappedSteps> capped;
    private final Map<ErrorSeries.Kind, Neighbours> neighbours;
    private final int[] usableSteps;

    public CleanHistory(Window window, List<ErrorSeries> series) {
        this.window = window;
        this.series = series;
        capped = IntStream.range(0, series.size())
                .mapToObj(index -> new CappedSteps(series.get(index), index))
                .toList();
        fillCappedSteps();
        neighbours = neighboursByKind();
        usableSteps = series.stream()
                .mapToInt(each ->
                        each.usableSteps() * (each.kind() == ErrorSeries.Kind.SOLAR ? STEPS_PER_SUNLIT_STEP : 1))
                .toArray();
    }

    private Map<ErrorSeries.Kind, Neighbours> neighboursByKind() {
        return series.stream()
                .collect(Collectors.groupingBy(
                        ErrorSeries::kind,
                        Collectors.collectingAndThen(
                                Collectors.toList(), alike -> new Neighbours(alike, window.length()))));
    }

    private void fillCappedSteps() {
        int[] hidden = IntStream.range(0, series.size())
                .filter(index -> capped.get(index).roundsNeeded() > 0)
                .toArray();
        int rounds = Arrays.stream(hidden)
                .map(index -> capped.get(index).roundsNeeded())
                .max()
                .orElse(0);
        for (int round = 0; round < rounds; round++) {
            var others = neighboursByKind();
            for (int index : hidden) {
                capped.get(index)
                        .fit(Objects.requireNonNull(others.get(series.get(index).kind())));
                capped.get(index).draw();
            }
        }
        Arrays.stream(hidden).forEach(index -> capped.get(index).finish());
    }

    public int usableHours(int index) {
        return window.hoursOf(usableSteps[index]);
    }

    /** The weight of what is learned of a series against what the system file states. */
    public double trust(int index) {
        return window.trust(usableSteps[index]);
    }

    /** Spearman's, of the errors of the first series, as many as there are stated correlations for. */
    public List<List<Double>> rankCorrelation(double[][] stated) {
        double[][] ranks = series.stream()
                .limit(stated.length)
                .map(CleanHistory::errorRanks)
                .toArray(double[][]::new);
        return Arrays.stream(correlation(ranks, (row, column) -> Copula.rankCorrelation(stated[row][column])))
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }

    /** Mid-ranks from a fine histogram, which needs no sort. */
    private static double[] errorRanks(ErrorSeries site) {
        int[] cells = new int[site.length()];
        int[] below = new int[RANK_CELLS + 1];
        for (int t = 0; t < cells.length; t++) {
            double error = site.scale().toLevel(site.observed(t)) - site.scale().toLevel(site.forecast(t));
            cells[t] = Double.isNaN(error)
                    ? -1
                    : (int) (RANK_CELLS * (1 + error / (1 + Math.abs(error))) / 2 * (1 - 1e-9));
            below[cells[t] + 1] += cells[t] < 0 ? 0 : 1;
        }
        for (int cell = 1; cell < below.length; cell++) {
            below[cell] += below[cell - 1];
        }
        double[] ranks = new double[cells.length];
        Arrays.setAll(ranks, t -> cells[t] < 0 ? Double.NaN : below[cells[t]] + below[cells[t] + 1]);
        return ranks;
    }

    /** Of each pair of rows over the steps that both have, giving way to the stated value where those are few. */
    double[][] correlation(double[][] rows, Copula.Entry stated) {
        return Copula.matrix(rows.length, (row, column) -> {
            var pair = PairedMoments.of(rows[row], rows[column], 0);
            double trust = window.trust(pair.count()
                    * (series.get(row).kind() == ErrorSeries.Kind.SOLAR
                                    || series.get(column).kind() == ErrorSeries.Kind.SOLAR
                            ? STEPS_PER_SUNLIT_STEP
                            : 1));
            return trust * pair.correlation() + (1 - trust) * stated.at(row, column);
        });
    }

    CappedSteps capped(int index) {
        return capped.get(index);
    }

    Neighbours neighbours(int index) {
        return Objects.requireNonNull(neighbours.get(series.get(index).kind()));
    }

    /** The steps from the latest observation of a series to a coming step; zero if that step cannot be learned. */
    int age(int index, int target) {
        int latest = series.get(index).latestBefore(target);
        return trust(index) == 0 || latest < 0 || Double.isNaN(series.get(index).forecast(target))
                ? 0
                : target - latest;
    }

    /** The same from the latest observation of any series of its kind. */
    int kindAge(int index, int target) {
        return target
                - series.stream()
                        .filter(other -> other.kind() == series.get(index).kind())
                        .mapToInt(other -> other.latestBefore(target))
                        .max()
                        .orElseThrow();
    }

    /** All that a fit for a coming step depends on: steps with the same ages share one. */
    public Ages agesAt(int target) {
        return new Ages(
                IntStream.range(0, series.size())
                        .mapToObj(index -> window.fittedAge(age(index, target)))
                        .toList(),
                IntStream.range(0, series.size())
                        .mapToObj(index -> age(index, target) == 0 ? 0 : window.fittedAge(kindAge(index, target)))
                        .toList());
    }

    /** By series: the age of its own latest observation and of its kind's, both zero where it is not learned. */
    public record Ages(List<Integer> own, List<Integer> ofKind) {
        public boolean anyLearned() {
            return own.stream().anyMatch(age -> age > 0);
        }
    }
}
