package io.leeway.dispatch;

import io.leeway.physics.Limit;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Setpoints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** One hour's setpoints with their exact replay. Controls are the hubs' draws and then the sites' caps. */
final class Point {
    final FirmHour hour;
    final Setpoints setpoints;
    final double[] drawMw;
    final double[] capMw;
    final Outcomes outcomes;
    final double tradeCost;

    /** Gas, starts and penalties on the hubs and the gas network. */
    final double plantCost;

    /** The limits that are broken too often, with how far off each is in MW. */
    final Map<Limit, Double> violationsMw = new LinkedHashMap<>();

    Point(FirmHour hour, Setpoints setpoints, double plantCost) {
        this.hour = hour;
        this.setpoints = setpoints;
        this.plantCost = plantCost;
        drawMw = new double[hour.hubs()];
        Arrays.setAll(
                drawMw,
                hub -> setpoints
                        .hubs()
                        .get(hub)
                        .electricityDrawMw(hour.system.hubs().get(hub)));
        capMw = setpoints.wind().stream()
                .mapToDouble(Setpoints.WindCap::limitMw)
                .toArray();
        outcomes = hour.replay.run(drawMw, capMw, hour.wind, hour.exploring);
        tradeCost = outcomes.expectedTradeCost();
        for (var tail : outcomes.tails()) {
            var limit = tail.limit();
            if (tail.brokenCount() > hour.heldRank(limit)) {
                violationsMw.put(limit, tail.excessAt(hour.aimedRank(limit)) * limit.mwPerExcess());
            }
        }
    }

    Point on(FirmHour other) {
        return new Point(other, setpoints, plantCost);
    }

    Point withCaps(double[] caps) {
        return new Point(
                hour,
                new Setpoints(setpoints.hubs(), PlantModel.caps(hour.system, caps), setpoints.gasSources()),
                plantCost);
    }

    double cost() {
        return tradeCost + plantCost;
    }

    boolean holds() {
        return violationsMw.isEmpty();
    }

    /** The cost with every violation at the full penalty, by which finished answers are ranked. */
    double penalisedCost(Scales scales) {
        return cost()
                + scales.limitPenalty()
                        * violationsMw.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum();
    }

    /** A control's value, with no cap counted as a cap at the site's peak. */
    double control(int index) {
        return index < drawMw.length
                ? drawMw[index]
                : Math.min(capMw[index - drawMw.length], hour.peakMw[index - drawMw.length]);
    }

    int controls() {
        return drawMw.length + capMw.length;
    }

    double distanceMw(Point other) {
        double distance = 0;
        for (int index = 0; index < controls(); index++) {
            distance = Math.max(distance, Math.abs(control(index) - other.control(index)));
        }
        return distance;
    }
}
