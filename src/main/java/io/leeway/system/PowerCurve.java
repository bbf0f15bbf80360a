package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rising part of a maker's power curve, from no power to rated power, with straight lines between its points.
 *
 * @param shares of the rated power, from 0 to 1
 */
public record PowerCurve(List<Double> speedsMs, List<Double> shares) {
    /** A table that begins above zero power is taken to jump there from zero within this much speed. */
    private static final double JUMP_MS = 0.01;

    /** Measured tables wobble by this share of their highest power about the rating. */
    private static final double WOBBLE = 0.02;

    public PowerCurve {
        speedsMs = List.copyOf(speedsMs);
        shares = List.copyOf(shares);
        var checks = new Checks("power curve");
        int last = speedsMs.size() - 1;
        if (last < 1 || shares.size() != speedsMs.size() || shares.get(0) != 0 || shares.get(last) != 1) {
            checks.fault("powerCurve", "powerCurve must rise from no power to its highest")
                    .orThrow();
        }
        for (int at = 1; at <= last; at++) {
            if (!(speedsMs.get(at) > speedsMs.get(at - 1) && shares.get(at) >= shares.get(at - 1))) {
                checks.fault(
                        "powerCurve",
                        "powerCurve must not fall before its highest power, as it does at "
                                + Checks.show(speedsMs.get(at)) + " m/s");
            }
        }
        checks.orThrow();
    }

    /** A maker's whole table: its rising part, and the speed above which it gives less than half of its highest power. */
    public record Table(PowerCurve rising, double cutOutMs) {}

    /** From pairs of a speed and a power in any unit, in order of speed. */
    public static Table of(List<List<Double>> points) {
        var checks = new Checks("power curve");
        if (points.size() < 2
                || points.stream().anyMatch(point -> point.size() != 2 || !(point.get(0) >= 0 && point.get(1) >= 0))
                || points.stream().allMatch(point -> point.get(1) == 0)
                || IntStream.range(1, points.size())
                        .anyMatch(at ->
                                points.get(at).get(0) <= points.get(at - 1).get(0))) {
            checks.fault(
                            "powerCurve",
                            "powerCurve must be a list of at least two [speed, power] pairs, with rising speeds, some power and nothing negative")
                    .orThrow();
        }
        double highest =
                points.stream().mapToDouble(point -> point.get(1)).max().orElseThrow();
        int first = IntStream.range(0, points.size())
                .filter(at -> points.get(at).get(1) > 0)
                .findFirst()
                .orElseThrow();
        int top = first;
        while (points.get(top).get(1) < highest
                && (points.get(top).get(1) < (1 - WOBBLE) * highest
                        || points.get(top + 1).get(1) > points.get(top).get(1))) {
            top++;
        }
        var speeds = new ArrayList<>(
                List.of(first > 0 ? points.get(first - 1).get(0) : points.get(0).get(0) - JUMP_MS));
        var shares = new ArrayList<>(List.of(0.0));
        for (int at = first; at <= top; at++) {
            speeds.add(points.get(at).get(0));
            shares.add(at == top ? 1 : points.get(at).get(1) / highest);
        }
        double cutOutMs = points.stream()
                .filter(point -> point.get(1) >= highest / 2)
                .mapToDouble(point -> point.get(0))
                .max()
                .orElseThrow();
        return new Table(new PowerCurve(speeds, shares), cutOutMs);
    }

    public double cutInMs() {
        return speedsMs.get(0);
    }

    public double ratedMs() {
        return speedsMs.get(speedsMs.size() - 1);
    }

    /** The share of rated power at a speed between the ends of the curve. */
    double shareAt(double speedMs) {
        return between(speedsMs, shares, speedMs);
    }

    /** The lowest speed that gives a share between 0 and 1. */
    double speedAt(double share) {
        return between(shares, speedsMs, share);
    }

    private static double between(List<Double> xs, List<Double> ys, double x) {
        int above = 1;
        while (above < xs.size() - 1 && xs.get(above) < x) {
            above++;
        }
        return ys.get(above - 1)
                + (ys.get(above) - ys.get(above - 1)) * (x - xs.get(above - 1)) / (xs.get(above) - xs.get(above - 1));
    }
}
