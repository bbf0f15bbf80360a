package io.leeway.physics;

import io.leeway.physics.internal.risk.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The outcomes in which some limit comes closest to being broken. Limits are compared by their excess in MW. An outcome
 * near the joint quantile is among the worst of its own limit, so the limits' tails hold all that is needed.
 *
 * @deprecated Plumbing of Leeway's own; callers want {@code Replay.assess} or {@code PowerFlow}.
 */
@Deprecated(since = "0.3.0")
public final class JointTail {
    private final List<Tail> tails;
    private final int unranked;

    /** By outcome: twice the place of its worst limit, plus one if that limit's power flows towards the grid. */
    private final int[] worstSide;

    /** The outcomes that some tail kept, each with its worst excess, in no lasting order. */
    private final int[] outcomes;

    private final double[] excessMw;

    /** Outcomes in which one limit is the worst, with its power flowing one way. */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Group(Limit limit, int[] outcomes) {}

    /** {@code unranked} outcomes count as broken, though they pass no limit. They take the worst ranks. */
    JointTail(List<Tail> tails, int outcomeCount, int unranked) {
        this.tails = tails;
        this.unranked = unranked;
        worstSide = new int[outcomeCount];
        var worstMw = new double[outcomeCount];
        Arrays.fill(worstMw, Double.NEGATIVE_INFINITY);
        for (int place = 0; place < tails.size(); place++) {
            int side = 2 * place;
            double mwPerExcess = tails.get(place).limit().mwPerExcess();
            tails.get(place).forEachKept((outcome, excess, towardsGrid) -> {
                if (excess * mwPerExcess > worstMw[outcome]) {
                    worstMw[outcome] = excess * mwPerExcess;
                    worstSide[outcome] = towardsGrid ? side + 1 : side;
                }
            });
        }
        var kept = new int[outcomeCount];
        int size = 0;
        for (int outcome = 0; outcome < outcomeCount; outcome++) {
            if (worstMw[outcome] > Double.NEGATIVE_INFINITY) {
                worstMw[size] = worstMw[outcome];
                kept[size++] = outcome;
            }
        }
        outcomes = Arrays.copyOf(kept, size);
        excessMw = Arrays.copyOf(worstMw, size);
    }

    /** The excess at this rank, counted from the worst and no further than the allowance; minus infinity if far off. */
    public synchronized double excessMwAt(int rankOfAll) {
        int rank = Math.max(0, rankOfAll - unranked);
        if (rank >= outcomes.length) {
            return Double.NEGATIVE_INFINITY;
        }
        Selection.largestFirst(excessMw, outcomes, 0, outcomes.length, rank);
        return excessMw[rank];
    }

    /** The outcomes of about a rank whose excess is finite. Where outcomes tie at it, as under a cap, only they count. */
    public synchronized List<Group> around(int rankOfAll) {
        excessMwAt(rankOfAll);
        int rank = Math.max(0, rankOfAll - unranked);
        var bySide = new TreeMap<Integer, IntStream.Builder>();
        for (int at : Selection.neighbours(excessMw, outcomes, outcomes.length, rank, Tail.reach(rank))) {
            bySide.computeIfAbsent(worstSide[outcomes[at]], side -> IntStream.builder())
                    .add(outcomes[at]);
        }
        return bySide.entrySet().stream()
                .map(side -> new Group(
                        tails.get(side.getKey() / 2).limit(),
                        side.getValue().build().toArray()))
                .toList();
    }
}
