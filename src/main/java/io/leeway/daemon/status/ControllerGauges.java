package io.leeway.daemon.status;

import io.leeway.daemon.internal.status.PublishedController;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The gauges of the controllers that do most in each system's coming step. */
final class ControllerGauges {
    /** Of each system, so that a town of inverters does not flood Prometheus. */
    private static final int MOST_CONTROLLERS = 10;

    /** Volt-var curves act nearly always and trim nothing, and must not crowd out a limiter. */
    private static final Comparator<PublishedController> BUSIEST_FIRST = Comparator.comparingDouble(
                    PublishedController::expectedTrimmedMwh)
            .thenComparingDouble(PublishedController::probability)
            .reversed();

    private final StatusBoard board;
    private final MultiGauge acting;
    private final MultiGauge trimmed;
    private Map<Tags, PublishedController> shown = Map.of();

    ControllerGauges(MeterRegistry registry, StatusBoard board) {
        this.board = board;
        acting = MultiGauge.builder("leeway.controller.acting.ratio")
                .description("Probability that a limiter or a voltage curve acts in the coming step")
                .register(registry);
        trimmed = MultiGauge.builder("leeway.controller.trimmed.mwh")
                .description("Energy that a limiter or a voltage curve is expected to trim in the coming step")
                .register(registry);
    }

    void show(Set<String> systems, Instant now) {
        var controllers = new HashMap<Tags, PublishedController>();
        for (var system : board.caughtUp() ? systems : Set.<String>of()) {
            board.comingHour(system, now).stream()
                    .flatMap(step -> step.risk().controllers().stream())
                    .sorted(BUSIEST_FIRST)
                    .limit(MOST_CONTROLLERS)
                    .forEach(each -> controllers.put(
                            Tags.of("system", system, "kind", each.kind(), "controller", each.id()), each));
        }
        if (!controllers.equals(shown)) {
            shown = controllers;
            fill(acting, PublishedController::probability);
            fill(trimmed, PublishedController::expectedTrimmedMwh);
        }
    }

    private void fill(MultiGauge gauge, ToDoubleFunction<PublishedController> value) {
        gauge.register(
                shown.entrySet().stream()
                        .<MultiGauge.Row<?>>map(
                                each -> MultiGauge.Row.of(each.getKey(), value.applyAsDouble(each.getValue())))
                        .toList(),
                true);
    }
}
