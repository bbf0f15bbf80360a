package io.leeway.operation.internal.cadence;

import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.cadence.Replan.Lane;
import io.leeway.operation.internal.revision.Outlooks;
import io.leeway.operation.internal.revision.Replanner;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * From messages, the clock and finished solves to the next thing to plan, for one system. The near steps are always planned first,
 * and the rest of the horizon after them. Not safe for several threads. {@code now} is the time that schedules go by, and
 * {@code millis} the one that pauses do.
 */
public final class Cadence {
    public static final int NEAR_STEPS = Outlooks.NEAR_STEPS;

    /** How long the solvers have to answer an order or an outage, before the setpoints that stand are made to obey by rule. */
    private static final long ANSWER_MILLIS = 1000;

    private static final long FIRST_RETRY_MILLIS = 5000;
    private static final long LONGEST_RETRY_MILLIS = 300_000;

    /** After so many plans of the near steps alone, only an urgent input or a new step may cut that of the horizon short. */
    private static final int MOST_NEAR_IN_A_ROW = 3;

    private static final long NEVER = Long.MAX_VALUE;

    /** Whether more messages are known to be on their way. */
    public enum Queue {
        EMPTY,
        /** Only urgent inputs are planned on at once. */
        BEHIND,
        /** What waited for a start is being read, and an order in it may have been lifted since. */
        CATCHING_UP
    }

    /** A re-plan with the times since which its near and its far steps have waited; absent for those that it leaves alone. */
    private record InHand(
            Replan replan,
            @Nullable Instant nearSince,
            @Nullable Instant farSince,
            boolean inOrder) {}

    private record Equipment(Instant first, List<Long> digests) {}

    private final Operation operation;
    private final TimeGrid grid;
    private final int steps;
    private final Host host;
    private final Publisher publisher;
    private final Needs needs;
    private final ReplanTimer timer = new ReplanTimer();
    private @Nullable InHand inHand;
    private @Nullable Equipment beforeMessages;
    private List<String> plannedOverdue = List.of();
    private Instant resumeAt = Instant.MIN;
    private boolean begun;
    private boolean urgent;
    private boolean nearIsGood;
    private boolean farHasTheNextTurn;
    private int nearInARow;
    private long obeyAt = NEVER;
    private long retryAt = NEVER;
    private long retryMillis = FIRST_RETRY_MILLIS;

    public Cadence(Operation operation, int horizonHours, Host host) {
        this.operation = operation;
        this.host = host;
        grid = operation.system().timeGrid();
        steps = grid.stepsIn(horizonHours);
        publisher = new Publisher(operation.standingPlan(), host);
        needs = new Needs(grid);
    }

    /** As {@link Operation#accept}. */
    public boolean accept(InputMessage message, Instant now, long millis) {
        if (begun && beforeMessages == null && Reach.mayChangeEquipment(message)) {
            beforeMessages = equipment(grid.startOf(now));
        }
        if (!operation.accept(message)) {
            return false;
        }
        var reach = Reach.of(message, now, nearEnd(now), horizonEnd(now));
        if (reach == Reach.NEAR || reach == Reach.ALL) {
            needs.near(now);
        }
        if (reach == Reach.FAR || reach == Reach.ALL) {
            needs.far(now);
        }
        if (reach != Reach.BEYOND) {
            timer.changed(millis);
        }
        return true;
    }

    /** Notes what the passing of time alone has changed. Once a second will do. */
    public void review(Instant now, long millis) {
        boolean news = needs.notePassingTime(now);
        if (millis >= retryAt || (!timer.pending() && overdueChanged(now))) {
            retryAt = NEVER;
            needs.near(now);
            needs.far(now);
            news = true;
        }
        if (news && !timer.pending()) {
            timer.changed(millis);
        }
    }

    private boolean overdueChanged(Instant now) {
        var before = plannedOverdue;
        plannedOverdue = operation.overdue(now);
        return !plannedOverdue.equals(before);
    }

    /** Publishes what has been solved and starts what is due. Returns whether it should be called again soon. */
    public boolean advance(Instant now, long millis, Queue queue) {
        if (!begun) {
            begin(now, millis);
        }
        var before = beforeMessages;
        beforeMessages = null;
        boolean foundOtherwise = operation.monitor().update(now);
        if (foundOtherwise || (before != null && !before.equals(equipment(before.first)))) {
            equipmentChanged(now, millis);
        }

        boolean due = timer.due(millis, queue != Queue.EMPTY);
        collect(now, millis, due);
        if (millis >= obeyAt && queue != Queue.CATCHING_UP) {
            obeyAt = NEVER;
            publisher.obey(now);
        }
        if (inHand == null) {
            boolean pressed = urgent && queue != Queue.CATCHING_UP;
            startWhatIsDue(now, millis, pressed || timer.due(millis, queue != Queue.EMPTY));
        }
        return inHand != null || timer.pending() || obeyAt != NEVER;
    }

    /** What stands was planned before this system's file, its horizon or its latest orders may have been. */
    private void begin(Instant now, long millis) {
        begun = true;
        publisher.withdrawFrom(horizonEnd(now), now);
        needs.near(now);
        needs.farAtOnce(now);
        timer.changed(millis);
        if (operation.standingPlan().outdated(now)) {
            equipmentChanged(now, millis);
        }
    }

    /** All that is in hand was solved for a plant that is gone, and none of it may be published. */
    private void equipmentChanged(Instant now, long millis) {
        drop();
        urgent = true;
        obeyAt = Math.min(obeyAt, millis + ANSWER_MILLIS);
        needs.near(now);
        needs.farAtOnce(now);
    }

    private Equipment equipment(Instant first) {
        var source = operation.standingPlan().source();
        return new Equipment(
                first,
                IntStream.range(0, steps)
                        .mapToObj(step -> source.equipment(grid.after(first, step)))
                        .toList());
    }

    private void collect(Instant now, long millis, boolean newerInputsDue) {
        var running = inHand;
        if (running == null) {
            return;
        }
        boolean cutShort =
                newerInputsDue && running.replan.giveWay() && (nearInARow < MOST_NEAR_IN_A_ROW || needs.turned(now));
        for (var outcome : running.replan.takeOutcomes()) {
            if (outcome instanceof Replan.Failed failed) {
                fail(running, failed, now, millis);
            } else if (outcome instanceof Replan.Solved solved && publisher.overtaken(solved, now)) {
                drop();
                needs.near(now);
                timer.changed(millis);
                return;
            } else if (outcome instanceof Replan.Solved solved && !publisher.commit(solved, now)) {
                retryLater(millis);
            }
        }
        urgent =
                urgent && running.replan.unfinished(lane -> lane == Lane.URGENT).isPresent();
        if (running.replan.over()) {
            finish(running, now);
        } else if (cutShort) {
            drop();
        }
    }

    private void fail(InHand running, Replan.Failed failed, Instant now, long millis) {
        // A plan of the horizon that fails takes nothing from the near steps that were planned just before it.
        var from = running.nearSince == null && nearIsGood ? nearEnd(now) : Instant.MIN;
        nearIsGood &= running.nearSince == null;
        failed.starts().stream()
                .filter(start -> !start.isBefore(from))
                .forEach(start -> publisher.fail(start, failed.cause(), now));
        retryLater(millis);
    }

    private void retryLater(long millis) {
        if (retryAt == NEVER) {
            retryAt = millis + retryMillis;
            retryMillis = Math.min(LONGEST_RETRY_MILLIS, 2 * retryMillis);
        }
    }

    private void finish(InHand over, Instant now) {
        var unreached = over.replan.unfinished(lane -> lane == Lane.FAR);
        boolean nearDone = over.replan.unfinished(lane -> lane != Lane.FAR).isEmpty();
        putBack(over, !nearDone, unreached.isPresent());
        if (over.farSince != null && nearDone && unreached.isEmpty()) {
            nearInARow = 0;
            needs.farFinished();
            retryMillis = retryAt == NEVER ? FIRST_RETRY_MILLIS : retryMillis;
            if (!over.inOrder && operation.stepsFollowEachOther()) {
                // The step at which it resumed was planned before the one that it follows.
                needs.far(now);
            }
        }
        if (over.farSince != null) {
            resumeAt = unreached.map(task -> task.starts().get(0)).orElse(Instant.MIN);
        }
        farHasTheNextTurn = over.farSince == null && nearDone && nearInARow >= MOST_NEAR_IN_A_ROW;
        if (operation.system().couplesSteps() && nearDone && unreached.isEmpty() && !publisher.obey(now)) {
            needs.farAtOnce(now);
        }
    }

    /** Gives up what is in hand, whose steps wait again. */
    private void drop() {
        if (inHand != null) {
            putBack(inHand, true, true);
        }
    }

    private void putBack(InHand over, boolean near, boolean far) {
        inHand = null;
        over.replan.stop();
        host.cancel(over.replan);
        if (near && over.nearSince != null) {
            needs.near(over.nearSince);
        }
        if ((near || far) && over.farSince != null) {
            needs.far(over.farSince);
        }
    }

    private void startWhatIsDue(Instant now, long millis, boolean inputsDue) {
        boolean farsTurn = farHasTheNextTurn && needs.farMayStart(now) && !urgent && !needs.turned(now);
        farHasTheNextTurn = false;
        if (!farsTurn && timer.pending() && !inputsDue) {
            return;
        } else if (!farsTurn) {
            timer.planned();
        }
        boolean near = !farsTurn && (needs.nearSince() != null || (needs.turned(now) && needs.farMayStart(now)));
        if (near || needs.farMayStart(now)) {
            start(now, millis, near);
        }
    }

    private void start(Instant now, long millis, boolean near) {
        var first = grid.startOf(now);
        if (overdueChanged(now)) {
            needs.far(now);
        }
        // Linked steps take two turns, since the plan of the horizon starts from what the near steps have been told.
        boolean linked = operation.system().couplesSteps();
        boolean nearIsAll = steps <= NEAR_STEPS;
        boolean far = nearIsAll || (needs.farMayStart(now) && !(linked && near));
        var nearSince = near || nearIsAll || !linked ? Objects.requireNonNullElse(needs.nearSince(), now) : null;
        var farSince = far ? Objects.requireNonNullElse(needs.farSince(), now) : null;
        if (nearSince != null) {
            needs.nearStarted(now);
            nearIsGood = true;
            nearInARow += needs.farSince() == null ? 0 : 1;
        }
        if (far) {
            needs.farStarted(now);
        }
        Replanner replanner;
        try {
            // Only steps that are linked need the rest of the horizon, to rejoin it.
            replanner = operation
                    .prepareSteps(now, first, far || linked ? steps : NEAR_STEPS)
                    .replanner();
        } catch (RuntimeException e) {
            var cause = host.unplannable(e);
            IntStream.range(0, steps).forEach(step -> publisher.fail(grid.after(first, step), cause, now));
            needs.farStarted(now);
            urgent = false;
            retryLater(millis);
            return;
        }
        var parts = far ? replanner.all() : replanner.first(NEAR_STEPS);
        if (parts.get(0).provisional()) {
            needs.farAtOnce(now);
        }
        var tasks = tasks(parts, nearEnd(now), nearSince, farSince);
        boolean inOrder = tasks.stream().map(Replan.Task::part).toList().equals(parts);
        inHand = new InHand(new Replan(operation.system().id(), tasks), nearSince, farSince, inOrder);
        host.solve(inHand.replan);
    }

    /** The near steps, and then the far ones from where the last re-plan was stopped. */
    private List<Replan.Task> tasks(
            List<Replanner.Part> parts, Instant nearEnd, @Nullable Instant nearSince, @Nullable Instant farSince) {
        var ordered = new ArrayList<>(parts);
        ordered.sort(Comparator.comparing(part ->
                !part.starts().get(0).isBefore(nearEnd) && part.starts().get(0).isBefore(resumeAt)));
        var tasks = new ArrayList<Replan.Task>();
        for (var part : ordered) {
            var priority = nearSince != null && part.starts().get(0).isBefore(nearEnd)
                    ? new Replan.Priority(urgent ? Lane.URGENT : Lane.NEAR, tasks.size(), nearSince)
                    : new Replan.Priority(Lane.FAR, tasks.size(), Objects.requireNonNull(farSince));
            tasks.add(new Replan.Task(part, priority));
        }
        return tasks;
    }

    /** Empty when every step has been planned on all that is known, or has failed and says so. */
    public Optional<Waiting> waiting(Instant now) {
        var running = inHand;
        var near = needs.nearSince();
        var far = needs.farSince();
        if (running != null
                && running.nearSince != null
                && running.replan.unfinished(lane -> lane != Lane.FAR).isPresent()) {
            near = Needs.earlier(near, running.nearSince);
        }
        if (running != null && running.farSince != null) {
            far = Needs.earlier(far, running.farSince);
        }
        if (near == null) {
            return Optional.ofNullable(far)
                    .map(since -> new Waiting(
                            steps <= NEAR_STEPS ? grid.startOf(now) : nearEnd(now), horizonEnd(now), since));
        }
        return Optional.of(
                new Waiting(grid.startOf(now), far == null ? nearEnd(now) : horizonEnd(now), Needs.earlier(far, near)));
    }

    /** What is being solved is dropped, and nothing more is published. */
    public void close() {
        if (inHand != null) {
            putBack(inHand, false, false);
        }
    }

    private Instant nearEnd(Instant now) {
        return grid.after(grid.startOf(now), Math.min(steps, NEAR_STEPS));
    }

    private Instant horizonEnd(Instant now) {
        return grid.after(grid.startOf(now), steps);
    }
}
