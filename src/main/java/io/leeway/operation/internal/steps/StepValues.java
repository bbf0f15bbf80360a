package io.leeway.operation.internal.steps;

import io.leeway.operation.Fallback;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.DemandPoint;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Looks up the quantities of one step, and notes each one that had to fall back. */
public final class StepValues {
    /** How long after the end of an outage silence about the unit is still a doubt. */
    private static final int DOUBT_HOURS = 24;

    private final InputStore inputs;
    private final Instant start;
    private final Instant end;
    private final Instant now;
    private final String step;
    private final List<Fallback> fallbacks = new ArrayList<>();

    /** Only what departs from the system file, so that being told that all is well changes nothing. */
    private final Map<Series, Double> exceptions = new HashMap<>();

    public StepValues(InputStore inputs, Instant start, Instant now) {
        var grid = inputs.history().timeGrid();
        this.inputs = inputs;
        this.start = start;
        this.now = now;
        end = grid.after(start, 1);
        step = grid.equals(TimeGrid.HOURLY) ? "this hour" : "this step";
    }

    boolean wasFed(Series series) {
        return !inputs.of(series).isEmpty();
    }

    /** The step's own value; else the same step's a day before, the latest before it, or the one {@code stated}. */
    double get(Series series, double stated) {
        var known = inputs.of(series);
        if (known.isEmpty()) {
            return stated;
        }
        var own = known.mean(start, end);
        if (own != null) {
            if (own.covered() < 1) {
                fellBack(series, "a part of " + step, "the mean of the rest is used");
            }
            return own.value();
        }
        var dayBefore = known.mean(Hours.after(start, -24), Hours.after(end, -24));
        if (dayBefore != null) {
            fellBack(series, step, "that of the day before is used");
            return dayBefore.value();
        }
        var latest = known.latestBefore(start);
        fellBack(series, step, latest == null ? "the system file's is used" : "the latest before it is used");
        return latest == null ? stated : latest.value();
    }

    /** The step's reading of a demand, if it has one. */
    @Nullable
    Double metered(DemandPoint point) {
        var reading = inputs.history().at(point.historyKey(), start).observation();
        return reading == null ? null : reading.powerMw();
    }

    boolean tapsLocked(String id) {
        return inService(FedQuantity.TAP_CHANGER_AVAILABLE.at(id)) < 1;
    }

    /** The latest position that was read by the step's end, if any was. A locked tap can be at no other. */
    @Nullable
    Integer tapPosition(String id, boolean locked) {
        var read = inputs.of(FedQuantity.TAP_POSITION.at(id)).latestBefore(end);
        if (read != null && locked) {
            exceptions.put(FedQuantity.TAP_POSITION.at(id), read.value());
        }
        return read == null ? null : (int) Math.round(read.value());
    }

    /** The order that was issued last among those for any part of the step, as it is stored. */
    @Nullable
    Double order(HubUnit unit) {
        var order = inputs.of(FedQuantity.UNIT_ORDER.of(unit)).between(start, end).stream()
                .max(Comparator.comparing(stretch -> stretch.issued().issuedAt()))
                .map(ValueSeries.Stretch::value)
                .filter(value -> value != FedQuantity.ORDER_LIFTED);
        // Like an outage, it changes which setpoints are possible.
        order.ifPresent(value -> exceptions.put(FedQuantity.UNIT_ORDER.of(unit), value));
        return order.orElse(null);
    }

    void note(String fallback) {
        fallbacks.add(new Fallback(fallback, null));
    }

    /** Outages are announced as exceptions, so silence means in service, and is a doubt only just after an outage. */
    double inService(Series series) {
        var known = inputs.of(series);
        var own = known.mean(start, end);
        var latest = own == null ? known.latestBefore(start) : null;
        if (latest != null && latest.value() < 1 && start.isBefore(Hours.after(latest.end(), DOUBT_HOURS))) {
            fellBack(series, step, "it is taken to be back in service");
        }
        double share = own == null ? 1 : own.value() * own.covered() + (1 - own.covered());
        if (share != 1) {
            exceptions.put(series, share);
        }
        return share;
    }

    private void fellBack(Series series, String when, String instead) {
        fallbacks.add(new Fallback(
                series.missing() + " for " + when + ", so " + instead, inputs.ageHours(series.feed(), now)));
    }

    public List<Fallback> fallbacks() {
        return fallbacks;
    }

    /** Digest of every outage and order that was looked up. */
    long exceptions() {
        return new Digest().addValue(exceptions).value();
    }
}
