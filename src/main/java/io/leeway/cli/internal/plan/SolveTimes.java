package io.leeway.cli.internal.plan;

import io.leeway.operation.InputMessage;
import io.leeway.operation.Intervals;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * When a {@code solve} takes place.
 *
 * @param first the start of the first step scheduled
 * @param now the moment of the decision; what was issued later is not known
 */
record SolveTimes(Instant first, Instant now) {

    /** Fills in what was not given: the decision is made now, or as late as the files need but not after its step. */
    static SolveTimes of(
            @Nullable Instant at,
            @Nullable Instant decidedAt,
            List<InputMessage> messages,
            TimeGrid grid,
            Instant clock) {
        var latestIssue = messages.stream()
                .map(InputMessage::issuedAt)
                .max(Comparator.naturalOrder())
                .orElse(clock);
        var asked = at != null
                ? at
                : decidedAt != null ? comingStep(decidedAt, grid) : defaultStep(messages, latestIssue, grid, clock);
        var first = grid.startOf(asked);
        var now = decidedAt != null
                ? decidedAt
                : Collections.min(List.of(asked, Collections.max(List.of(clock, latestIssue))));
        if (first.isBefore(grid.startOf(now))) {
            throw new BadInputException("--at " + asked + " is in "
                    + (grid.equals(TimeGrid.HOURLY) ? "an hour" : "a step") + " that has ended by --now " + now);
        }
        return new SolveTimes(first, now);
    }

    /** The coming step, unless the files say nothing of it: then their first step after they were issued, or their last. */
    private static Instant defaultStep(List<InputMessage> messages, Instant latestIssue, TimeGrid grid, Instant clock) {
        var coming = comingStep(clock, grid);
        var starts = new TreeSet<Instant>();
        for (var message : messages) {
            var intervals = new Intervals(message, grid);
            for (var value : Messages.values(message)) {
                if (message instanceof InputMessage.WindObservation
                        || (value instanceof InputMessage.LoadValue load && load.metered())) {
                    continue;
                }
                starts.add(grid.startOf(value.start()));
                if (!grid.startOf(value.start()).isAfter(coming)
                        && intervals.end(value).isAfter(coming)) {
                    return coming;
                }
            }
        }
        var next = starts.ceiling(latestIssue);
        return next != null ? next : starts.isEmpty() ? coming : starts.last();
    }

    private static Instant comingStep(Instant time, TimeGrid grid) {
        return grid.after(grid.startOf(time), 1);
    }
}
