package io.leeway.physics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The outcomes in which one limit comes closest to being broken, and a count of those in which it is. */
public final class Tail {
    /** Outcomes with more room than this are of no interest to an optimiser that takes small steps. */
    private static final double WATCHED_SHARE = 0.25;

    private static final double WATCHED_PU = 0.02;
    private static final int MOST_NEIGHBOURS = 256;

    private final Limit limit;
    private final int keep;
    private final double brokenAbove;
    private double keptAbove;
    private double[] measures = new double[0];
    private int[] outcomes = new int[0];
    private int size;
    private int broken;
    private double excessSum;

    /**
     * The excess that a given number of outcomes pass, and the outcomes of about that rank, by the direction in which
     * a line's power flows in them.
     */
    public record Quantile(double excess, List<int[]> neighbours) {}

    /** It keeps enough outcomes for any quantile up to the share {@code deepest}. */
    Tail(Limit limit, double deepest, int outcomeCount, boolean evenIfFar) {
        this.limit = limit;
        int allowed = (int) (deepest * outcomeCount);
        keep = allowed + reach(allowed) + 1;
        brokenAbove = limit.measureOf(Limit.TOLERANCE);
        keptAbove = evenIfFar
                ? Double.NEGATIVE_INFINITY
                : limit.measureOf(limit.isVoltage() ? -WATCHED_PU : -WATCHED_SHARE);
    }

    public Limit limit() {
        return limit;
    }

    public int brokenCount() {
        return broken;
    }

    double excessSum() {
        return excessSum;
    }

    void add(double[] measure, FlowBatch batch, int firstOutcome, int count, boolean[] anyBroken) {
        double gate = Math.min(brokenAbove, keptAbove);
        for (int lane = 0; lane < count; lane++) {
            if (measure[lane] > gate) {
                if (measure[lane] > brokenAbove) {
                    broken++;
                    excessSum += limit.excessOf(measure[lane]);
                    anyBroken[firstOutcome + lane] = true;
                }
                if (measure[lane] > keptAbove) {
                    keep(
                            measure[lane],
                            limit.flowsTowardsGrid(batch, lane) ? ~(firstOutcome + lane) : firstOutcome + lane);
                }
            }
        }
    }

    /** The excess at this rank, counted from the worst and no further than the allowance; minus infinity if far off. */
    public synchronized double excessAt(int rank) {
        if (rank >= size) {
            return Double.NEGATIVE_INFINITY;
        }
        Selection.largestFirst(measures, outcomes, 0, size, rank);
        return limit.excessOf(measures[rank]);
    }

    /** Needs a finite {@link #excessAt}. Where outcomes tie at the rank, as under a cap, only they are neighbours. */
    public synchronized Quantile quantile(int rank) {
        double excess = excessAt(rank);
        int first = rank - reach(rank);
        int last = Math.min(rank + reach(rank), size - 1);
        if (first < rank) {
            Selection.largestFirst(measures, outcomes, 0, rank, first);
        }
        if (last > rank) {
            Selection.largestFirst(measures, outcomes, rank + 1, size, last);
        }
        int ties = 0;
        for (int at = first; at <= last; at++) {
            ties += measures[at] == measures[rank] ? 1 : 0;
        }
        var away = new int[last - first + 1];
        var towards = new int[away.length];
        int awayCount = 0;
        int towardsCount = 0;
        for (int at = first; at <= last; at++) {
            if (ties > 1 && measures[at] != measures[rank]) {
                continue;
            }
            if (outcomes[at] < 0) {
                towards[towardsCount++] = ~outcomes[at];
            } else {
                away[awayCount++] = outcomes[at];
            }
        }
        return new Quantile(
                excess,
                Stream.of(Arrays.copyOf(away, awayCount), Arrays.copyOf(towards, towardsCount))
                        .filter(group -> group.length > 0)
                        .toList());
    }

    /** Told of one kept outcome: its number, its excess, and whether a line's power flows towards the grid in it. */
    interface Visitor {
        void visit(int outcome, double excess, boolean towardsGrid);
    }

    synchronized void forEachKept(Visitor visitor) {
        for (int at = 0; at < size; at++) {
            visitor.visit(
                    outcomes[at] < 0 ? ~outcomes[at] : outcomes[at], limit.excessOf(measures[at]), outcomes[at] < 0);
        }
    }

    /** How many outcomes on each side of a rank count as its neighbours. */
    static int reach(int rank) {
        return Math.min(Math.min(rank, MOST_NEIGHBOURS), Math.max(4, rank / 3));
    }

    private void keep(double measure, int outcome) {
        if (size == measures.length) {
            if (size >= 2 * keep) {
                Selection.largestFirst(measures, outcomes, 0, size, keep - 1);
                keptAbove = measures[keep - 1];
                size = keep;
            } else {
                measures = Arrays.copyOf(measures, Math.min(2 * keep, 64 + 4 * size));
                outcomes = Arrays.copyOf(outcomes, measures.length);
            }
        }
        measures[size] = measure;
        outcomes[size++] = outcome;
    }
}
