package io.leeway.system.internal.unit;

import io.leeway.system.internal.Checks;
import io.leeway.system.internal.StraightLines;
import java.util.Comparator;
import java.util.List;

/**
 * A heat pump's COP by the outdoor temperature: straight lines between the points, and level beyond the ends.
 *
 * @param copStated whether the pump has a COP of its own for when no temperature is known
 */
public record CopCurve(List<Point> points, boolean copStated) {
    public static final String KEY = "copByTemperature";
    public static final double COLDEST_C = -90;
    public static final double HOTTEST_C = 70;

    private static final int MOST_POINTS = 100;

    public record Point(double temperatureC, double cop) {}

    public CopCurve {
        points = points.stream()
                .sorted(Comparator.comparingDouble(Point::temperatureC))
                .toList();
        var checks = new Checks("heat pump");
        if (points.isEmpty() || points.size() > MOST_POINTS) {
            checks.fault(KEY, KEY + " needs 1 to " + MOST_POINTS + " pairs of a temperature in °C and a COP");
        }
        double mostCop = UnitKind.HEAT_PUMP.outputs.get(0).mostPerMw();
        double before = Double.NaN;
        for (var point : points) {
            if (!(point.temperatureC >= COLDEST_C && point.temperatureC <= HOTTEST_C)) {
                checks.fault(
                        KEY,
                        "a temperature in " + KEY + " must be from " + Checks.show(COLDEST_C) + " to "
                                + Checks.show(HOTTEST_C) + " °C, not " + Checks.show(point.temperatureC));
            } else if (!(point.cop > 0 && point.cop <= mostCop)) {
                checks.fault(
                        KEY,
                        "a COP in " + KEY + " must be above 0 and at most " + Checks.show(mostCop) + ", not "
                                + Checks.show(point.cop) + "; each pair has the temperature first");
            } else if (point.temperatureC == before) {
                checks.fault(KEY, KEY + " gives " + Checks.show(before) + " °C twice");
            }
            before = point.temperatureC;
        }
        checks.orThrow();
    }

    public double at(double temperatureC) {
        return StraightLines.at(temperatureC, points, Point::temperatureC, Point::cop);
    }

    public double lowest() {
        return points.stream().mapToDouble(Point::cop).min().orElseThrow();
    }
}
