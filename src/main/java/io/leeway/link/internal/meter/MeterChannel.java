package io.leeway.link.internal.meter;

import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.point.Bounds;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One quantity of one device through time. Each sample holds until the next, for no longer than {@code holds}. */
public final class MeterChannel {
    static final long SLOT_SECONDS = ValueSeries.SLOT.toSeconds();

    private static final Duration BETWEEN_PREVIEWS = Duration.ofMinutes(1);

    /** What was read in five minutes. */
    record Sum(double valueSeconds, double seconds) {
        Sum plus(Sum other) {
            return new Sum(valueSeconds + other.valueSeconds, seconds + other.seconds);
        }

        double mean() {
            return valueSeconds / seconds;
        }
    }

    private record Taken(Instant at, double value) {}

    final String key;
    private final String point;
    final MeterValue value;

    private final Duration holds;
    private final LinkContext context;
    private final MessageCheck check;
    private final NavigableMap<Long, Sum> slots;
    private @Nullable Taken latest;
    private @Nullable Taken count;
    private Instant summedUntil = Instant.MIN;
    private Instant previewed = Instant.MIN;

    MeterChannel(
            String point,
            MeterValue value,
            Duration holds,
            Map<String, Map<Long, Sum>> stored,
            MessageCheck check,
            LinkContext context) {
        this.point = point;
        key = point + ": " + value.label();
        this.value = value;
        this.holds = holds;
        this.check = check;
        this.context = context;
        slots = new TreeMap<>(stored.getOrDefault(key, Map.of()));
    }

    /** Takes a number in the device's own unit. Throws a {@link BadInputException} for one that cannot be, which is then a gap. */
    public synchronized void sample(double read) {
        var now = context.clock.instant();
        double scaled = value.inverted() ? 1 - read * value.factor() : read * value.factor();
        sumUntil(now);
        latest = null;
        if (!Double.isFinite(scaled)) {
            throw new BadInputException(value.words() + " reads no number");
        }
        if (value.counter()) {
            counted(new Taken(now, scaled));
        } else {
            requirePossible(scaled);
            latest = new Taken(now, scaled);
            summedUntil = now;
        }
        if (context.dryRun() && now.isAfter(previewed.plus(BETWEEN_PREVIEWS))) {
            previewed = now;
            context.preview("read " + point + ": " + value.words() + " = " + Bounds.print(read));
        }
    }

    /** The device says that it has no value. Of an order, that means that there is none. */
    public void sampleNothing() {
        sample(
                value.field() == ValueField.FIXED_POWER
                        ? value.unrestricted(context.system).orElseThrow() / value.factor()
                        : Double.NaN);
    }

    /** A counter that falls has restarted, and that time is a gap. Its coarse steps are no cause to doubt it. */
    private void counted(Taken mwh) {
        var before = count;
        // A count of zero is often only a meter that is starting.
        count = mwh.value == 0 && before != null && before.value > 0 ? null : mwh;
        if (before != null
                && mwh.value >= before.value
                && mwh.at.isAfter(before.at)
                && mwh.at.isBefore(context.system.timeGrid().after(before.at.plus(holds), 1))) {
            add(before.at, mwh.at, (mwh.value - before.value) * 3600 / seconds(before.at, mwh.at));
        }
    }

    void requirePossible(double scaled) {
        try {
            if (value.kind() != MeterValue.Kind.FLAG) {
                var now = context.clock.instant();
                check.check(value.message(
                        context.system.id(),
                        now,
                        slotStart(slotOf(now)),
                        null,
                        value.subject().checked(value.field(), scaled)));
            }
        } catch (BadInputException e) {
            throw new BadInputException(value.words() + " cannot be: " + e.getMessage(), e);
        }
    }

    /** The value that holds now, if one does. */
    synchronized OptionalDouble at(Instant now) {
        return latest == null || now.isAfter(latest.at.plus(holds))
                ? OptionalDouble.empty()
                : OptionalDouble.of(latest.value);
    }

    /** All that has been read and not yet sent, by the number of its slot. */
    synchronized NavigableMap<Long, Sum> slots(Instant now) {
        sumUntil(now);
        return new TreeMap<>(slots);
    }

    synchronized void forgetBefore(long slot) {
        slots.headMap(slot).clear();
    }

    private void sumUntil(Instant now) {
        if (latest != null && (value.kind() == MeterValue.Kind.MEAN || value.kind() == MeterValue.Kind.FLAG)) {
            var until = Collections.min(List.of(now, latest.at.plus(holds)));
            add(summedUntil, until, latest.value);
            summedUntil = Collections.max(List.of(summedUntil, until));
        }
    }

    private void add(Instant from, Instant until, double level) {
        for (var start = from; start.isBefore(until); ) {
            long slot = slotOf(start);
            var end = Collections.min(List.of(until, slotStart(slot + 1)));
            slots.merge(slot, new Sum(level * seconds(start, end), seconds(start, end)), Sum::plus);
            start = end;
        }
    }

    private static double seconds(Instant from, Instant until) {
        return Duration.between(from, until).toNanos() / 1e9;
    }

    static long slotOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), SLOT_SECONDS);
    }

    static Instant slotStart(long slot) {
        return Instant.ofEpochSecond(slot * SLOT_SECONDS);
    }
}
