package io.leeway.physics.internal;

import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A hub with no unit that could follow its heat, at the end of a heat link. The first such link follows for it, and so hands its
 * error on to the hub that sends.
 *
 * @param hub its place among the hubs, as is {@code sender}
 */
public record Substation(int hub, int sender, Converter link) {
    /** Each comes before any that it is heated through. Those in a ring of their own are left out. */
    public static List<Substation> of(List<Hub> hubs) {
        var ids = hubs.stream().map(Hub::id).toList();
        var byHub = new TreeMap<Integer, Substation>();
        for (int sender = 0; sender < hubs.size(); sender++) {
            for (var link : hubs.get(sender).links()) {
                int hub = ids.indexOf(link.sendsTo());
                if (link.mostMw() > 0 && !hubs.get(hub).has(unit -> Hub.canFollow(unit.kind()))) {
                    byHub.putIfAbsent(hub, new Substation(hub, sender, link));
                }
            }
        }
        ToLongFunction<Substation> depth =
                last -> Stream.iterate(last, Objects::nonNull, each -> byHub.get(each.sender))
                        .limit(hubs.size())
                        .count();
        return byHub.values().stream()
                .filter(each -> depth.applyAsLong(each) < hubs.size())
                .sorted(Comparator.comparingLong(depth).reversed())
                .toList();
    }

    /** For each MW that arrives. */
    public double sentMw() {
        return 1 / link.yieldOf(Carrier.OUTSIDE);
    }

    /** Adds each substation's figure, by hub, to its sender's. */
    public static double[] handedOn(List<Hub> hubs, double[] heatMw) {
        of(hubs).forEach(each -> heatMw[each.sender] += each.sentMw() * heatMw[each.hub]);
        return heatMw;
    }
}
