package io.leeway.dispatch;

import io.leeway.physics.Limit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What stands in for the feeder within a radius of one point: a convex cost and a row for each near limit. */
record LocalModel(Point point, double radiusMw, TradeModel trade, List<LimitRow> rows) {

    static LocalModel around(Point point, double radiusMw, Set<Limit> wanted) {
        return new LocalModel(point, radiusMw, new TradeModel(point, radiusMw), LimitRow.at(point, wanted));
    }

    LocalModel withRadius(double radius) {
        return radius == radiusMw ? this : new LocalModel(point, radius, new TradeModel(point, radius), rows);
    }

    /** This model with rows for the limits that a trial violated; itself if it has them all. */
    LocalModel learningFrom(Point trial) {
        var wanted = new HashSet<>(trial.violationsMw.keySet());
        rows.forEach(row -> wanted.add(row.limit()));
        var more = wanted.size() > rows.size() ? LimitRow.at(point, wanted) : rows;
        return more.size() > rows.size() ? new LocalModel(point, radiusMw, trade, more) : this;
    }
}
