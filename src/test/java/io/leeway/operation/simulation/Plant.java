package io.leeway.operation.simulation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A small made-up system behind a line with no losses, as plain figures from which both its file and its judge are made. A rating or
 * a charge of zero means that there is no such thing.
 */
record Plant(
        int stepMinutes,
        double exportMaxMw,
        double startCost,
        double minRunHours,
        double minOffHours,
        double rampMwPerHour,
        double heatPumpMw,
        double heatStoreMw,
        double batteryMw,
        double peakPerMw) {
    static final double CHP_MW = 4;
    static final double LEAST_CHP_MW = 2;
    static final double CHP_ELECTRIC = 0.4;
    static final double CHP_HEAT = 0.5;
    static final double BOILER_MW = 4;
    static final double BOILER_HEAT = 0.9;
    static final double LEAST_HEAT_PUMP_MW = 0.15;
    static final double COP = 3;
    static final double STORE_MWH = 3;
    static final double INITIAL_MWH = 1.5;
    static final double BATTERY_EFFICIENCY = 0.95;
    static final double LOAD_MW = 1.5;
    static final double WIND_MW = 6;
    static final double CUT_IN_MS = 2;
    static final double RATED_MS = 12;
    static final double WIND_ERROR_MS = 1;
    static final double ALPHA = 0.05;

    static Plant drawnBy(RandomGenerator random) {
        // One in six has nothing that links its steps.
        double linked = random.nextInt(6) == 0 ? 0 : 1;
        return new Plant(
                (int) oneOf(random, 15, 30, 60),
                oneOf(random, 1, 2, 4),
                linked * oneOf(random, 0, 15, 60),
                linked * oneOf(random, 0, 0.6, 1.5, 2),
                linked * oneOf(random, 0, 0.5, 1),
                linked * oneOf(random, 0, 0, 2, 4),
                oneOf(random, 0, 0.4),
                linked * oneOf(random, 0, 1),
                linked * oneOf(random, 0, 1),
                linked * oneOf(random, 0, 0, 80));
    }

    static double oneOf(RandomGenerator random, double... values) {
        return values[random.nextInt(values.length)];
    }

    Plant edited(int otherStepMinutes, double otherExportMaxMw) {
        return new Plant(
                otherStepMinutes,
                otherExportMaxMw,
                startCost,
                minRunHours,
                minOffHours,
                rampMwPerHour,
                heatPumpMw,
                heatStoreMw,
                batteryMw,
                peakPerMw);
    }

    /** By the units' names in messages. */
    Map<String, Double> ratingsMw() {
        var ratings = new TreeMap<>(Map.of(
                "chp",
                CHP_MW,
                "boiler",
                BOILER_MW,
                "heatPump",
                heatPumpMw,
                "heatStore",
                heatStoreMw,
                "battery",
                batteryMw));
        ratings.values().removeIf(mw -> mw == 0);
        return ratings;
    }

    List<String> stores() {
        return Stream.of("heatStore", "battery")
                .filter(ratingsMw()::containsKey)
                .toList();
    }

    String file() {
        var ramp = rampMwPerHour == 0 ? "" : ", rampMwPerHour: " + rampMwPerHour;
        var store =
                "{capacityMwh: %s, initialMwh: %s, maxPowerMw: %%s, chargeEfficiency: %%2$s, dischargeEfficiency: %%2$s}"
                        .formatted(STORE_MWH, INITIAL_MWH);
        return """
                id: plant
                stepMinutes: %s
                risk: {alpha: %s}
                prices: {import: 80, export: 70, gas: 40, peakPerMw: %s}
                electricity:
                  baseKv: 20
                  grid: {bus: station, exportMaxMw: %s}
                  lines: [{id: L, from: station, to: site, rOhm: 0, xOhm: 0}]
                wind:
                  sites:
                    - {id: farm, bus: site, ratedMw: %s, cutInMs: %s, ratedMs: %s, cutOutMs: 40, forecastMs: 7, error: {distribution: normal, sd: %s}}
                hubs:
                  - id: hub
                    bus: site
                    load: {electricityMw: %s, heatMw: 2}
                    boiler: {maxGasMw: %s, efficiency: %s}
                    chp: {maxGasMw: %s, minGasMw: %s, electricEfficiency: %s, heatEfficiency: %s, maxHeatRejectionMw: 0.5,
                          startCost: %s, minRunHours: %s, minOffHours: %s%s}
                """.formatted(
                                stepMinutes,
                                ALPHA,
                                peakPerMw,
                                exportMaxMw,
                                WIND_MW,
                                CUT_IN_MS,
                                RATED_MS,
                                WIND_ERROR_MS,
                                LOAD_MW,
                                BOILER_MW,
                                BOILER_HEAT,
                                CHP_MW,
                                LEAST_CHP_MW,
                                CHP_ELECTRIC,
                                CHP_HEAT,
                                startCost,
                                minRunHours,
                                minOffHours,
                                ramp)
                + unit(
                        "heatPump",
                        "{maxPowerMw: %s, minPowerMw: %s, cop: %s}".formatted(heatPumpMw, LEAST_HEAT_PUMP_MW, COP))
                + unit("heatStore", store.formatted(heatStoreMw, 1))
                + unit("battery", store.formatted(batteryMw, BATTERY_EFFICIENCY));
    }

    private String unit(String name, String keys) {
        return ratingsMw().containsKey(name) ? "    " + name + ": " + keys + "\n" : "";
    }
}
