package io.leeway.operation;

import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.Quantity.Series;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Looks up the quantities of one hour, and notes each one that had to fall back. */
final class HourValues {
    /** How long after the last hour of an outage silence about the unit is still a doubt. */
    private static final int DOUBT_HOURS = 24;

    private final Facts facts;
    private final Instant start;
    private final Instant now;
    private final List<Fallback> fallbacks = new ArrayList<>();
    private final Digest inService = new Digest();

    HourValues(Facts facts, Instant start, Instant now) {
        this.facts = facts;
        this.start = start;
        this.now = now;
    }

    boolean wasFed(Series series) {
        return !facts.of(series).isEmpty();
    }

    /** The hour's own value; else the same hour's a day before, the latest before it, or the one {@code stated}. */
    double get(Series series, double stated) {
        var hours = facts.of(series);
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
    double available(AssetUnit unit, String id) {
        var series = Quantity.availabilityOf(unit).at(id);
        var latest = facts.of(series).floorEntry(start);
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
                new Fallback(series.missing() + " for this hour, so " + instead, facts.ageHours(series.feed(), now)));
    }

    List<Fallback> fallbacks() {
        return fallbacks;
    }

    /** Digest of every availability that was looked up. */
    long inService() {
        return inService.value();
    }
}
