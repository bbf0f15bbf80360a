package io.leeway.operation.internal.live;

import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up shares of a step's time by limit. Each is kept as that limit's probability. */
final class Shares {
    private final Map<Map.Entry<LimitKind, String>, LimitRisk> byLimit = new LinkedHashMap<>();

    Shares add(Collection<LimitRisk> limits, double weight) {
        for (var limit : limits) {
            byLimit.compute(
                    Map.entry(limit.kind(), limit.id()),
                    (key, sum) -> new LimitRisk(
                            limit.kind(),
                            limit.id(),
                            (sum == null ? 0 : sum.probability()) + weight * limit.probability(),
                            limit.allowed(),
                            0,
                            limit.unit()));
        }
        return this;
    }

    List<LimitRisk> list() {
        return List.copyOf(byLimit.values());
    }
}
