package io.leeway.physics.internal;

import io.leeway.physics.HubSetpoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the hubs' units do at some setpoints that neither network shows: their own fuels and costs, and the heat that they send. */
public record PlantBooks(List<Hub> hubs, List<HubSetpoint> told) {
    /** The price of a MWh of a unit's own fuel, with that of its carbon; zero if it has none. */
    public static double fuelPrice(EnergySystem system, Converter unit) {
        var fuel = unit.costs().fuel();
        return fuel == null ? 0 : fuelPrice(system, fuel);
    }

    private static double fuelPrice(EnergySystem system, String fuel) {
        return system.prices().fuels().getOrDefault(fuel, 0.0)
                + system.prices().carbonPerTonne() / 1000 * kgPerMwh(system, fuel);
    }

    static double kgPerMwh(EnergySystem system, String fuel) {
        return system.carbon().fuelsKgPerMwh().getOrDefault(fuel, 0.0);
    }

    /** What is burnt of each fuel that some unit has. */
    public Map<String, Double> fuelsMw() {
        var burnt = new TreeMap<String, Double>();
        forEachConverter((unit, inputMw) -> {
            if (unit.costs().fuel() != null) {
                burnt.merge(unit.costs().fuel(), inputMw, Double::sum);
            }
        });
        return burnt;
    }

    /** Fuels, wear, upkeep and running costs, less the engines' premiums. */
    public double costPerHour(EnergySystem system) {
        double units = IntStream.range(0, hubs.size())
                .mapToDouble(hub -> hubs.get(hub)
                        .total(unit -> unit.costPerHour(told.get(hub).of(unit.id()))))
                .sum();
        return units + overFuels(fuel -> fuelPrice(system, fuel));
    }

    public double carbonKgPerHour(EnergySystem system) {
        return overFuels(fuel -> kgPerMwh(system, fuel));
    }

    private double overFuels(ToDoubleFunction<String> perMwh) {
        return fuelsMw().entrySet().stream()
                .mapToDouble(fuel -> fuel.getValue() * perMwh.applyAsDouble(fuel.getKey()))
                .sum();
    }

    /** By the id of each hub that a heat link leads to. */
    public Map<String, Double> heatArrivingMw() {
        var arriving = new HashMap<String, Double>();
        forEachConverter((unit, inputMw) -> {
            if (unit.sendsTo() != null) {
                arriving.merge(unit.sendsTo(), unit.outputMw(Carrier.OUTSIDE, inputMw), Double::sum);
            }
        });
        return arriving;
    }

    private void forEachConverter(BiConsumer<Converter, Double> action) {
        for (int hub = 0; hub < hubs.size(); hub++) {
            for (var unit : hubs.get(hub).units()) {
                if (unit instanceof Converter converter) {
                    action.accept(converter, told.get(hub).of(unit.id()).inputMw());
                }
            }
        }
    }
}
