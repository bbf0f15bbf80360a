package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReplanTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private static List<Long> hoursSolved(Replan replan) {
        var hours = new ArrayList<Long>();
        for (var step = replan.startStep(); step.isPresent(); step = replan.startStep()) {
            hours.add(Duration.between(T, step.get().starts().get(0)).toHours());
            replan.finishStep(List.of());
        }
        return hours;
    }

    private static Replan replan(Instant resumeAt, boolean insist) {
        return new Replan(
                "small",
                new Operation(SmallSystem.plain(), OperationSettings.OFFLINE).prepare(T, T, 6),
                resumeAt,
                insist);
    }

    @Test
    void theUrgentHoursComeFirstAndThenThoseThatTheLastRoundDidNotReach() {
        assertThat(hoursSolved(replan(Instant.MIN, false))).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
        assertThat(hoursSolved(replan(Hours.after(T, 4), false))).containsExactly(0L, 1L, 4L, 5L, 2L, 3L);
    }

    @Test
    void aRoundThatInsistsGetsOneHourFurtherThoughStopped() {
        var replan = replan(Hours.after(T, 4), true);
        replan.stop();

        assertThat(hoursSolved(replan)).containsExactly(0L, 1L, 4L);
        assertThat(replan.over()).isTrue();
        assertThat(replan.unreached()).contains(Hours.after(T, 5));
    }

    @Test
    void aBacklogLastsWhileOldRecordsComeAndAStallDoesNotEndIt() {
        var backlog = new Backlog();
        backlog.saw(0, 60_000);
        assertThat(backlog.present(60_000)).isFalse();

        IntStream.range(0, 20).forEach(record -> backlog.saw(0, 60_000));
        backlog.stalled(60_100, 65_000);
        assertThat(backlog.present(65_500)).isTrue();
        assertThat(backlog.present(66_500)).isFalse();
    }

    @Test
    void oneMessageIsAnsweredAtOnceAndEndlessChatterEveryFourSeconds() {
        var timer = new ReplanTimer();
        timer.changed(0);
        assertThat(timer.due(100, false)).isTrue();
        assertThat(timer.due(100, true)).isFalse();

        var replans = new ArrayList<Long>();
        for (long millis = 0; millis < 10_000; millis += 50) {
            timer.changed(millis);
            if (timer.due(millis + 49, false)) {
                replans.add(millis / 1000);
                timer.planned();
            }
        }
        assertThat(replans).containsExactly(4L, 8L);
    }
}
