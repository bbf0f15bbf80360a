package io.leeway.physics.internal;

import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How far one hub's heat demand is above the planned one in each outcome, with the extremes of that and zero. */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record HeatErrors(double[] mw, double leastMw, double mostMw) {
    /** By hub, with those of substations in their senders' too. */
    public static Map<String, HeatErrors> of(EnergySystem system, WindSamples samples) {
        var errors = new HashMap<String, double[]>();
        samples.demands().stream()
                .filter(demand -> demand.point().heat())
                .forEach(demand -> errors.put(demand.point().id(), demand.above()));
        for (var each : errors.isEmpty() ? List.<Substation>of() : Substation.of(system.hubs())) {
            double[] own = errors.get(system.hubs().get(each.hub()).id());
            if (own != null) {
                errors.compute(system.hubs().get(each.sender()).id(), (sender, before) -> {
                    double[] sum = before == null ? new double[own.length] : before.clone();
                    Lanes.addScaled(sum, each.sentMw(), own);
                    return sum;
                });
            }
        }
        return errors.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, hub -> of(hub.getValue())));
    }

    private static HeatErrors of(double[] mw) {
        double least = 0;
        double most = 0;
        for (double error : mw) {
            least = error < least ? error : least;
            most = error > most ? error : most;
        }
        return new HeatErrors(mw, least, most);
    }

    /** The size of the largest error one way. */
    public double furthestMw(int sign) {
        return sign > 0 ? mostMw : -leastMw;
    }
}
