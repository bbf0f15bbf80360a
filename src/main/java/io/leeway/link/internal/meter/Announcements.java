package io.leeway.link.internal.meter;

import io.leeway.format.document.Decimals;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.state.Uplink;
import io.leeway.operation.InputMessage;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells the daemon of levels once in each interval of readings, and of outages and limits when they change. Not safe for several threads. */
final class Announcements {
    /** Each announcement makes the daemon plan at once, so noise and a chattering contact must not pass. */
    private static final double NOTABLE_SHARE = 0.01;

    private static final Duration LEAST_PAUSE = Duration.ofSeconds(5);

    private static final int DIGITS = 9;

    /** What was last said of one quantity, and for how long. */
    record Said(double value, Instant at, Instant until) {}

    private final Map<String, Said> said;
    private final Uplink uplink;
    private final EnergySystem system;
    private final TimeGrid readings;

    Announcements(Map<String, Said> stored, Uplink uplink, EnergySystem system, TimeGrid readings) {
        this.readings = readings;
        said = new HashMap<>(stored);
        this.uplink = uplink;
        this.system = system;
    }

    Map<String, Said> said() {
        return Map.copyOf(said);
    }

    /** Returns whether anything was sent. */
    boolean review(Collection<Quantity> quantities, Instant now) {
        var news = new HashMap<String, Said>();
        var messages = new ArrayList<InputMessage>();
        for (var quantity : quantities) {
            var meter = quantity.value();
            var present = quantity.at(now);
            if (present.isEmpty()) {
                continue;
            }
            double value = Decimals.significant(present.getAsDouble(), DIGITS);
            if (meter.kind() == MeterValue.Kind.LEVEL && !saidLately(meter, now)) {
                news.put(meter.label(), new Said(value, now, now));
                messages.add(
                        meter.message(system.id(), now, MeterChannel.slotStart(MeterChannel.slotOf(now)), null, value));
            } else if (meter.kind() == MeterValue.Kind.CONDITION) {
                until(meter, value, now).ifPresent(until -> {
                    news.put(meter.label(), new Said(value, now, until));
                    var start = system.timeGrid().startOf(now);
                    messages.add(
                            meter.field() == ValueField.FIXED_POWER && isFree(meter, value)
                                    ? MeterValue.of(meter.subject(), ValueField.MODE)
                                            .message(system.id(), now, start, until, ValueField.mode("auto"))
                                    : meter.message(system.id(), now, start, until, value));
                });
            }
        }
        if (messages.isEmpty() || !uplink.offer(messages)) {
            return false;
        }
        said.putAll(news);
        return true;
    }

    private boolean isFree(MeterValue meter, double value) {
        return meter.unrestricted(system).stream().anyMatch(free -> value >= Decimals.significant(free, DIGITS));
    }

    /** Whether it was last said in the interval of readings that is under way. */
    private boolean saidLately(MeterValue meter, Instant now) {
        var before = said.get(meter.label());
        return before != null && readings.index(before.at) == readings.index(now);
    }

    /** The end of what is to be announced now, if anything is. */
    private Optional<Instant> until(MeterValue meter, double value, Instant now) {
        var grid = system.timeGrid();
        var before = said.get(meter.label());
        if (before != null && Duration.between(before.at, now).abs().compareTo(LEAST_PAUSE) < 0) {
            return Optional.empty();
        }
        if (isFree(meter, value)) {
            // Saying more than that its own outage or order is over would overrule one that an operator has announced.
            return before == null || isFree(meter, before.value)
                    ? Optional.empty()
                    : Optional.of(Collections.max(List.of(before.until, grid.after(grid.startOf(now), 1))));
        }
        boolean changed = before == null
                || isFree(meter, before.value)
                || Math.abs(value - before.value) > NOTABLE_SHARE * Math.max(value, before.value);
        return changed || !saidLately(meter, now)
                ? Optional.of(grid.after(grid.startOf(now.plus(meter.lasts())), 1))
                : Optional.empty();
    }
}
