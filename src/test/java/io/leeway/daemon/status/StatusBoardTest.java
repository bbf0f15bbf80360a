package io.leeway.daemon.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.operation.Hours;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StatusBoardTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private final StatusBoard board = new StatusBoard();

    /** Lines of key, tab and value, as version 1 wrote them to the status topic. */
    @BeforeEach
    void readSample() throws IOException {
        try (var sample = getClass().getResourceAsStream("status-v1.tsv")) {
            new String(sample.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("\t", 2))
                    .forEach(record -> board.takeStatus(record[0], record[1].getBytes(StandardCharsets.UTF_8)));
        }
    }

    @Test
    void gaugesAreUnknownUntilTheTopicIsReadAndThenFollowTheClock() {
        var registry = new SimpleMeterRegistry();
        new SystemGauges(registry, board, Clock.fixed(T.plusSeconds(90), ZoneOffset.UTC)).show(Set.of("small"));
        assertThat(registry.get("leeway.coming.hour.scheduled").gauge().value()).isNaN();

        board.markCaughtUp();

        assertThat(registry.get("leeway.coming.hour.scheduled").gauge().value()).isEqualTo(1);
        assertThat(registry.get("leeway.hours").tag("status", "ok").gauge().value())
                .isEqualTo(2);
        assertThat(registry.get("leeway.publication.age.seconds").gauge().value())
                .isEqualTo(90);
        assertThat(registry.get("leeway.input.age.seconds")
                        .tag("type", "price")
                        .gauge()
                        .value())
                .isEqualTo(90);
        assertThat(registry.get("leeway.input.age.seconds")
                        .tag("type", "load")
                        .gauge()
                        .value())
                .isNaN();
        assertThat(registry.get("leeway.risk.allowance.ratio").gauge().value()).isBetween(0.9, 1.0);
    }

    @Test
    void anHourGoesWithItsTombstone() {
        board.takeStatus(StatusBoard.hourKey("small", Hours.after(T, 1)), null);

        assertThat(board.comingHour("small", T)).isEmpty();
        assertThat(board.hoursFrom("small", T)).hasSize(1);
    }

    @Test
    void theStepsThatWaitAreReadFromVersionOneAndForgottenWithTheirRecord() {
        var own = new StatusBoard();
        var stored = """
                {"schema":1,"waiting":{"from":"2026-01-05T13:00:00Z","until":"2026-01-06T12:00:00Z","since":"2026-01-05T12:03:00Z"}}""";

        own.takeStatus("waiting/a", stored.getBytes(StandardCharsets.UTF_8));
        assertThat(own.waiting("a").orElseThrow().from()).isEqualTo("2026-01-05T13:00:00Z");

        own.takeStatus("waiting/a", null);
        assertThat(own.systems()).isEmpty();
    }
}
