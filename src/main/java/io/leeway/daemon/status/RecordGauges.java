package io.leeway.daemon.status;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The gauges of the systems' worst limits, whose labels change with the live record. */
final class RecordGauges {
    /** Of each system, so that a large network does not flood Prometheus. */
    private static final int MOST_LIMITS = 10;

    private final StatusBoard board;
    private final MultiGauge promised;
    private final MultiGauge realised;
    private Map<String, RecordStatus> shown = Map.of();

    RecordGauges(MeterRegistry registry, StatusBoard board) {
        this.board = board;
        promised = MultiGauge.builder("leeway.record.limit.promised.ratio")
                .description("Mean probability that was stated for a limit")
                .register(registry);
        realised = MultiGauge.builder("leeway.record.limit.realised.ratio")
                .description("Share of the metered time in which a limit was broken")
                .register(registry);
    }

    void show(Set<String> systems) {
        var records = systems.stream().collect(Collectors.toMap(system -> system, board::record));
        if (!records.equals(shown)) {
            shown = records;
            fill(promised, RecordStatus.LimitShares::promised);
            fill(realised, RecordStatus.LimitShares::realised);
        }
    }

    private void fill(MultiGauge gauge, ToDoubleFunction<RecordStatus.LimitShares> share) {
        var rows = new ArrayList<MultiGauge.Row<?>>();
        shown.forEach((system, record) -> record.limits().stream()
                .limit(MOST_LIMITS)
                .forEach(limit -> rows.add(MultiGauge.Row.of(
                        Tags.of("system", system, "kind", limit.kind(), "limit", limit.id()),
                        share.applyAsDouble(limit)))));
        gauge.register(rows, true);
    }
}
