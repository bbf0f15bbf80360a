package io.leeway.system.internal;

import java.util.Comparator;
import java.util.List;

/** A share of a site's rating by the voltage of its own bus: straight lines between the points, and level beyond the ends. */
public record VoltageCurve(String site, Kind kind, List<Point> points) {
    private static final int MOST_POINTS = 20;
    private static final double LOWEST_PU = 0.5;
    private static final double HIGHEST_PU = 1.5;

    public enum Kind {
        /** The reactive power that the site feeds in. */
        VOLT_VAR("voltVar", -1),
        /** The most that it delivers. */
        VOLT_WATT("voltWatt", 0);

        /** Its name in system files. */
        public final String key;

        private final double leastShare;

        Kind(String key, double leastShare) {
            this.key = key;
            this.leastShare = leastShare;
        }
    }

    public record Point(double voltagePu, double share) {}

    public VoltageCurve {
        points = points.stream()
                .sorted(Comparator.comparingDouble(Point::voltagePu))
                .toList();
        var key = kind.key;
        var checks = new Checks("site " + site);
        if (points.size() < 2 || points.size() > MOST_POINTS) {
            checks.fault(
                    key, key + " needs 2 to " + MOST_POINTS + " pairs of a voltage in p.u. and a share of ratedMw");
        }
        Point before = null;
        for (var point : points) {
            if (!(point.voltagePu >= LOWEST_PU && point.voltagePu <= HIGHEST_PU)) {
                checks.fault(
                        key,
                        "a voltage in " + key + " must be from " + LOWEST_PU + " to " + HIGHEST_PU + " p.u., not "
                                + Checks.show(point.voltagePu) + "; each pair has the voltage first");
            } else if (!(point.share >= kind.leastShare && point.share <= 1)) {
                checks.fault(
                        key,
                        "a share in " + key + " must be from " + Checks.show(kind.leastShare) + " to 1, not "
                                + Checks.show(point.share));
            } else if (before != null && point.voltagePu == before.voltagePu) {
                checks.fault(key, key + " gives " + Checks.show(point.voltagePu) + " p.u. twice; a curve cannot jump");
            } else if (before != null && point.share > before.share) {
                checks.fault(
                        key,
                        key + " rises with the voltage at " + Checks.show(point.voltagePu)
                                + " p.u., which would drive the voltage further out; power that is fed in counts as positive");
            }
            before = point;
        }
        checks.orThrow();
    }

    public double shareAt(double voltagePu) {
        return StraightLines.at(voltagePu, points, Point::voltagePu, Point::share);
    }

    /** For a site of which only this share is in service. */
    public VoltageCurve scaled(double factor) {
        return new VoltageCurve(
                site,
                kind,
                points.stream()
                        .map(point -> new Point(point.voltagePu, factor * point.share))
                        .toList());
    }
}
