package io.leeway.dispatch.internal.firm.local;

import io.leeway.physics.Limit;
import io.leeway.physics.Sensitivity;
import io.leeway.physics.Tail;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A chance constraint as a linear row: the quantile of a limit's excess and its slope in each control, in MW. */
@SuppressWarnings("ArrayRecordComponent") // Slopes are summed in hot loops and never compared.
public record LimitRow(Limit limit, double excessMw, double[] slopes) {
    private static final int MOST_WITH_ROOM = 16;
    private static final int MOST_VIOLATED = 64;

    /** Rows for the limits that are violated or nearest to it, and for those that are asked for. */
    public static List<LimitRow> at(OperatingPoint point, Set<Limit> wanted) {
        record Ranked(Tail tail, double excessMw) {}
        var ranked = new ArrayList<Ranked>();
        for (var tail : point.outcomes.tails()) {
            double excess = tail.excessAt(point.hour.aimedRank(tail.limit()));
            if (Double.isFinite(excess)) {
                ranked.add(new Ranked(tail, excess * tail.limit().mwPerExcess()));
            }
        }
        ranked.sort(Comparator.comparingDouble(each -> -each.excessMw()));
        int nearest = Math.min(point.violationsMw.size(), MOST_VIOLATED) + MOST_WITH_ROOM;
        var sensitivity = point.hour.replay.sensitivity(point.drawMw);
        return IntStream.range(0, ranked.size())
                .filter(rank -> rank < nearest
                        || wanted.contains(ranked.get(rank).tail().limit()))
                .mapToObj(rank -> of(point, ranked.get(rank).tail(), sensitivity))
                .toList();
    }

    private static LimitRow of(OperatingPoint point, Tail tail, Sensitivity sensitivity) {
        var limit = tail.limit();
        var quantile = tail.quantile(point.hour.aimedRank(limit));
        double neighbours =
                quantile.neighbours().stream().mapToInt(group -> group.length).sum();
        var slopes = new double[point.controls()];
        for (int[] outcomes : quantile.neighbours()) {
            var group = OutcomeGroup.of(point, outcomes);
            group.addSlopes(
                    slopes,
                    limit.mwPerExcess() * group.count() / neighbours,
                    sensitivity.ofExcess(limit, group.deliveredMw()));
        }
        double excess = quantile.excess() * limit.mwPerExcess();
        // A limit that holds need not be improved, even if it is a little past what is aimed at.
        return new LimitRow(limit, point.violationsMw.containsKey(limit) ? excess : Math.min(excess, 0), slopes);
    }
}
