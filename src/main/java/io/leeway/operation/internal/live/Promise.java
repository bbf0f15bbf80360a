package io.leeway.operation.internal.live;

import io.leeway.operation.HourSchedule;
import io.leeway.physics.LimitRisk;
import java.time.Instant;
import java.util.List;

/**
 * What one revision said of its step.
 *
 * @param from when its setpoints came to stand
 * @param cost without starts, which are not spread over the step, and without the peak charge, which belongs to the month
 */
public record Promise(Instant from, double cost, double startCost, double anyLimitProbability, List<LimitRisk> risks) {
    static Promise of(HourSchedule schedule, Instant from) {
        var stated = schedule.plan().assessment();
        var expected = stated.expected();
        return new Promise(
                from,
                expected.cost() - expected.peakCost() - expected.startCost(),
                expected.startCost(),
                stated.anyLimitProbability(),
                stated.limits());
    }
}
