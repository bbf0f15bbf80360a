package io.leeway.dispatch.internal.firm.local;

import io.leeway.physics.Limit;
import io.leeway.physics.Tail;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What stands in for the feeder within a radius of one point: a convex cost and a row for each near limit. */
public record LocalModel(
        OperatingPoint point, double radiusMw, TradeModel trade, List<LimitRow> rows, boolean wholeCapRange) {

    public static LocalModel around(OperatingPoint point, double radiusMw, Set<Limit> wanted) {
        return new LocalModel(point, radiusMw, new TradeModel(point, radiusMw), LimitRow.at(point, wanted), false);
    }

    /**
     * At zero caps every row counts each site as being at its cap. That problem is convex, so the caps may cross their
     * whole range in one step, to the best that never break a limit.
     */
    public static LocalModel fromZeroCaps(OperatingPoint point, double radiusMw) {
        var all = point.outcomes.tails().stream().map(Tail::limit).collect(Collectors.toSet());
        return new LocalModel(point, radiusMw, new TradeModel(point, radiusMw), LimitRow.at(point, all), true);
    }

    public LocalModel withRadius(double radius) {
        return radius == radiusMw ? this : new LocalModel(point, radius, new TradeModel(point, radius), rows, false);
    }

    /** This model with rows for the limits that a trial violated; itself if it has them all. */
    public LocalModel learningFrom(OperatingPoint trial) {
        var wanted = new HashSet<>(trial.violationsMw.keySet());
        rows.forEach(row -> wanted.add(row.limit()));
        var more = wanted.size() > rows.size() ? LimitRow.at(point, wanted) : rows;
        return more.size() > rows.size() ? new LocalModel(point, radiusMw, trade, more, false) : this;
    }
}
