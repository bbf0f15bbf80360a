package io.leeway.operation.internal.steps;

import io.leeway.operation.Fallback;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.InputStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Looks up the quantities of one hour, and notes each one that had to fall back. */
public final class StepValues {
    /** How long after the last hour of an outage silence about the unit is still a doubt. */
    private static final int DOUBT_HOURS = 24;

    private final InputStore inputs;
    private final Instant start;
    private final Instant now;
    private final List<Fallback> fallbacks = new ArrayList<>();
    private final Digest inService = new Digest();

    public StepValues(InputStore inputs, Instant start, Instant now) {
        this.inputs = inputs;
        this.start = start;
        this.now = now;
    }

    public boolean wasFed(Series series) {
        return !inputs.of(series).isEmpty();
    }

    /** The hour's own value; else the same hour's a day before, the latest before it, or the one {@code stated}. */
    public double get(Series series, double stated) {
        var hours = inputs.of(series);
        if (hours.isEmpty()) {
            return stated;
        }
        var own = hours.get(start);
        if (own != null) {
            return own.value();
        }
        var dayBefore = hours.get(Hours.after(start, -24));
        if (dayBefore != null) {
            fellBack(series, "that of the day before is used");
            return dayBefore.value();
        }
        var latest = hours.lowerEntry(start);
        fellBack(series, latest == null ? "the system file's is used" : "the latest before it is used");
        return latest == null ? stated : latest.getValue().value();
    }

    /** Outages are announced as exceptions, so silence means in service, and is a doubt only just after an outage. */
    public double available(AssetUnit unit, String id) {
        var series = FedQuantity.availabilityOf(unit).at(id);
        var latest = inputs.of(series).floorEntry(start);
        double share = 1;
        if (latest != null && latest.getKey().equals(start)) {
            share = latest.getValue().value();
        } else if (latest != null
                && latest.getValue().value() < 1
                && !start.isAfter(Hours.after(latest.getKey(), DOUBT_HOURS))) {
            fellBack(series, "it is taken to be back in service");
        }
        inService.add(share);
        return share;
    }

    private void fellBack(Series series, String instead) {
        fallbacks.add(
                new Fallback(series.missing() + " for this hour, so " + instead, inputs.ageHours(series.feed(), now)));
    }

    public List<Fallback> fallbacks() {
        return fallbacks;
    }

    /** Digest of every availability that was looked up. */
    public long inService() {
        return inService.value();
    }
}
