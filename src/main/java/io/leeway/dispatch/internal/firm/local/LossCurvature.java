package io.leeway.dispatch.internal.firm.local;

import io.leeway.conic.Expression;
import io.leeway.physics.Replay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The second-order part of the feeder's losses: each section's resistance times its squared change of flow. */
public final class LossCurvature {
    /** Shares are rounded to this many parts, so that sections in series are merged and faint shares are dropped. */
    private static final double PARTS = 1000;

    /** Sections that carry the same shares of the same hubs and sites are merged. */
    private final Map<List<Share>, Double> resistanceByShares = new LinkedHashMap<>();

    private record Share(int control, double carried) {}

    public LossCurvature(Replay replay) {
        var feeder = replay.feeder();
        var carried = Arrays.stream(replay.controlBuses())
                .mapToObj(feeder::carriedShares)
                .toList();
        for (int end = feeder.grids().size(); end < feeder.ends(); end++) {
            var shares = new ArrayList<Share>();
            for (int control = 0; control < carried.size(); control++) {
                double share = Math.rint(PARTS * carried.get(control)[end]) / PARTS;
                if (Math.abs(share) > 0) {
                    shares.add(new Share(control, share));
                }
            }
            if (!shares.isEmpty() && feeder.section(end).r() > 0) {
                resistanceByShares.merge(shares, feeder.section(end).r(), Double::sum);
            }
        }
    }

    /** Terms whose squares sum to the added loss times the weight, given the change of demand by each control. */
    List<Expression> roots(List<Expression> demandChanges, double weight) {
        var roots = new ArrayList<Expression>();
        resistanceByShares.forEach((shares, resistance) -> roots.add(Expression.dot(
                        shares.stream().mapToDouble(Share::carried).toArray(),
                        shares.stream()
                                .map(share -> demandChanges.get(share.control()))
                                .toList())
                .times(Math.sqrt(weight * resistance))));
        return roots;
    }
}
