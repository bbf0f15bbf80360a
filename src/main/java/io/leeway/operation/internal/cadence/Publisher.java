package io.leeway.operation.internal.cadence;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.revision.StandingPlan;
import java.time.Instant;
import java.util.HashMap;
import java.util.Optional;

/** Lets outcomes stand, and tells the host of every revision that comes of them. */
final class Publisher {
    private final StandingPlan plan;
    private final Host host;

    Publisher(StandingPlan plan, Host host) {
        this.plan = plan;
        this.host = host;
    }

    /** Steps that were planned together rely on each other, so if time has overtaken one, none may stand. */
    boolean overtaken(Replan.Solved solved, Instant now) {
        boolean linked = solved.steps().size() > 1;
        return solved.steps().stream()
                .anyMatch(step -> step.changed()
                        && (plan.overtaken(step.schedule(), now) || (linked && endedUntold(step.schedule(), now))));
    }

    private boolean endedUntold(HourSchedule decided, Instant now) {
        var told = plan.schedules().get(decided.start());
        return !now.isBefore(decided.end())
                && (told == null
                        || !told.plan().setpoints().equals(decided.plan().setpoints()));
    }

    /** Returns whether every step could be published. */
    boolean commit(Replan.Solved solved, Instant now) {
        boolean all = true;
        for (var step : solved.steps()) {
            var schedule = step.schedule();
            var misfit = step.changed() ? host.misfit(schedule) : Optional.<String>empty();
            if (misfit.isPresent()) {
                fail(schedule.start(), misfit.get(), now);
                all = false;
                continue;
            }
            var before = plan.schedules().get(schedule.start());
            var revisions = plan.commit(schedule, step.changed(), now);
            revisions.forEach(
                    revision -> host.revised(revision.start().equals(schedule.start()) ? before : null, revision));
            if (revisions.isEmpty()) {
                Optional.ofNullable(plan.schedules().get(schedule.start())).ifPresent(host::confirmed);
            }
        }
        return all;
    }

    void fail(Instant start, String cause, Instant now) {
        var before = plan.schedules().get(start);
        if (before == null || host.misfit(before).isEmpty()) {
            plan.fail(start, cause, now).ifPresent(revision -> host.revised(before, revision));
        }
    }

    /** Makes all that stands obey. Returns whether the steps still follow from each other as they were planned. */
    boolean obey(Instant now) {
        var before = new HashMap<>(plan.schedules());
        var obeyed = plan.obey(now);
        obeyed.revisions().forEach(revision -> host.revised(before.put(revision.start(), revision), revision));
        return obeyed.followed();
    }

    void withdrawFrom(Instant end, Instant now) {
        plan.withdrawFrom(end, now).forEach(revision -> host.revised(null, revision));
    }
}
