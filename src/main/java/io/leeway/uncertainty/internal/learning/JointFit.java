package io.leeway.uncertainty.internal.learning;

import io.leeway.uncertainty.internal.math.LeastSquares;
import io.leeway.uncertainty.internal.math.PairedMoments;
import io.leeway.uncertainty.internal.sampling.Copula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What history says of all series together, for the coming steps whose latest observations have the same ages. */
public final class JointFit {
    /** With very little history the allowance for fitting would otherwise grow without bound. */
    private static final double MOST_OPTIMISM = 0.3;

    private final CleanHistory history;
    private final List<@Nullable SeriesFit> fits = new ArrayList<>();

    /** By series: how many times its usual size an error is expected to be, in any step. */
    private final IntToDoubleFunction[] spells;

    private final double[][] correlation;
    private final List<Sum> sums = new ArrayList<>();
    private final double allowance;

    /** A weighted sum of the series' powers, and how its tails have really been. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sum(double[] weights, Recalibration recalibration) {}

    /**
     * At least one series must be learned at these ages.
     *
     * @param stated the correlation that holds where history is short
     * @param sumWeights the sums whose tails are kept true; where they conflict, a later one has the say
     */
    public JointFit(CleanHistory history, CleanHistory.Ages ages, double[][] stated, List<double[]> sumWeights) {
        this.history = history;
        int count = history.series.size();
        double[][] scores = new double[count][];
        for (int index = 0; index < count; index++) {
            int age = ages.own().get(index);
            var fit = age > 0 ? new SeriesFit(history, index, age, ages.ofKind().get(index)) : null;
            fits.add(fit);
            scores[index] = fit == null ? gaps(history.window.length()) : fit.scores.clone();
        }
        spells = new IntToDoubleFunction[count];
        Arrays.fill(spells, (IntToDoubleFunction) t -> 1);
        if (history.window.conditional()) {
            Arrays.stream(ErrorSeries.Kind.values()).forEach(kind -> takeOutSpells(kind, scores, ages));
        }
        correlation = history.correlation(scores, (row, column) -> stated[row][column]);

        int age = ages.ofKind().stream()
                .filter(each -> each > 0)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        double[] whole = gaps(history.window.length());
        for (double[] weights : sumWeights) {
            if (IntStream.range(0, count).anyMatch(index -> weights[index] != 0 && fits.get(index) != null)) {
                whole = scoresOfSum(weights, scores);
                sums.add(new Sum(weights, new Recalibration(whole, age, history.window)));
            }
        }
        allowance = history.window.conditional() ? allowanceForFitting(whole) : 1;
    }

    private static double[] gaps(int length) {
        double[] none = new double[length];
        Arrays.fill(none, Double.NaN);
        return none;
    }

    private void takeOutSpells(ErrorSeries.Kind kind, double[][] scores, CleanHistory.Ages ages) {
        int[] alike = IntStream.range(0, scores.length)
                .filter(index ->
                        fits.get(index) != null && history.series.get(index).kind() == kind)
                .toArray();
        if (alike.length == 0) {
            return;
        }
        var volatility = new Volatility(
                Arrays.stream(alike).mapToObj(index -> scores[index]).toArray(double[][]::new),
                ages.ofKind().get(alike[0]),
                history.window);
        for (int place = 0; place < alike.length; place++) {
            int row = place;
            spells[alike[place]] = t -> volatility.factor(row, t);
            double[] own = scores[alike[place]];
            for (int t = 0; t < own.length; t++) {
                own[t] /= volatility.factor(row, t);
            }
        }
    }

    /** The series' scores, weighted by how much power each could move, and scaled to unit variance. */
    private double[] scoresOfSum(double[] sumWeights, double[][] scores) {
        int[] members = IntStream.range(0, scores.length)
                .filter(index -> sumWeights[index] != 0 && fits.get(index) != null)
                .toArray();
        double[][] swings = Arrays.stream(members)
                .mapToObj(index -> Objects.requireNonNull(fits.get(index)).swingsMw)
                .toArray(double[][]::new);
        double[] totals = new double[scores[0].length];
        double[] weights = new double[scores.length];
        for (int t = 0; t < totals.length; t++) {
            double sum = 0;
            double variance = 0;
            for (int member = 0; member < members.length; member++) {
                int index = members[member];
                weights[index] = sumWeights[index] * swings[member][t];
                sum += weights[index] * CappedSteps.orZero(scores[index][t]);
            }
            for (int index : members) {
                variance += weights[index] * LeastSquares.dot(correlation[index], weights);
            }
            totals[t] = variance > 1e-12 ? sum / Math.sqrt(variance) : Double.NaN;
        }
        return totals;
    }

    /**
     * A model errs more on new steps than on those it was fitted to. This is Akaike's final prediction error, with the
     * steps discounted because their errors persist.
     */
    private static double allowanceForFitting(double[] totals) {
        double rho =
                Math.max(0, Math.min(0.95, PairedMoments.of(totals, totals, 1).correlation()));
        double independentSteps = PairedMoments.of(totals, totals, 0).count() * (1 - rho) / (1 + rho);
        double optimism = Math.min(MOST_OPTIMISM, ErrorRegression.FEATURES / independentSteps);
        return Math.sqrt((1 + optimism) / (1 - optimism));
    }

    /** By series, for a step whose ages are this fit's; absent where it is not learned. */
    public List<@Nullable LearnedLevel> levelsAt(int target) {
        var levels = new ArrayList<@Nullable LearnedLevel>();
        for (int index = 0; index < fits.size(); index++) {
            var fit = fits.get(index);
            levels.add(fit == null ? null : fit.coming(target, allowance * spells[index].applyAsDouble(target)));
        }
        return levels;
    }

    /** Scores in which each sum has the tails that it has really had. The leading ones are the same however many are drawn. */
    public double[][] recalibratedScores(Copula copula, int count, long seed, List<@Nullable LearnedLevel> levels) {
        if (!history.window.conditional()) {
            return copula.scores(count, seed);
        }
        int drawn = sums.size() > 1 ? Math.max(count, Recalibration.OUTCOMES_MEASURED) : count;
        double[][] scores = copula.scores(drawn, seed);
        recalibrate(copula, scores, levels);
        return drawn == count
                ? scores
                : Arrays.stream(scores).map(row -> Arrays.copyOf(row, count)).toArray(double[][]::new);
    }

    private void recalibrate(Copula copula, double[][] scores, List<@Nullable LearnedLevel> levels) {
        for (int at = 0; at < sums.size(); at++) {
            var sum = sums.get(at);
            double[] weights = new double[levels.size()];
            double trust = 0;
            for (int index = 0; index < weights.length; index++) {
                var level = levels.get(index);
                if (level != null && sum.weights[index] != 0) {
                    weights[index] = sum.weights[index] * level.swingMw();
                    trust = Math.max(trust, level.trust());
                }
            }
            double trusted = trust;
            boolean stillNormal = at == 0;
            copula.reshape(
                    scores,
                    weights,
                    sampled -> stillNormal
                            ? sum.recalibration.shape(trusted)
                            : sum.recalibration.shapeFrom(sampled, trusted));
        }
    }

    public double[][] correlation() {
        return correlation;
    }

    /** How the quantiles of one of the sums have held lately; absent until enough of it can be judged. */
    public Optional<TailRecord> coverage(double[] sumWeights) {
        int[] members = IntStream.range(0, fits.size())
                .filter(index -> sumWeights[index] != 0 && fits.get(index) != null)
                .toArray();
        // The replay judges the learned model, so it says nothing while the system file's has the larger say.
        if (Arrays.stream(members).noneMatch(index -> history.trust(index) >= 0.5)) {
            return Optional.empty();
        }
        double drift = Volatility.drift(
                Arrays.stream(members)
                        .mapToObj(index -> Objects.requireNonNull(fits.get(index)).misses)
                        .toList(),
                history.window);
        return sums.stream()
                .filter(sum -> Arrays.equals(sum.weights, sumWeights))
                .findFirst()
                .flatMap(sum -> sum.recalibration.coverage(drift));
    }
}
