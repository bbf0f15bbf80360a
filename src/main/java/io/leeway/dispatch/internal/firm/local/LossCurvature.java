package io.leeway.dispatch.internal.firm.local;

import io.leeway.conic.Expression;
import io.leeway.physics.Replay;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The second-order part of the feeder's losses: each section's resistance times its squared change of flow. */
public final class LossCurvature {
    /** Sections that carry the same hubs and sites are merged. */
    private final Map<BitSet, Double> resistanceByControls = new LinkedHashMap<>();

    public LossCurvature(Replay replay) {
        var feeder = replay.feeder();
        var below = replay.controlsBelow();
        for (int bus = feeder.grids().size(); bus < feeder.size(); bus++) {
            if (!below[bus].isEmpty() && feeder.section(bus).r() > 0) {
                resistanceByControls.merge(below[bus], feeder.section(bus).r(), Double::sum);
            }
        }
    }

    /** Terms whose squares sum to the added loss times the weight, given the change of demand by each control. */
    List<Expression> roots(List<Expression> demandChanges, double weight) {
        var roots = new ArrayList<Expression>();
        resistanceByControls.forEach((controls, resistance) -> {
            var carried = new ArrayList<Expression>();
            for (int control = controls.nextSetBit(0); control >= 0; control = controls.nextSetBit(control + 1)) {
                carried.add(demandChanges.get(control));
            }
            roots.add(Expression.sum(carried).times(Math.sqrt(weight * resistance)));
        });
        return roots;
    }
}
