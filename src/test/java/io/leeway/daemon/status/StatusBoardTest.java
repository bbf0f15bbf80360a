package io.leeway.daemon.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.operation.Hours;
import io.leeway.operation.internal.live.Advice;
import io.leeway.operation.internal.live.Tally;
import io.leeway.physics.LimitKind;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    void theTenControllersThatDoMostInTheComingStepHaveGauges() {
        var registry = new SimpleMeterRegistry();
        var gauges = new SystemGauges(registry, board, Clock.fixed(T, ZoneOffset.UTC));
        board.markCaughtUp();
        gauges.show(Set.of("small"));
        assertThat(registry.find("leeway.controller.acting.ratio").gauges()).isEmpty();

        var curves = IntStream.range(0, 12)
                .mapToObj(n -> controller("volt-var", "roof" + n, 0.5 + n / 100.0, 0))
                .collect(Collectors.joining(","));
        publishControllers(curves + "," + controller("limiter", "roof11", 0.2, 0.3));
        gauges.show(Set.of("small"));

        assertThat(registry.get("leeway.controller.acting.ratio").gauges())
                .extracting(gauge -> gauge.value())
                .hasSize(10)
                .contains(0.2, 0.53)
                .doesNotContain(0.52);

        publishControllers(controller("limiter", "roof11", 0.25, 0.4));
        gauges.show(Set.of("small"));

        assertThat(registry.get("leeway.controller.acting.ratio").gauges()).hasSize(1);
        assertThat(registry.get("leeway.controller.trimmed.mwh")
                        .tags("system", "small", "kind", "limiter", "controller", "roof11")
                        .gauge()
                        .value())
                .isEqualTo(0.4);

        gauges.show(Set.of());
        assertThat(registry.find("leeway.controller.trimmed.mwh").gauges()).isEmpty();
    }

    @Test
    void eachLimitOfHeatAndGasPressureHasItsOwnGauge() {
        var kinds = List.of(
                LimitKind.HEAT_SHORT, LimitKind.HEAT_SURPLUS, LimitKind.GAS_PRESSURE_LOW, LimitKind.GAS_PRESSURE_HIGH);
        var breaks = new Tally.Breaks(1, 2);
        var limits = kinds.stream()
                .map(kind -> new Tally.LimitBreaks(kind, "works", 0.01, breaks))
                .toList();
        board.takeStatus(
                StatusBoard.recordKey("small"),
                StoredJson.write(RecordStatus.of(new Tally(100, 100, 0, 0, breaks, limits, Advice.NONE), T)));
        var registry = new SimpleMeterRegistry();

        new SystemGauges(registry, board, Clock.fixed(T, ZoneOffset.UTC)).show(Set.of("small"));

        assertThat(registry.get("leeway.record.limit.realised.ratio")
                        .tag("limit", "works")
                        .gauges())
                .allMatch(gauge -> gauge.value() == 0.02)
                .extracting(gauge -> gauge.getId().getTag("kind"))
                .containsExactlyInAnyOrder("heat-short", "heat-surplus", "gas-pressure-low", "gas-pressure-high");
    }

    private static String controller(String kind, String id, double probability, double trimmedMwh) {
        return """
                {"kind":"%s","id":"%s","status":"at-rest","probability":%s,"expectedTrimmedMwh":%s,"expectedMvarh":0}""".formatted(kind, id, probability, trimmedMwh);
    }

    private void publishControllers(String controllers) {
        var coming = board.comingHour("small", T).orElseThrow();
        var json = coming.json()
                .replaceFirst(
                        "(\"controllers\":\\[.*?],)?\"expectedCost\"",
                        "\"controllers\":[" + controllers + "],\"expectedCost\"");
        board.takeStatus(
                StatusBoard.hourKey("small", coming.setpoints().start()), json.getBytes(StandardCharsets.UTF_8));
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
