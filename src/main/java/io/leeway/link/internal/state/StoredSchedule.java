package io.leeway.link.internal.state;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Durations;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.Instruction.Mode;
import io.leeway.link.internal.point.PlannedStep;
import io.leeway.operation.Status;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The standing revision of each step that has not ended, and what follows from it for a moment. Safe to share between threads. */
public final class StoredSchedule {
    private static final String FOLDER = "schedule";
    private static final String ENDING = ".json";

    private final StateFolder folder;
    private final FollowRules rules;
    private final boolean written;
    private final LinkContext context;
    private final NavigableMap<Instant, PlannedStep> steps = new TreeMap<>();
    private final Set<Instant> unsaved = new HashSet<>();
    private @Nullable Instant lastIssued;
    private boolean starting = true;
    private Instruction standing = Instruction.without(Mode.STARTING, "Kafka has not answered yet");

    /** A schedule that is {@code written} nowhere is never missed. */
    public StoredSchedule(StateFolder folder, FollowRules rules, boolean written, LinkContext context) {
        this.written = written;
        this.folder = folder;
        this.rules = rules;
        this.context = context;
        take(folder.list(FOLDER, ENDING).keySet().stream()
                .flatMap(name ->
                        folder
                                .read(name, bytes -> PlannedStep.parse(new String(bytes, StandardCharsets.UTF_8)))
                                .stream())
                .toList());
        unsaved.clear();
        context.states("state", "What the schedule asks for now", Mode.class, () -> now().mode());
        context.gauge("schedule.age.seconds", "Since the latest setpoints message was issued", this::ageSeconds);
        context.gauge(
                "schedule.left.seconds", "Until the stored schedule runs out or grows too old", this::leftSeconds);
    }

    public synchronized void take(Collection<PlannedStep> heard) {
        for (var step : heard) {
            var before = steps.get(step.start());
            if (before == null || step.replaces(before)) {
                steps.put(step.start(), step);
                unsaved.add(step.start());
                // One that is dated ahead must not keep the schedule young.
                var issued = Collections.min(List.of(step.issuedAt(), context.clock.instant()));
                lastIssued = lastIssued == null || issued.isAfter(lastIssued) ? issued : lastIssued;
            }
        }
    }

    public synchronized boolean isEmpty() {
        return steps.isEmpty();
    }

    /** From now on, having no setpoints means the fallback. */
    public synchronized void started() {
        starting = false;
    }

    /** For one thread. Returns whether all is on disk. The disk is not touched while a device could be waiting. */
    public boolean save() {
        var now = context.clock.instant();
        List<PlannedStep> ended;
        List<PlannedStep> changed;
        synchronized (this) {
            ended = steps.headMap(now).values().stream()
                    .filter(step -> longOver(step, now))
                    .toList();
            ended.forEach(step -> steps.remove(step.start()));
            unsaved.retainAll(steps.keySet());
            changed = steps.values().stream()
                    .filter(step -> unsaved.contains(step.start()))
                    .toList();
        }
        ended.forEach(step -> folder.delete(name(step)));
        boolean saved = true;
        for (var step : changed) {
            if (folder.tryToWrite(name(step), step.text().getBytes(StandardCharsets.UTF_8))) {
                synchronized (this) {
                    unsaved.remove(step.start());
                }
            } else {
                // After a restart, the revision before this one must not pass for the standing one.
                folder.delete(name(step));
                saved = false;
            }
        }
        return saved;
    }

    /** A step that was withdrawn or cut short is kept while an earlier revision of it could still stand. */
    public static boolean longOver(PlannedStep step, Instant now) {
        return step.end().plus(Duration.ofHours(1)).isBefore(now);
    }

    private static String name(PlannedStep step) {
        return FOLDER + "/" + step.start().toEpochMilli() + ENDING;
    }

    public synchronized Instruction now() {
        var next = at(context.clock.instant());
        if (next.mode() != standing.mode() || !next.reason().equals(standing.reason())) {
            var change = "Now " + (next.mode() == Mode.FOLLOWING ? "following " : "") + next.words();
            if (next.mode() == Mode.FALLBACK) {
                context.log.warn(change);
            } else {
                context.log.info(change);
            }
        }
        standing = next;
        return next;
    }

    private Instruction at(Instant now) {
        var step = covering(now).orElse(null);
        var latest = step != null || steps.isEmpty() ? step : steps.lastEntry().getValue();
        if (!written) {
            return Instruction.without(Mode.ADVISORY, "the link file has no setpoint to write");
        } else if (context.system.supervision().advisory() || (latest != null && latest.advisory())) {
            return Instruction.without(Mode.ADVISORY, "the system is in advisory mode");
        } else if (starting && standing.mode() == Mode.STARTING && (step == null || tooOld(now))) {
            return standing;
        } else if (step == null) {
            return Instruction.without(Mode.FALLBACK, "no setpoints stand for the present");
        } else if (tooOld(now)) {
            return Instruction.without(
                    Mode.FALLBACK, "the schedule is older than maxAge, which is " + Durations.print(rules.maxAge()));
        } else if (!followed(step.status())) {
            return Instruction.without(Mode.FALLBACK, "the step's status is " + Words.quote(step.status()));
        }
        return step.equals(standing.step()) ? standing : Instruction.following(step);
    }

    private boolean followed(String status) {
        return status.equals(Status.OK.label())
                || status.equals(Status.DEGRADED.label())
                || (status.equals(Status.INFEASIBLE.label()) && rules.infeasible() == FollowRules.Infeasible.FOLLOW);
    }

    private Optional<PlannedStep> covering(Instant time) {
        return steps.headMap(time, true).values().stream()
                .filter(step -> step.covers(time))
                .max(Comparator.comparing(PlannedStep::issuedAt));
    }

    private boolean tooOld(Instant now) {
        return lastIssued == null || lastIssued.plus(rules.maxAge()).isBefore(now);
    }

    private synchronized double ageSeconds() {
        return lastIssued == null
                ? Double.NaN
                : Duration.between(lastIssued, context.clock.instant()).toSeconds();
    }

    private synchronized double leftSeconds() {
        var now = context.clock.instant();
        var until = now;
        for (var step : steps.values()) {
            until = step.covers(until) ? step.end() : until;
        }
        return lastIssued == null
                ? 0
                : Math.max(
                        0,
                        Math.min(
                                (double) Duration.between(now, until).toSeconds(),
                                (double) rules.maxAge().toSeconds() - ageSeconds()));
    }
}
