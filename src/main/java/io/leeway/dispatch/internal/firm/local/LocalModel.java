package io.leeway.dispatch.internal.firm.local;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lombok.With;

/**
 * What stands in for the feeder within a radius of one point: a convex cost and a row for each near limit.
 *
 * @param slopesExact false if a flow behind its slopes had no solution, so that its shadow prices mean nothing
 */
public record LocalModel(
        OperatingPoint point,
        double radiusMw,
        TradeModel trade,
        @With List<LimitRow> rows,
        boolean wholeCapRange,
        boolean slopesExact) {
    /** A program's time grows with its rows, so a large network's are added as they prove to be needed. */
    private static final int ROWS_AT_ONCE = 32;

    public static LocalModel around(OperatingPoint point, double radiusMw, Set<ChanceConstraint> wanted) {
        return of(point, radiusMw, wanted, false);
    }

    /**
     * At zero caps every row counts each site as being at its cap. That problem is convex, so the caps may cross their
     * whole range in one step, to the best that never break a limit.
     */
    public static LocalModel fromZeroCaps(OperatingPoint point, double radiusMw) {
        return of(point, radiusMw, Set.copyOf(point.step.constraints), true);
    }

    private static LocalModel of(
            OperatingPoint point, double radiusMw, Set<ChanceConstraint> wanted, boolean wholeCapRange) {
        var sensitivity = point.sensitivity();
        var trade = new TradeModel(point, radiusMw, sensitivity);
        var rows = LimitRow.at(point, wanted, sensitivity);
        return new LocalModel(point, radiusMw, trade, rows, wholeCapRange, sensitivity.converged());
    }

    /** With only the rows that are nearest to binding. */
    public LocalModel withNearestRows() {
        return withRows(rows.subList(0, Math.min(rows.size(), ROWS_AT_ONCE)));
    }

    /** With the worst of another model's rows that these moves would break; itself if it has all those already. */
    public LocalModel withRowsBrokenBy(double[] movesMw, LocalModel full) {
        var known = rows.stream().map(LimitRow::constraint).collect(Collectors.toSet());
        var broken = full.rows.stream()
                .filter(row -> !known.contains(row.constraint())
                        && row.excessAfterMw(movesMw) > row.constraint().toleranceMw())
                .sorted(Comparator.comparingDouble(row -> -row.excessAfterMw(movesMw)))
                .limit(ROWS_AT_ONCE)
                .toList();
        return broken.isEmpty()
                ? this
                : withRows(Stream.concat(rows.stream(), broken.stream()).toList());
    }

    public LocalModel withRadius(double radius) {
        return radius == radiusMw
                ? this
                : new LocalModel(
                        point, radius, new TradeModel(point, radius, point.sensitivity()), rows, false, slopesExact);
    }

    /** This model with rows for the limits that a trial violated; itself if it has them all. */
    public LocalModel learningFrom(OperatingPoint trial) {
        var wanted = new HashSet<>(trial.violationsMw.keySet());
        wanted.removeIf(Headroom.class::isInstance);
        rows.forEach(row -> wanted.add(row.constraint()));
        var more = wanted.size() > rows.size() ? LimitRow.at(point, wanted, point.sensitivity()) : rows;
        return more.size() > rows.size() ? new LocalModel(point, radiusMw, trade, more, false, slopesExact) : this;
    }
}
