package io.leeway.cli;

import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * When a {@code solve} takes place.
 *
 * @param first the start of the first hour scheduled
 * @param now the moment of the decision; what was issued later is not known
 */
record SolveTimes(Instant first, Instant now) {

    /** Fills in what was not given: the decision is made now, or as late as the files need but not after its hour. */
    static SolveTimes of(
            @Nullable Instant at, @Nullable Instant decidedAt, List<InputMessage> messages, Instant clock) {
        var latestIssue = messages.stream()
                .map(InputMessage::issuedAt)
                .max(Comparator.naturalOrder())
                .orElse(clock);
        var asked =
                at != null ? at : decidedAt != null ? comingHour(decidedAt) : defaultHour(messages, latestIssue, clock);
        var first = Hours.startOf(asked);
        var now = decidedAt != null
                ? decidedAt
                : Collections.min(List.of(asked, Collections.max(List.of(clock, latestIssue))));
        if (first.isBefore(Hours.startOf(now))) {
            throw new BadInputException("--at " + asked + " is in an hour that has ended by --now " + now);
        }
        return new SolveTimes(first, now);
    }

    /** The coming hour, unless the files say nothing of it: then their first hour after they were issued, or their last. */
    private static Instant defaultHour(List<InputMessage> messages, Instant latestIssue, Instant clock) {
        var covered = new TreeSet<Instant>();
        messages.stream()
                .filter(message -> !(message instanceof InputMessage.WindObservation))
                .forEach(message -> covered.addAll(Messages.starts(message)));
        if (covered.isEmpty() || covered.contains(comingHour(clock))) {
            return comingHour(clock);
        }
        var next = covered.ceiling(latestIssue);
        return next != null ? next : covered.last();
    }

    private static Instant comingHour(Instant time) {
        return Hours.after(Hours.startOf(time), 1);
    }
}
