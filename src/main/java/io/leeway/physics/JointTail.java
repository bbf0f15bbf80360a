package io.leeway.physics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * The outcomes in which some limit comes closest to being broken, the worst first. Limits are compared by their excess in
 * MW. An outcome near the joint quantile is among the worst of its own limit, so the limits' tails hold all that is needed.
 */
public final class JointTail {
    private final List<Worst> worstFirst;

    private record Worst(int outcome, double excessMw, Limit limit, boolean towardsGrid) {}

    /** Outcomes in which one limit is the worst, with its power flowing one way. */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Group(Limit limit, int[] outcomes) {}

    JointTail(List<Tail> tails, int outcomeCount) {
        var worst = new Worst[outcomeCount];
        for (var tail : tails) {
            tail.forEachKept((outcome, excess, towardsGrid) -> {
                double excessMw = excess * tail.limit().mwPerExcess();
                if (worst[outcome] == null || excessMw > worst[outcome].excessMw) {
                    worst[outcome] = new Worst(outcome, excessMw, tail.limit(), towardsGrid);
                }
            });
        }
        worstFirst = Arrays.stream(worst)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingDouble(each -> -each.excessMw))
                .toList();
    }

    /** The excess at this rank, counted from the worst and no further than the allowance; minus infinity if far off. */
    public double excessMwAt(int rank) {
        return rank < worstFirst.size() ? worstFirst.get(rank).excessMw : Double.NEGATIVE_INFINITY;
    }

    /** The limit that is worst at a rank whose excess is finite. */
    public Limit limitAt(int rank) {
        return worstFirst.get(rank).limit;
    }

    /** The outcomes of about this rank. Where outcomes tie at it, as under a cap, only they count. */
    public List<Group> around(int rank) {
        var near =
                worstFirst.subList(rank - Tail.reach(rank), Math.min(rank + Tail.reach(rank) + 1, worstFirst.size()));
        var tied =
                near.stream().filter(each -> each.excessMw == excessMwAt(rank)).toList();
        record Side(Limit limit, boolean towardsGrid) {}
        return (tied.size() > 1 ? tied : near)
                .stream()
                        .collect(Collectors.groupingBy(
                                each -> new Side(each.limit, each.towardsGrid),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .entrySet()
                        .stream()
                        .map(side -> new Group(
                                side.getKey().limit(),
                                side.getValue().stream()
                                        .mapToInt(Worst::outcome)
                                        .toArray()))
                        .toList();
    }
}
