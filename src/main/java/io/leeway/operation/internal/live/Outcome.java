package io.leeway.operation.internal.live;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.supervision.MeteredReplay;
import io.leeway.physics.LimitRisk;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What came of one step. It is stored as JSON. In an advisory step, the cost and the breaks are those that the setpoints would have had.
 *
 * @param broken each limit with the share of the step in which it was, as its probability
 * @param demandMetered false if the system has no demand meter, or one of them gave no reading
 * @param anyBroken also where no limit can be named, because the power flow has no solution
 * @param anyShare of the step with some limit broken
 * @param byPlant the part of {@code broken} that would have held, had the plant followed
 * @param anyByPlantShare the same part of {@code anyShare}
 */
public record Outcome(
        double cost,
        List<LimitRisk> broken,
        boolean demandMetered,
        boolean anyBroken,
        double anyShare,
        List<LimitRisk> byPlant,
        double anyByPlantShare,
        Advice advice) {
    /** A break that only the meters show counts beyond this share of its limit, since a cap may sit right on it. */
    private static final double METER_ERROR = 0.005;

    public Outcome {
        // Outcomes that were stored without these name all that they broke, were broken throughout, and blame the
        // weather.
        anyBroken |= !broken.isEmpty();
        if (anyBroken && anyShare == 0) {
            anyShare = 1;
            broken = broken.stream()
                    .map(limit -> new LimitRisk(limit.kind(), limit.id(), 1, limit.allowed(), 0, limit.unit()))
                    .toList();
        }
        byPlant = byPlant == null ? List.of() : byPlant;
        advice = advice == null ? Advice.NONE : advice;
    }

    static Outcome of(HourSchedule step, MeteredReplay replay) {
        var parts = replay.parts(step);
        var broken = new Shares();
        var byPlant = new Shares();
        double cost = step.plan().assessment().expected().startCost();
        double anyShare = 0;
        double anyByPlantShare = 0;
        for (var part : parts) {
            var flow = step.advisory() ? part.told() : part.real();
            var asTold = part.told().excesses().keySet();
            var limits = flow.excesses().entrySet().stream()
                    .filter(limit -> asTold.contains(limit.getKey()) || limit.getValue() > METER_ERROR)
                    .map(Map.Entry::getKey)
                    .toList();
            boolean any = !limits.isEmpty() || flow.collapsed();
            boolean anyByWeather =
                    limits.stream().anyMatch(asTold::contains) || part.told().collapsed();
            broken.add(limits, part.share());
            byPlant.add(limits.stream().filter(limit -> !asTold.contains(limit)).toList(), part.share());
            cost += part.share() * flow.cost();
            anyShare += any ? part.share() : 0;
            anyByPlantShare += any && !anyByWeather ? part.share() : 0;
        }
        var meteredStartCost = step.advisory() ? replay.meteredStartCost(step) : OptionalDouble.empty();
        return new Outcome(
                cost,
                broken.list(),
                replay.demandMetered(step.start()),
                anyShare > 0,
                anyShare,
                byPlant.list(),
                anyByPlantShare,
                meteredStartCost.isEmpty()
                        ? Advice.NONE
                        : Advice.of(step, parts, cost, meteredStartCost.getAsDouble()));
    }
}
