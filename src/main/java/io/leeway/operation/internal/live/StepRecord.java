package io.leeway.operation.internal.live;

import io.leeway.operation.HourSchedule;
import io.leeway.physics.LimitRisk;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What was promised for one step, and what came of it. It is stored as JSON.
 *
 * @param expectedCost without the peak charge, which belongs to the month
 * @param risks the limits that were given a probability above zero
 * @param outcome absent until the step has been metered
 */
public record StepRecord(
        Instant start,
        Instant end,
        double expectedCost,
        double anyLimitProbability,
        List<LimitRisk> risks,
        @With @Nullable Outcome outcome) {
    /**
     * The setpoints on the step's readings.
     *
     * @param demandMetered false if the system has no demand meter, or one of them gave no reading
     * @param anyBroken also where no limit can be named, because the power flow has no solution
     */
    public record Outcome(double cost, List<LimitRisk> broken, boolean demandMetered, boolean anyBroken) {
        public Outcome {
            // Outcomes that were stored without it name all that they broke.
            anyBroken |= !broken.isEmpty();
        }
    }

    public StepRecord {
        Objects.requireNonNull(start);
        Objects.requireNonNull(end);
        risks = List.copyOf(risks);
    }

    static StepRecord promisedBy(HourSchedule schedule) {
        var stated = schedule.plan().assessment();
        return new StepRecord(
                schedule.start(),
                schedule.end(),
                stated.expected().cost() - stated.expected().peakCost(),
                stated.anyLimitProbability(),
                stated.limits(),
                null);
    }

    double hours() {
        return Duration.between(start, end).toSeconds() / 3600.0;
    }
}
