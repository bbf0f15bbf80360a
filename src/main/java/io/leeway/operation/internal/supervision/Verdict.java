package io.leeway.operation.internal.supervision;

import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds, keeps and lifts the note of one {@link Watch}. The notes are stored with the inputs, so they outlast their readings. */
record Verdict(Watch watch, Evidence evidence) {
    /** Readings may come in batches. Older ones than these have been judged before. */
    private static final Duration RECENT = Duration.ofHours(3);

    /** So long must plant have failed, or for two steps if that is less. Half of it will do for plant that is in doubt already. */
    private static final int PATIENCE_MINUTES = 30;

    /** A meter's clock may run this far ahead. */
    private static final Duration METER_SLACK = Duration.ofMinutes(2);

    /** A feed that says the same again within this time only repeats itself. */
    private static final Duration ROUTINE = Duration.ofMinutes(65);

    /** The note that stands in the step under way. */
    Optional<ValueSeries.Stretch> standing(Instant now) {
        return latest(watch.notes(), now).filter(note -> note.value() != FedQuantity.ORDER_LIFTED);
    }

    Optional<Finding> finding(Instant now) {
        return standing(now)
                .map(note -> new Finding(
                        Finding.Kind.NOT_FOLLOWING,
                        watch.subject(),
                        note.issued().issuedAt(),
                        watch.words(note.value())));
    }

    private Optional<ValueSeries.Stretch> latest(Series notes, Instant now) {
        return Optional.ofNullable(evidence.inputs()
                .of(notes)
                .latestBefore(evidence.grid().after(evidence.grid().startOf(now), 1)));
    }

    private static Instant timeOf(ValueSeries.Stretch note) {
        return Collections.max(List.of(note.start(), note.issued().issuedAt()));
    }

    /** Returns whether the note has changed. */
    boolean judge(Instant now) {
        var until = now.plus(METER_SLACK);
        var noted = standing(now).map(ValueSeries.Stretch::value).orElse(null);
        var recent = recent(now);
        if (noted != null
                && recent.stream()
                        .filter(sample -> watch.fails(sample) || watch.disproves(sample, noted))
                        .limit(1)
                        .anyMatch(sample -> watch.disproves(sample, noted))) {
            note(FedQuantity.ORDER_LIFTED, now, now);
            return true;
        } else if (noted != null && noted != 0 && recent.stream().limit(1).anyMatch(watch::hasStopped)) {
            note(0, now, now);
            return true;
        } else if (recent.stream().noneMatch(watch::fails)) {
            return false;
        }
        var lastNote = watch.relatedNotes().stream()
                .flatMap(notes -> latest(notes, now).stream())
                .map(Verdict::timeOf)
                .max(Comparator.naturalOrder());
        var oldest = Hours.after(Hours.startOf(now), -InputStore.HOURS_KEPT);
        var since = watch.samples(oldest, until)
                .takeWhile(sample -> lastNote.isEmpty()
                        || sample.end().isAfter(lastNote.get().plus(METER_SLACK)))
                .toList();
        var failing = failing(since);
        boolean unproved = (noted != null || lastNote.filter(oldest::isBefore).isPresent())
                && since.stream()
                        .noneMatch(sample -> sample.excess() == 0 && Math.abs(sample.measured()) > sample.tolerance());
        if (!enough(failing, unproved || noted != null)) {
            return false;
        }
        double behaviour = watch.behaviour(failing, unproved ? noted : null);
        boolean news =
                noted == null || Math.abs(behaviour - noted) > failing.get(0).tolerance();
        if (news) {
            note(behaviour, now, now);
        }
        return news;
    }

    private List<Sample> recent(Instant now) {
        return watch.samples(Hours.startOf(now.minus(RECENT)), now.plus(METER_SLACK))
                .toList();
    }

    /** A unit that must rest after a trip cannot fail a second time for a while, and the trip should not wait for that to be named. */
    Optional<Finding> trip(Instant now) {
        if (!(watch instanceof UnitWatch.FallsShort unit) || standing(now).isPresent()) {
            return Optional.empty();
        }
        var recent = recent(now);
        var lifted = latest(watch.notes(), now).map(Verdict::timeOf).orElse(Instant.MIN);
        return failing(recent).stream()
                .findFirst()
                .filter(last -> last.measured() <= last.tolerance()
                        && !last.equals(recent.get(0))
                        && last.end().isAfter(lifted))
                .map(last -> new Finding(
                        Finding.Kind.TRIPPED,
                        watch.subject(),
                        last.end(),
                        unit.the() + " read nothing up to " + last.end()
                                + " though it was told to run, and has not been seen to run since"));
    }

    /** The latest failure and those before it, as far as no sample after them shows better. The latest is first in both lists. */
    private List<Sample> failing(List<Sample> samples) {
        return samples.stream()
                .filter(watch::fails)
                .findFirst()
                .map(latest -> watch.behaviour(List.of(latest), null))
                .map(behaviour -> samples.stream()
                        .takeWhile(sample -> watch.fails(sample) || !watch.disproves(sample, behaviour))
                        .filter(watch::fails)
                        .toList())
                .orElse(List.of());
    }

    private boolean enough(List<Sample> failing, boolean inDoubt) {
        long readings = inDoubt ? 1 : 2;
        return failing.size() >= readings
                && failing.stream().mapToLong(Sample::minutes).sum()
                        >= readings
                                * Math.min(PATIENCE_MINUTES / 2, evidence.grid().stepMinutes());
    }

    /** Returns whether its time had come. */
    boolean retry(Instant now) {
        var hours = evidence.rules().retryHours();
        return hours != null && lift(now, note -> StandingSetpoints.hours(timeOf(note), now) >= hours);
    }

    /** Returns whether such a note stood. */
    boolean lift(Instant now, Predicate<ValueSeries.Stretch> such) {
        boolean due = standing(now).filter(such).isPresent();
        if (due) {
            note(FedQuantity.ORDER_LIFTED, now, now);
        }
        return due;
    }

    /** Follows what this value of an asset message about the same plant, which is not stored yet, says that it can do. */
    void heard(InputMessage.AssetValue value, Instant end, Instant issuedAt) {
        var from = Collections.max(List.of(value.start(), issuedAt));
        var note = evidence.inputs().of(watch.notes()).latestBy(from);
        if (!end.isAfter(issuedAt)
                || (note != null && issuedAt.isBefore(note.issued().issuedAt().truncatedTo(ChronoUnit.SECONDS)))) {
            return;
        }
        boolean stands = note != null && note.value() != FedQuantity.ORDER_LIFTED;
        var takesSetpoints = value.takesSetpoints();
        if (watch instanceof ReachWatch) {
            boolean unreached =
                    takesSetpoints == null ? stands && value.mode() != InputMessage.Mode.AUTO : !takesSetpoints;
            if (unreached != stands) {
                note(unreached ? 0 : FedQuantity.ORDER_LIFTED, from, issuedAt);
            }
        } else if (Boolean.TRUE.equals(takesSetpoints)) {
            // It was not told until now, so the readings up to this step's end show nothing.
            note(FedQuantity.ORDER_LIFTED, from, issuedAt);
            note(FedQuantity.ORDER_LIFTED, evidence.grid().after(evidence.grid().startOf(from), 1), issuedAt);
        } else if (stands
                && (value.mode() == InputMessage.Mode.AUTO
                        || (value.available() != null && !repeats(value.available(), from, issuedAt)))) {
            note(FedQuantity.ORDER_LIFTED, from, issuedAt);
        }
    }

    private boolean repeats(double available, Instant from, Instant issuedAt) {
        var said = evidence.inputs().of(watch.availability()).latestBy(from);
        return said != null
                && said.value() == available
                && said.issued().issuedAt().plus(ROUTINE).isAfter(issuedAt);
    }

    /** It beats the note before it whatever the clocks say. */
    private void note(double value, Instant from, Instant issuedAt) {
        var before = latest(watch.notes(), from);
        var start = Collections.max(
                List.of(from, before.map(ValueSeries.Stretch::start).orElse(from)));
        var after = before.map(note -> note.issued().issuedAt().plusMillis(1))
                .filter(issuedAt::isBefore)
                .orElse(issuedAt);
        evidence.inputs().put(watch.notes(), start, start, after, value);
    }
}
