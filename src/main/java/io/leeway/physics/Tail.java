package io.leeway.physics;

import io.leeway.physics.internal.risk.Gauge;
import io.leeway.physics.internal.risk.Selection;
import io.leeway.physics.internal.sweep.FlowBatch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The outcomes in which one limit comes closest to being broken, and a count of those in which it is.
 *
 * @deprecated Plumbing of Leeway's own; callers want {@code Replay.assess} or {@code PowerFlow}.
 */
@Deprecated(since = "0.3.0")
public final class Tail {

    /** More neighbours would blur a quantile's slope without steadying it. */
    private static final int MOST_NEIGHBOURS = 256;

    /** The first batch sets a gate that lets this many times the outcomes needed pass, and a few more, so that enough do. */
    private static final double GATE_FACTOR = 1.3;

    private static final int GATE_EXTRA = 6;

    private final Limit limit;
    private final Gauge gauge;
    private final int outcomeCount;
    private final int keep;
    private final boolean exploring;
    private final boolean mayGuess;
    private final double brokenAbove;
    private double keptAbove;
    private boolean gateGuessed;

    /** Where only the first batch was looked at, its size; otherwise zero. */
    private int thinnedTo;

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

    /**
     * An empty tail.
     *
     * @param deepest it keeps enough outcomes for any quantile up to this share
     * @param exploring every limit gets a quantile, but one that is far off only a rough one, and is taken as never broken
     * @param mayGuess whether the first batch may set the gate; see {@link #keptEnough}
     */
    Tail(Limit limit, double deepest, int outcomeCount, boolean exploring, boolean mayGuess) {
        this.limit = limit;
        gauge = limit.gauge;
        this.outcomeCount = outcomeCount;
        this.exploring = exploring;
        this.mayGuess = mayGuess;
        int allowed = (int) (deepest * outcomeCount);
        keep = allowed + reach(allowed) + 1;
        brokenAbove = gauge.measureOf(Limit.TOLERANCE);
        keptAbove = exploring ? Double.NEGATIVE_INFINITY : gauge.measureOf(-gauge.watchedRoom());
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

    /** False once the first batch has shown it to be too far off to matter, and for a batch that is plainly so. */
    boolean wants(FlowBatch batch) {
        return thinnedTo == 0 && !gauge.staysBelow(Math.min(brokenAbove, keptAbove), batch);
    }

    /** False in the rare case that a guessed gate let too few pass. The replay must then be run again without guesses. */
    boolean keptEnough() {
        return !gateGuessed || size >= keep;
    }

    /** {@code passing} is scratch, of the lanes' length. */
    void add(double[] measure, FlowBatch batch, int firstOutcome, int count, boolean[] anyBroken, int[] passing) {
        if (firstOutcome == 0 && count < outcomeCount && mayGuess) {
            judgeFirstBatch(measure, count, passing);
        }
        double gate = Math.min(brokenAbove, keptAbove);
        int passed = 0;
        for (int lane = 0; lane < count; lane++) {
            // By the sign bit, since a branch here is mispredicted too often.
            passing[passed] = lane;
            passed += (int) (Double.doubleToRawLongBits(gate - measure[lane]) >>> 63);
        }
        for (int at = 0; at < passed; at++) {
            int lane = passing[at];
            if (measure[lane] > brokenAbove) {
                broken++;
                excessSum += gauge.excessOf(measure[lane]);
                anyBroken[firstOutcome + lane] = true;
            }
            if (measure[lane] > keptAbove) {
                keep(measure[lane], gauge.towardsGrid(batch, lane) ? ~(firstOutcome + lane) : firstOutcome + lane);
            }
        }
    }

    /** The leading outcomes are a balanced sample by themselves, so they tell where the tail begins. */
    private void judgeFirstBatch(double[] measure, int count, int[] scratch) {
        double least = measure[0];
        double most = measure[0];
        for (int lane = 1; lane < count; lane++) {
            least = measure[lane] < least ? measure[lane] : least;
            most = measure[lane] > most ? measure[lane] : most;
        }
        if (exploring && most + (most - least) < gauge.measureOf(-Limit.TOLERANCE)) {
            thinnedTo = count;
        }
        int rank = (int) (GATE_FACTOR * keep * count / outcomeCount) + GATE_EXTRA;
        if (rank < count && most > keptAbove) {
            double[] sorted = Arrays.copyOf(measure, count);
            Selection.largestFirst(sorted, scratch, 0, count, rank);
            if (Math.nextDown(sorted[rank]) > keptAbove) {
                keptAbove = Math.nextDown(sorted[rank]);
                gateGuessed = thinnedTo == 0;
            }
        }
    }

    /** The excess at this rank, counted from the worst and no further than the allowance; minus infinity if far off. */
    public synchronized double excessAt(int rank) {
        int own = ownRank(rank);
        if (own >= size) {
            return Double.NEGATIVE_INFINITY;
        }
        Selection.largestFirst(measures, outcomes, 0, size, own);
        return gauge.excessOf(measures[own]);
    }

    private int ownRank(int rank) {
        return thinnedTo == 0 ? rank : (int) ((long) rank * thinnedTo / outcomeCount);
    }

    /** Needs a finite {@link #excessAt}. Where outcomes tie at the rank, as under a cap, only they are neighbours. */
    public synchronized Quantile quantile(int rankOfAll) {
        double excess = excessAt(rankOfAll);
        int rank = ownRank(rankOfAll);
        int[] near = Selection.neighbours(measures, outcomes, size, rank, reach(rank));
        var away = new int[near.length];
        var towards = new int[near.length];
        int awayCount = 0;
        int towardsCount = 0;
        for (int at : near) {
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

    /** Of a limit that was thinned, none. */
    synchronized void forEachKept(Visitor visitor) {
        for (int at = 0; at < size && thinnedTo == 0; at++) {
            visitor.visit(
                    outcomes[at] < 0 ? ~outcomes[at] : outcomes[at], gauge.excessOf(measures[at]), outcomes[at] < 0);
        }
    }

    /** How many outcomes on each side of a rank count as its neighbours. */
    static int reach(int rank) {
        return Math.min(Math.min(rank, MOST_NEIGHBOURS), Math.max(4, rank / 3));
    }

    private void keep(double measure, int outcome) {
        if (size == measures.length) {
            if (size >= 3 * keep) {
                Selection.largestFirst(measures, outcomes, 0, size, keep - 1);
                keptAbove = measures[keep - 1];
                size = keep;
            } else {
                measures = Arrays.copyOf(measures, gateGuessed ? 3 * keep : Math.min(3 * keep, 32 + 4 * size));
                outcomes = Arrays.copyOf(outcomes, measures.length);
            }
        }
        measures[size] = measure;
        outcomes[size++] = outcome;
    }
}
