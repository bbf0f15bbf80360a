package io.leeway.operation.internal.live;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.physics.LimitRisk;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What was promised for one step, with each revision counted for the time that it stood, and what came of it. It is stored as JSON.
 *
 * @param expectedCost without the peak charge, which belongs to the month
 * @param risks the limits that were given a probability above zero
 * @param latest the promise that is counted to the step's end; absent where it is the only one
 * @param outcome absent until the step has been metered
 */
public record StepRecord(
        Instant start,
        Instant end,
        double expectedCost,
        double anyLimitProbability,
        List<LimitRisk> risks,
        @Nullable Promise latest,
        @With @Nullable Outcome outcome) {
    /** What is left of a probability that has been added and taken away again. */
    private static final double ROUNDING = 1e-12;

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
                null,
                null);
    }

    /** With the promise of {@code after} in the place of that of {@code before}, from a time in the step. */
    StepRecord revised(HourSchedule before, HourSchedule after, Instant from) {
        double paid = before.plan().assessment().expected().startCost();
        var ended = latest != null ? latest : new Promise(start, expectedCost - paid, paid, anyLimitProbability, risks);
        var next = Promise.of(after, from);
        double share = StandingSetpoints.hours(from, end) / hours();
        var sum = new Shares().add(risks, 1).add(ended.risks(), -share).add(next.risks(), share);
        return new StepRecord(
                start,
                end,
                expectedCost + share * (next.cost() - ended.cost()) + next.startCost() - ended.startCost(),
                Math.max(0, anyLimitProbability + share * (next.anyLimitProbability() - ended.anyLimitProbability())),
                sum.list().stream()
                        .filter(risk -> risk.probability() > ROUNDING)
                        .toList(),
                next,
                null);
    }

    /** When the setpoints that stand came to. */
    Instant standingSince() {
        return latest == null ? start : latest.from();
    }

    double hours() {
        return StandingSetpoints.hours(start, end);
    }
}
