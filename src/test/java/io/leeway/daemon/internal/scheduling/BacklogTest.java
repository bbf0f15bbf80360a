package io.leeway.daemon.internal.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.operation.internal.cadence.Cadence;
import org.junit.jupiter.api.Test;

class BacklogTest {
    @Test
    void aBacklogLastsWhileManyRecordsWaitAndAStallDoesNotEndIt() {
        var backlog = new Backlog();
        backlog.counted(20, 60_000);
        assertThat(backlog.at(60_000)).isEqualTo(Cadence.Queue.EMPTY);

        backlog.counted(5000, 60_000);
        backlog.stalled(60_100, 65_000);

        assertThat(backlog.at(65_500)).isEqualTo(Cadence.Queue.BEHIND);
        assertThat(backlog.at(66_500)).isEqualTo(Cadence.Queue.EMPTY);
    }
}
