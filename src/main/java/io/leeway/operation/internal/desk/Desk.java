package io.leeway.operation.internal.desk;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.Status;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps one system's alarms and event log, and who gave each order. It never changes a plan. Not safe for several threads. */
public final class Desk {
    private static final int MOST_RESTRICTIONS = 200;

    /** A profile of limits for a whole day would otherwise push all else out of the log. */
    private static final int MOST_EVENTS_OF_MESSAGE = 5;

    /** Who sent the message about this part that was issued at this time. */
    public record Signature(Part part, Instant issuedAt, String user) {}

    /**
     * All that must outlast a restart, beside the log.
     *
     * @param tripped the parts that a feed took out of service without notice
     * @param status that of the step under way, as it was last logged
     */
    public record State(
            long lastEvent, List<Alarm> alarms, List<Signature> signatures, List<Part> tripped, String status) {
        public State {
            alarms = List.copyOf(alarms);
            signatures = List.copyOf(signatures);
            tripped = List.copyOf(tripped);
            Objects.requireNonNull(status, "it is incomplete");
        }
    }

    private final Operation operation;
    private final TimeGrid grid;
    private final Restrictions restrictions;
    private final EventLog log;
    private final Alarms alarms;
    private final Set<Signature> signatures = new LinkedHashSet<>();
    private final Set<Part> tripped = new LinkedHashSet<>();
    private String status = Status.OK.label();

    /** The listener hears of each new event. */
    public Desk(Operation operation, Consumer<Event> listener) {
        this.operation = operation;
        grid = operation.system().timeGrid();
        restrictions = new Restrictions(operation.system(), operation.inputs());
        log = new EventLog(listener);
        alarms = new Alarms(log);
    }

    public EventLog log() {
        return log;
    }

    public State state() {
        return new State(log.last(), alarms.standing(), List.copyOf(signatures), List.copyOf(tripped), status);
    }

    public void restore(State stored) {
        log.continueAfter(stored.lastEvent);
        alarms.restore(stored.alarms);
        signatures.addAll(stored.signatures);
        tripped.addAll(stored.tripped);
        status = stored.status;
    }

    /** Has a checked message taken in by {@code accept}, whose answer it returns, and logs what that changes. */
    public boolean take(InputMessage message, @Nullable String user, Instant now, BooleanSupplier accept) {
        if (!(message instanceof InputMessage.Asset asset)
                || asset.values().stream().noneMatch(Assets::restricts)) {
            return accept.getAsBoolean();
        }
        var part = Part.of(asset, operation.system());
        var before = restrictions.of(part, grid.startOf(now));
        if (!accept.getAsBoolean()) {
            return false;
        }
        var issuedAt = asset.issuedAt().truncatedTo(ChronoUnit.MILLIS);
        var said = restrictions.of(part, grid.startOf(now)).stream()
                .filter(each -> each.issuedAt().equals(issuedAt) && each.until().isAfter(now) && !before.contains(each))
                .toList();
        boolean onlyLifts = said.stream().noneMatch(each -> each.kind().restricts());
        var news = said.stream()
                .filter(each -> user == null
                        ? isNews(each, before, now)
                        : onlyLifts || each.kind().restricts() || isNews(each, before, now))
                .toList();
        if (user != null && !onlyLifts) {
            signatures.add(new Signature(part, issuedAt, user));
        } else if (user == null && news.stream().anyMatch(each -> withoutNotice(each, now))) {
            tripped.add(part);
        }
        logAll(news, user, now);
        return true;
    }

    /** Feeds say the same again and again, and a link renews an outage in each step for as long as it lasts. */
    private boolean isNews(Restriction said, List<Restriction> before, Instant now) {
        if (!said.kind().isOrder() && restrictions.varies(said.part())) {
            return false;
        } else if (said.kind().restricts()) {
            return before.stream()
                    .noneMatch(old -> old.says(said)
                            && !old.from().isAfter(said.from())
                            && !old.until().isBefore(said.from()));
        }
        return before.stream()
                .anyMatch(old -> old.kind().topic() == said.kind().topic()
                        && old.kind().restricts()
                        && old.overlaps(Collections.max(List.of(said.from(), now)), said.until()));
    }

    private static boolean withoutNotice(Restriction news, Instant now) {
        return news.takesOut() && news.from().isBefore(now.plus(ValueSeries.SLOT));
    }

    private void logAll(List<Restriction> news, @Nullable String user, Instant now) {
        for (int index = 0; index < Math.min(news.size(), MOST_EVENTS_OF_MESSAGE); index++) {
            var each = news.get(index);
            int more = index == MOST_EVENTS_OF_MESSAGE - 1 ? news.size() - MOST_EVENTS_OF_MESSAGE : 0;
            var text = each.part().label() + " is " + each.words()
                    + (more > 0 ? " (the same message changes " + more + " more)" : "");
            log.add(now, each.kind().topic(), each.part().label(), text, each.from(), each.until(), user);
        }
    }

    public void acknowledge(long alarm, @Nullable String user, Instant now) {
        alarms.acknowledge(alarm, user, now);
    }

    /** Brings the alarms and the log up to date. The monitor must have judged the readings. */
    public Present review(Instant now) {
        var start = grid.startOf(now);
        var inForce = restrictions.from(start);
        var users = signatures.stream()
                .collect(Collectors.toMap(
                        each -> List.of(each.part, each.issuedAt), each -> each, (first, second) -> second));
        signatures.clear();
        var signed = new ArrayList<Restriction>();
        for (var each : inForce) {
            var signature = users.get(List.of(each.part(), each.issuedAt()));
            if (signature != null) {
                signatures.add(signature);
            }
            signed.add(signature == null ? each : each.withBy(signature.user));
        }
        var near = StandingSetpoints.overlapping(operation.schedules(), now, grid.after(start, 2));
        alarms.follow(causes(inForce, near, now), now);
        near.stream().filter(step -> !step.start().isAfter(now)).findFirst().ifPresent(step -> logStatus(step, now));
        int listed = Math.min(signed.size(), MOST_RESTRICTIONS);
        return new Present(
                new Measurements(operation, now).latest(),
                signed.subList(0, listed),
                signed.size() - listed,
                alarms.standing());
    }

    private List<Alarms.Cause> causes(List<Restriction> inForce, List<HourSchedule> near, Instant now) {
        tripped.removeIf(part -> inForce.stream()
                .noneMatch(each ->
                        each.part().equals(part) && each.takesOut() && each.overlaps(now, now.plus(ValueSeries.SLOT))));
        var causes = new ArrayList<Alarms.Cause>();
        near.stream()
                .filter(step -> step.status() == Status.INFEASIBLE)
                .findFirst()
                .ifPresent(step -> causes.add(new Alarms.Cause(
                        Status.INFEASIBLE.label(),
                        operation.system().id(),
                        (step.start().isAfter(now) ? "the coming step" : "the step under way") + " is infeasible: "
                                + step.reasons().get(0))));
        tripped.forEach(part -> causes.add(
                new Alarms.Cause(Alarm.OUTAGE, part.label(), part.label() + " went out of service without notice")));
        operation
                .monitor()
                .findings(now)
                .forEach(found -> causes.add(new Alarms.Cause(found.kind().label(), found.subject(), found.reason())));
        return causes;
    }

    private void logStatus(HourSchedule step, Instant now) {
        if (!step.status().label().equals(status)) {
            status = step.status().label();
            var why = step.reasons().stream().findFirst().map(reason -> ": " + reason);
            log.add(now, Event.Kind.STATUS, operation.system().id(), "the status is " + status + why.orElse(""), null);
        }
    }
}
