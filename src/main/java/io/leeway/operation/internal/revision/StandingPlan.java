package io.leeway.operation.internal.revision;

import io.leeway.dispatch.internal.kept.KeptPlan;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.operation.internal.steps.StepSource;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The highest revision of each step, and every way in which a new one comes to stand. A step that has ended is never revised. */
public final class StandingPlan {
    private final TimeGrid grid;
    private final InputStore inputs;
    private final NavigableMap<Instant, HourSchedule> standing;
    private final NavigableMap<Instant, Integer> lostRevisions = new TreeMap<>();
    private final StepSource source;

    /**
     * What {@link #obey} did.
     *
     * @param followed whether the steps still follow from each other as they were planned, whatever they now pay for starts
     */
    public record Obeyed(List<HourSchedule> revisions, boolean followed) {}

    /** It alone changes {@code standing} from now on. */
    public StandingPlan(
            EnergySystem system, FeederMap feeders, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        this.standing = standing;
        this.inputs = inputs;
        grid = system.timeGrid();
        source = new StepSource(system, feeders, inputs, standing);
    }

    public StepSource source() {
        return source;
    }

    public NavigableMap<Instant, HourSchedule> schedules() {
        return Collections.unmodifiableNavigableMap(standing);
    }

    public void restore(HourSchedule schedule) {
        standing.put(schedule.start(), schedule);
    }

    public void continueRevisions(Instant start, int last) {
        lostRevisions.put(start, last);
    }

    public void forgetBefore(Instant oldest) {
        standing.headMap(oldest).clear();
        lostRevisions.headMap(oldest).clear();
    }

    /** Returns every new revision, in the order in which to publish them. */
    public List<HourSchedule> commit(HourSchedule schedule, boolean changed, Instant now) {
        var before = standing.get(schedule.start());
        if (!now.isBefore(schedule.end()) || overtaken(schedule, now)) {
            return List.of();
        } else if (!changed && before != null && !Stopgaps.unchecked(before)) {
            standing.put(before.start(), before.withBasis(schedule.basis()));
            return List.of();
        }
        var overlapped = StandingSetpoints.overlapping(standing, schedule.start(), schedule.end());
        var next = takingOver(schedule, overlapped, now);
        var revisions = new ArrayList<HourSchedule>();
        for (var other : overlapped) {
            if (!other.start().equals(schedule.start())) {
                revisions.add(issue(
                        Revisions.endingAt(
                                other, other.start().isAfter(schedule.start()) ? other.start() : schedule.start()),
                        now));
            }
        }
        revisions.add(issue(next, now));
        if (schedule.end().equals(grid.after(schedule.start(), 1))) {
            for (var cap : schedule.plan().setpoints().sites()) {
                inputs.putHistory(
                        cap.id(),
                        schedule.start(),
                        schedule.end(),
                        inputs.history().withCap(cap.id(), schedule.start(), schedule.advisory() ? null : cap.capMw()));
            }
        }
        return revisions;
    }

    private HourSchedule takingOver(HourSchedule schedule, List<HourSchedule> overlapped, Instant now) {
        if (schedule.revision() > 0) {
            // A schedule that has been issued already allows for those before it.
            return schedule;
        }
        return overlapped.isEmpty() && schedule.start().isBefore(now)
                ? Revisions.beginningLate(
                        schedule,
                        source.into(schedule.start(), schedule.start()).pasts(),
                        now)
                : Revisions.takingOver(schedule, overlapped, now);
    }

    /**
     * Whether a decision would move setpoints in a way that it had no right to, had it been prepared now: because their step has
     * since begun, or has since become one that is held.
     */
    public boolean overtaken(HourSchedule decided, Instant now) {
        var before = standing.get(decided.start());
        if (before == null
                || decided.revision() > 0
                || !before.end().equals(decided.end())
                || before.plan().setpoints().equals(decided.plan().setpoints())) {
            return false;
        }
        var held = Changes.heldFrom(decided.start(), decided.end());
        boolean begun = decided.issuedAt().isBefore(decided.start()) && now.isAfter(decided.start());
        boolean free = before.basis().equipment() != decided.basis().equipment() || Stopgaps.unchecked(before);
        return begun || (!free && decided.issuedAt().isBefore(held) && !now.isBefore(held));
    }

    private HourSchedule issue(HourSchedule schedule, Instant now) {
        var before = standing.get(schedule.start());
        int last = before == null ? lostRevisions.getOrDefault(schedule.start(), 0) : before.revision();
        var revised = Revisions.issued(schedule, now.truncatedTo(ChronoUnit.SECONDS), last + 1);
        standing.put(revised.start(), revised);
        return revised;
    }

    /** The step's last good plan stands, as far as its orders and outages let it, and says why. */
    public Optional<HourSchedule> fail(Instant start, String cause, Instant now) {
        for (var last : StandingSetpoints.overlapping(standing, start, grid.after(start, 1))) {
            var obeying = now.isBefore(last.end()) ? obeying(last, start, now) : Optional.<HourSchedule>empty();
            if (obeying.isPresent() || (now.isBefore(last.end()) && !cause.equals(last.failure()))) {
                return commit(obeying.orElse(last).withFailure(cause), true, now).stream()
                        .reduce((earlier, later) -> later);
            }
        }
        return Optional.empty();
    }

    private Optional<HourSchedule> obeying(HourSchedule last, Instant start, Instant now) {
        return usable(start, now)
                .flatMap(step ->
                        Upkeep.of(last, step, source.into(start, now), now).revision());
    }

    /** Empty where the inputs make no system. Planning the step then fails, and says why. */
    private Optional<OpenStep> usable(Instant start, Instant now) {
        try {
            return Optional.of(source.open(start, now, List.of()));
        } catch (BadInputException unusable) {
            return Optional.empty();
        }
    }

    /** Makes every step from the one under way obey its orders, its outages and the steps before it, without a solver. */
    public Obeyed obey(Instant now) {
        var revisions = new ArrayList<HourSchedule>();
        boolean followed = true;
        Carryover carried = null;
        for (var start : stepsThatStand(now)) {
            var step = usable(start, now).orElse(null);
            if (step == null) {
                carried = null;
                continue;
            }
            var into = carried == null ? source.into(start, now) : carried;
            for (var schedule : step.overlapping()) {
                var upkeep = Upkeep.of(schedule, step, into, now);
                followed &= upkeep.change() == KeptPlan.Change.COSTS;
                upkeep.revision().ifPresent(revision -> revisions.addAll(commit(revision, true, now)));
            }
            // What the step under way hands on depends on all that it was told, and not only on the last of it.
            carried = step.standing() == null || start.isBefore(now)
                    ? null
                    : into.after(
                            step, Objects.requireNonNull(standing.get(start)).plan());
        }
        return new Obeyed(revisions, followed);
    }

    /** Whether some step was planned for other equipment, outages or orders than it now has. */
    public boolean outdated(Instant now) {
        return stepsThatStand(now).stream()
                .flatMap(start -> usable(start, now).stream())
                .anyMatch(step ->
                        step.overlapping().stream().anyMatch(schedule -> !Changes.sameEquipment(schedule, step)));
    }

    private List<Instant> stepsThatStand(Instant now) {
        var first = grid.startOf(now);
        var end = StandingSetpoints.overlapping(standing, first, Instant.MAX).stream()
                .map(HourSchedule::end)
                .reduce(first, (earlier, later) -> later);
        return Stream.iterate(first, start -> start.isBefore(end), start -> grid.after(start, 1))
                .toList();
    }

    /** Withdraws the steps that start at or after the horizon's end, since nothing would ever plan them again in time. */
    public List<HourSchedule> withdrawFrom(Instant end, Instant now) {
        return List.copyOf(standing.tailMap(end, true).values()).stream()
                .filter(schedule -> !schedule.withdrawn())
                .map(schedule -> issue(Revisions.beyondHorizon(schedule), now))
                .toList();
    }
}
