package io.leeway.operation.internal.live;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.operation.internal.supervision.MeteredReplay;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Advisory setpoints against what the plant really did, on the same weather, demand and prices. It is stored as JSON.
 *
 * @param hours of the advisory steps in which the plant was metered well enough to compare
 * @param meteredBrokenHours those of them in which the plant as it ran broke a limit
 */
public record Advice(
        double hours,
        double planCost,
        double meteredCost,
        double planHeatMwh,
        double meteredHeatMwh,
        double meteredBrokenHours) {
    public static final Advice NONE = new Advice(0, 0, 0, 0, 0, 0);

    static Advice of(HourSchedule step, List<MeteredReplay.Part> parts, double planCost, double meteredStartCost) {
        double hours = StandingSetpoints.hours(step.start(), step.end());
        return new Advice(
                hours,
                planCost,
                meteredStartCost + mean(parts, part -> part.real().cost()),
                mean(parts, part -> part.told().heatMwh()),
                mean(parts, part -> part.real().heatMwh()),
                mean(
                        parts,
                        part -> part.real().excesses().isEmpty() && !part.real().collapsed() ? 0 : hours));
    }

    private static double mean(List<MeteredReplay.Part> parts, ToDoubleFunction<MeteredReplay.Part> figure) {
        return parts.stream()
                .mapToDouble(part -> part.share() * figure.applyAsDouble(part))
                .sum();
    }

    Advice plus(Advice other) {
        return new Advice(
                hours + other.hours,
                planCost + other.planCost,
                meteredCost + other.meteredCost,
                planHeatMwh + other.planHeatMwh,
                meteredHeatMwh + other.meteredHeatMwh,
                meteredBrokenHours + other.meteredBrokenHours);
    }
}
