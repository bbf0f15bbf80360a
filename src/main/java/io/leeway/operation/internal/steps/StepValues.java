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
import io.leeway.uncertainty.internal.history.KnownStep;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** Whether the series has a value for any part of the step. */
    boolean speaksOfStep(Series series) {
        return inputs.of(series).mean(start, end) != null;
    }

    /** The step's mean, with the one {@code stated} wherever nothing was fed. */
    double inPlaceOf(Series series, double stated) {
        var own = inputs.of(series).mean(start, end);
        return own == null ? stated : own.value() * own.covered() + stated * (1 - own.covered());
    }

    /** The lowest limit in any part of the step, with the one {@code stated} wherever nothing was fed. */
    double limit(Series series, double stated) {
        var own = inputs.of(series).mean(start, end);
        double lowest = own == null
                ? stated
                : inputs.of(series).between(start, end).stream()
                        .mapToDouble(stretch -> stretch.value() == FedQuantity.ORDER_LIFTED ? stated : stretch.value())
                        .reduce(own.covered() < 1 ? stated : Double.POSITIVE_INFINITY, Math::min);
        if (lowest != stated) {
            exceptions.put(series, lowest);
        }
        return lowest;
    }

    Set<String> linesFed() {
        return inputs.linesFed();
    }

    /** The lowest share of something that is in service in any part of the step. */
    double leastInService(Series series) {
        doubtSilence(series);
        return limit(series, 1);
    }

    /** The step's reading of a demand, if it has one. */
    @Nullable
    Double metered(DemandPoint point) {
        return KnownStep.widen(inputs.believed(point.historyKey(), start).observedMw());
    }

    /** The value of Leeway's own note that some plant does not follow, if one stands by the step's end. */
    @Nullable
    Double found(Series notes) {
        var note = inputs.ofPlant(notes).latestBefore(end);
        if (note == null || note.value() == FedQuantity.ORDER_LIFTED) {
            return null;
        }
        exceptions.put(notes, note.value());
        return note.value();
    }

    boolean tapsLocked(String id) {
        boolean stuck = found(FedQuantity.TAP_STUCK.at(id)) != null || found(FedQuantity.TAP_UNREACHED.at(id)) != null;
        return inService(FedQuantity.TAP_CHANGER_AVAILABLE.at(id)) < 1 || stuck;
    }

    /** The latest position that was read by the step's end, if any was. A locked tap can be at no other. */
    @Nullable
    Integer tapPosition(String id, boolean locked) {
        var series = FedQuantity.TAP_POSITION.at(id);
        var read = (locked ? inputs.of(series) : inputs.ofPlant(series)).latestBefore(end);
        if (read != null && locked) {
            exceptions.put(series, read.value());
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
    private void doubtSilence(Series series) {
        var latest = speaksOfStep(series) ? null : inputs.of(series).latestBefore(start);
        if (latest != null && latest.value() < 1 && start.isBefore(Hours.after(latest.end(), DOUBT_HOURS))) {
            fellBack(series, step, "it is taken to be back in service");
        }
    }

    double inService(Series series) {
        doubtSilence(series);
        double share = inPlaceOf(series, 1);
        if (share != 1) {
            exceptions.put(series, share);
        }
        return share;
    }

    private void fellBack(Series series, String when, String instead) {
        var fallback = new Fallback(
                series.missing() + " for " + when + ", so " + instead, inputs.ageHours(series.feed(), now));
        // Several heat pumps may ask for the one temperature, and a curve and a setpoint for one reactive control.
        if ((series.quantity() != FedQuantity.TEMPERATURE && series.quantity() != FedQuantity.WIND_REACTIVE)
                || !fallbacks.contains(fallback)) {
            fallbacks.add(fallback);
        }
    }

    public List<Fallback> fallbacks() {
        return fallbacks;
    }

    /** Digest of every outage and order that was looked up. */
    long exceptions() {
        return new Digest().addValue(exceptions).value();
    }
}
