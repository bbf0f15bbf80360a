package io.leeway.daemon.status;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;

/** One gauge for each thing that the readings show to be wrong, for as long as they do. */
final class FindingGauges {
    private final StatusBoard board;
    private final MultiGauge gauge;
    private Set<Tags> shown = Set.of();

    FindingGauges(MeterRegistry registry, StatusBoard board) {
        this.board = board;
        gauge = MultiGauge.builder("leeway.finding")
                .description("1 for plant that does not follow, and for readings that are in doubt")
                .register(registry);
    }

    void show(Set<String> systems, Instant now) {
        var labels = systems.stream()
                .flatMap(system -> board.findings(system, now).stream()
                        .map(found -> Tags.of("system", system, "kind", found.kind(), "subject", found.subject())))
                .collect(Collectors.toSet());
        if (!labels.equals(shown)) {
            shown = labels;
            gauge.register(
                    labels.stream()
                            .<MultiGauge.Row<?>>map(tags -> MultiGauge.Row.of(tags, 1))
                            .toList(),
                    true);
        }
    }
}
