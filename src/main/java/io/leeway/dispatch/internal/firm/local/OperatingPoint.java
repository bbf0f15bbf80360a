package io.leeway.dispatch.internal.firm.local;

import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.Limit;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Setpoints;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** One hour's setpoints with their exact replay. Controls are the hubs' draws and then the sites' caps. */
public final class OperatingPoint {
    public final FirmStep hour;
    public final Setpoints setpoints;
    public final double[] drawMw;
    public final double[] capMw;
    public final Outcomes outcomes;
    public final double tradeCost;

    /** Gas, starts and penalties on the hubs and the gas network. */
    final double plantCost;

    /** The limits that are broken too often, with how far off each is in MW. */
    public final Map<Limit, Double> violationsMw = new LinkedHashMap<>();

    public OperatingPoint(FirmStep hour, Setpoints setpoints, double plantCost) {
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
        Parallel.stopIfCancelled();
        outcomes = hour.replay.run(drawMw, capMw, hour.wind, hour.exploring);
        tradeCost = outcomes.expectedTradeCost();
        for (var tail : outcomes.tails()) {
            var limit = tail.limit();
            if (tail.brokenCount() > hour.heldRank(limit)) {
                violationsMw.put(limit, tail.excessAt(hour.aimedRank(limit)) * limit.mwPerExcess());
            }
        }
    }

    public OperatingPoint on(FirmStep other) {
        return new OperatingPoint(other, setpoints, plantCost);
    }

    public OperatingPoint withCaps(double[] caps) {
        return new OperatingPoint(
                hour,
                new Setpoints(setpoints.hubs(), PlantModel.caps(hour.system, caps), setpoints.gasSources()),
                plantCost);
    }

    public double cost() {
        return tradeCost + plantCost;
    }

    public boolean holds() {
        return violationsMw.isEmpty();
    }

    /** The cost with every violation at the full penalty, by which finished answers are ranked. */
    public double penalisedCost(Scales scales) {
        return cost()
                + scales.limitPenalty()
                        * violationsMw.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum();
    }

    /** A control's value, with no cap counted as a cap at the site's peak. */
    public double control(int index) {
        return index < drawMw.length
                ? drawMw[index]
                : Math.min(capMw[index - drawMw.length], hour.peakMw[index - drawMw.length]);
    }

    int controls() {
        return drawMw.length + capMw.length;
    }

    public double distanceMw(OperatingPoint other) {
        double distance = 0;
        for (int index = 0; index < controls(); index++) {
            distance = Math.max(distance, Math.abs(control(index) - other.control(index)));
        }
        return distance;
    }
}
