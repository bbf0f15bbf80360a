package io.leeway.daemon.status;

import io.leeway.operation.MessageType;
import io.leeway.operation.Status;
import io.leeway.operation.internal.cadence.Waiting;
import io.leeway.operation.internal.desk.Alarm;
import io.leeway.wind.Calibration;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The gauges of each system. Every instance shows them all, so that they outlive the instance that owns it.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class SystemGauges {
    private final MeterRegistry registry;
    private final StatusBoard board;
    private final Clock clock;
    private final RecordGauges limits;
    private final FindingGauges findings;
    private final ControllerGauges controllers;
    private final Map<String, List<Meter>> meters = new HashMap<>();

    public SystemGauges(MeterRegistry registry, StatusBoard board, Clock clock) {
        this.registry = registry;
        this.board = board;
        this.clock = clock;
        limits = new RecordGauges(registry, board);
        findings = new FindingGauges(registry, board);
        controllers = new ControllerGauges(registry, board);
    }

    /** Shows exactly these systems. */
    public void show(Set<String> systems) {
        for (var gone : meters.keySet().stream()
                .filter(system -> !systems.contains(system))
                .toList()) {
            Objects.requireNonNull(meters.remove(gone)).forEach(registry::remove);
        }
        systems.forEach(system -> meters.computeIfAbsent(system, this::register));
        limits.show(systems);
        findings.show(systems, clock.instant());
        controllers.show(systems, clock.instant());
    }

    private List<Meter> register(String system) {
        var tags = Tags.of("system", system);
        var all = new ArrayList<Meter>();
        all.add(gauge(
                "coming.hour.scheduled",
                "1 if the next step to start has setpoints",
                tags,
                now -> board.comingHour(system, now).isPresent() ? 1 : 0));
        all.add(gauge(
                "publication.age.seconds",
                "Time since the latest revision of any step",
                tags,
                now -> age(board.lastPublished(system), now)));
        all.add(gauge(
                "replan.wait.seconds",
                "How long steps have waited for a re-plan; 0 if none do",
                tags,
                now -> age(Optional.of(board.waiting(system).map(Waiting::since).orElse(now)), now)));
        all.add(gauge(
                "trips",
                "Units, sites and lines that went out of service without notice and are still out",
                tags,
                now -> board.desk().present(system).alarms().stream()
                        .filter(alarm -> alarm.kind().equals(Alarm.OUTAGE))
                        .count()));
        for (var status : Status.values()) {
            var labelled = tags.and("status", status.label());
            all.add(gauge(
                    "hours", "Scheduled steps that have not ended", labelled, now -> board.count(system, now, status)));
            all.add(gauge(
                    "coming.hour.status",
                    "1 for the status of the next step to start",
                    labelled,
                    now -> board.comingHour(system, now)
                                    .filter(step -> step.setpoints().status().equals(status.label()))
                                    .isPresent()
                            ? 1
                            : 0));
        }
        for (var type : MessageType.values()) {
            all.add(gauge(
                    "input.age.seconds",
                    "Time since the most silent feed of the type issued a message",
                    tags.and("type", type.label()),
                    now -> age(
                            board.inputs(system).feeds().stream()
                                    .filter(feed -> feed.type().equals(type.label()))
                                    .map(InputStatus.FeedTime::issuedAt)
                                    .min(Comparator.naturalOrder()),
                            now)));
        }
        all.add(ofComingHour(
                "expected.cost",
                "Of the coming step, in the system's currency",
                system,
                step -> step.risk().expectedCost()));
        all.add(ofComingHour(
                "risk.allowance.ratio",
                "The coming step's highest risk over its allowance",
                system,
                PublishedHour::riskRatio));
        all.add(ofComingHour(
                "wind.history.hours",
                "Hours that the wind model has learned from",
                system,
                step -> step.risk().windModel().historyHours()));
        all.add(ofComingHour(
                "wind.coverage.ratio",
                "Share of hours between the stated 5% and 95% of total wind",
                system,
                calibration(Calibration::coverage90)));
        all.add(ofComingHour(
                "wind.drift.ratio",
                "0 when the wind's errors are steady, 1 when their spread has doubled or halved",
                system,
                calibration(Calibration::drift)));
        for (var kind : Fault.Kind.values()) {
            all.add(gauge(
                    "system.faults",
                    "Faults that touch this system alone",
                    tags.and("kind", kind.label()),
                    now -> board.faults(system).stream()
                            .filter(fault -> fault.kind() == kind)
                            .count()));
        }
        all.add(gauge(
                "record.hours",
                "Metered hours in the live record",
                tags,
                now -> board.record(system).hours()));
        all.add(gauge(
                "record.promises.broken",
                "Limits, and their joint risk, that were broken more often than chance can explain",
                tags,
                now -> board.record(system).limitsOverPromise()
                        + (board.record(system).anyLimit().overPromise() ? 1 : 0)));
        all.add(ofRecord(
                "promised.ratio",
                "Mean probability that was stated for any limit being broken",
                system,
                record -> record.anyLimit().promised()));
        all.add(ofRecord(
                "realised.ratio",
                "Share of the metered time in which some limit was broken",
                system,
                record -> record.anyLimit().realised()));
        all.add(ofRecord(
                "expected.cost", "Cost that was stated for the metered steps", system, RecordStatus::expectedCost));
        all.add(ofRecord(
                "realised.cost", "Cost of the metered steps on their readings", system, RecordStatus::realisedCost));
        all.add(ofRecord(
                "plant.ratio",
                "The part of the realised ratio that came of plant that did not follow",
                system,
                record -> record.anyLimit().byPlant()));
        all.add(ofRecord(
                "advice.saving",
                "What advisory setpoints would have saved against the plant as it was metered",
                system,
                record -> record.advice() == null ? Double.NaN : record.advice().saving()));
        return all;
    }

    private Meter ofRecord(String name, String help, String system, ToDoubleFunction<RecordStatus> value) {
        return gauge(
                "record." + name,
                help,
                Tags.of("system", system),
                now -> board.record(system).hours() == 0 ? Double.NaN : value.applyAsDouble(board.record(system)));
    }

    private Meter ofComingHour(String name, String help, String system, ToDoubleFunction<PublishedHour> value) {
        return gauge(
                name,
                help,
                Tags.of("system", system),
                now -> board.comingHour(system, now).map(value::applyAsDouble).orElse(Double.NaN));
    }

    private static ToDoubleFunction<PublishedHour> calibration(ToDoubleFunction<Calibration> value) {
        return step -> Optional.ofNullable(step.risk().windModel().calibration())
                .map(value::applyAsDouble)
                .orElse(Double.NaN);
    }

    private Meter gauge(String name, String help, Tags tags, ToDoubleFunction<Instant> value) {
        return Gauge.builder(
                        "leeway." + name, () -> board.caughtUp() ? value.applyAsDouble(clock.instant()) : Double.NaN)
                .description(help)
                .tags(tags)
                .register(registry);
    }

    private static double age(Optional<Instant> since, Instant now) {
        return since.map(time -> Math.max(0, Duration.between(time, now).toMillis() / 1e3))
                .orElse(Double.NaN);
    }
}
