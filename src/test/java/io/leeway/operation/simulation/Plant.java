package io.leeway.operation.simulation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * A small made-up system behind a line with no losses, as plain figures from which both its file and its judge are made.
 * A rating or a charge of zero means that there is no such thing.
 *
 * @param centre whether it also has twin engines, wood, an electric boiler, waste heat, a heat link, a reserve and premiums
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
        double peakPerMw,
        boolean centre) {
    static final double CHP_MW = 4;
    static final double LEAST_CHP_MW = 2;
    static final double CHP_ELECTRIC = 0.4;
    static final double CHP_HEAT = 0.5;
    static final double BOILER_MW = 4;
    static final double BOILER_HEAT = 0.9;
    static final double LEAST_HEAT_PUMP_MW = 0.15;
    static final double COP = 3;
    static final double STORE_MW = 1;
    static final double STORE_MWH = 3;
    static final double INITIAL_MWH = 1.5;
    static final double BATTERY_EFFICIENCY = 0.95;
    static final double LOAD_MW = 1.5;
    static final double WIND_MW = 6;
    static final double CUT_IN_MS = 2;
    static final double RATED_MS = 12;
    static final double WIND_ERROR_MS = 1;
    static final double ALPHA = 0.05;

    static final double LINE_MW = 5;
    static final double RESERVE_MWH = 0.5;
    static final double ESTATE_MW = 0.5;
    static final double LINK_ARRIVES = 0.95;
    static final double FARM_PREMIUM = 10;
    static final List<String> ENGINES = List.of("engine1", "engine2");

    /** Those that stop when the line is open. */
    static final Set<String> ELECTRICAL = Set.of("chp", "engine1", "engine2", "heatPump", "rod", "battery");

    /** A twin engine makes 0.28 MW of electricity and 0.4 MW of heat of its least 0.8 MW, and 0.64 and 0.72 MW of 1.6 MW. */
    static double engineElectricityMw(double gasMw) {
        return gasMw == 0 ? 0 : 0.28 + (gasMw - 0.8) * (0.64 - 0.28) / 0.8;
    }

    static double engineHeatMw(double gasMw) {
        return gasMw == 0 ? 0 : 0.4 + (gasMw - 0.8) * (0.72 - 0.4) / 0.8;
    }

    /** Its running cost, less its premium. */
    static double engineCostPerHour(double gasMw) {
        return gasMw == 0 ? 0 : 3 - 20 * engineElectricityMw(gasMw);
    }

    static double copAt(double temperatureC) {
        return 2 + Math.max(0, Math.min(20, temperatureC + 5)) / 10;
    }

    static double leastMw(String unit) {
        return Map.of("chp", LEAST_CHP_MW, "heatPump", LEAST_HEAT_PUMP_MW, "engine1", 0.8, "engine2", 0.8, "wood", 0.3)
                .getOrDefault(unit, 0.0);
    }

    /** The units that have the start cost and the run and rest times. */
    List<String> timed() {
        return centre ? List.of("chp", "engine1", "engine2", "wood") : List.of("chp");
    }

    static Plant drawnBy(RandomGenerator random, boolean centre) {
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
                linked * oneOf(random, 0, STORE_MW),
                linked * oneOf(random, 0, STORE_MW),
                linked * oneOf(random, 0, 0, 80),
                centre);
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
                peakPerMw,
                centre);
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
        if (centre) {
            ratings.putAll(Map.of("engine1", 1.6, "engine2", 1.6, "wood", 1.0, "rod", 1.0, "waste", 0.3, "main", 0.4));
        }
        ratings.values().removeIf(mw -> mw == 0);
        return ratings;
    }

    List<String> stores() {
        return Stream.of("heatStore", "battery")
                .filter(ratingsMw()::containsKey)
                .toList();
    }

    String file() {
        return centre ? asCentre(plainFile()) : plainFile();
    }

    private String asCentre(String plain) {
        var timing = "startCost: %s, minRunHours: %s, minOffHours: %s".formatted(startCost, minRunHours, minOffHours);
        return plain.replace("gas: 40,", "gas: 40, fuels: {chips: 25},")
                        .replace("xOhm: 0}", "xOhm: 0, limitMw: " + LINE_MW + "}")
                        .replace("forecastMs: 7,", "forecastMs: 7, premiumPerMwh: " + FARM_PREMIUM + ",")
                        .replace("initialMwh:", "minMwh: " + RESERVE_MWH + ", initialMwh:")
                        .replace("cop:", "copByTemperature: [[-5, 2], [15, 4]], cop:")
                + """
                    units:
                      - &engine {id: engine1, kind: chp, maxGasMw: 1.6, minGasMw: 0.8, electricEfficiency: 0.4, heatEfficiency: 0.45,
                         atMinimum: {electricEfficiency: 0.35, heatEfficiency: 0.5}, runCostPerHour: 3, premiumPerMwh: 20, %1$s}
                      - {<<: *engine, id: engine2}
                      - {id: wood, kind: boiler, fuel: chips, maxFuelMw: 1, minFuelMw: 0.3, efficiency: 0.8, %1$s}
                      - {id: rod, kind: electricBoiler, maxPowerMw: 1, efficiency: 1, upkeepPerMwh: 2}
                      - {id: waste, kind: heatSource, maxHeatMw: 0.3}
                  - {id: estate, bus: site, load: {heatMw: %2$s}, boiler: {maxGasMw: 1, efficiency: 1}}
                heatLinks: [{id: main, from: hub, to: estate, maxMw: 0.4, lossShare: 0.05}]
                """.formatted(timing, ESTATE_MW);
    }

    private String plainFile() {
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
