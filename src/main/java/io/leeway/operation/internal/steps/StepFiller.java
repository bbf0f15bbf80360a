package io.leeway.operation.internal.steps;

import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Prices;
import io.leeway.system.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Fills one hour's loads, prices and ratings into the system. */
public final class StepFiller {
    private final EnergySystem system;
    private final FeederMap feeders;
    private final StepValues values;

    public StepFiller(EnergySystem system, FeederMap feeders, StepValues values) {
        this.system = system;
        this.feeders = feeders;
        this.values = values;
    }

    public EnergySystem fill() {
        // The wind model derates the farms itself; this only notes their outages.
        system.wind().sites().forEach(site -> values.available(AssetUnit.WIND, site.id()));
        return new EnergySystem(
                system.id(),
                system.timeZone(),
                system.risk(),
                prices(system.prices()),
                system.carbon(),
                busLoads(system.electricity()),
                gasLoads(system.gas()),
                system.hubs().stream().map(this::hub).toList(),
                system.wind());
    }

    private Prices prices(Prices stated) {
        return new Prices(
                stated.currency(),
                values.get(FedQuantity.IMPORT_PRICE.at(""), stated.importPerMwh()),
                values.get(FedQuantity.EXPORT_PRICE.at(""), stated.exportPerMwh()),
                values.get(FedQuantity.GAS_PRICE.at(""), stated.gasPerMwh()),
                values.get(FedQuantity.CARBON_PRICE.at(""), stated.carbonPerTonne()));
    }

    /** A feeder's scale applies to the system file's loads, and a bus's own feed then replaces that bus's. */
    private ElectricNetwork busLoads(ElectricNetwork network) {
        var active = new HashMap<String, Double>();
        var reactive = new HashMap<String, Double>();
        for (var grid : network.grids()) {
            double scale = values.get(FedQuantity.FEEDER_SCALE.at(grid.bus()), 1);
            active.put(grid.bus(), scale);
            reactive.put(grid.bus(), values.get(FedQuantity.FEEDER_REACTIVE_SCALE.at(grid.bus()), scale));
        }
        var loads = new ArrayList<ElectricNetwork.Load>();
        for (var load : network.loads()) {
            var feeder = feeders.of(load.bus());
            loads.add(new ElectricNetwork.Load(
                    load.bus(),
                    load.activeMw() * active.getOrDefault(feeder, 1.0),
                    load.reactiveMvar() * reactive.getOrDefault(feeder, 1.0)));
        }
        var byBus = loads.stream().collect(Collectors.groupingBy(ElectricNetwork.Load::bus));
        var fed = new ArrayList<ElectricNetwork.Load>();
        var replaced = new HashSet<String>();
        for (var bus : network.buses()) {
            var mw = FedQuantity.BUS_ELECTRICITY.at(bus.id());
            var mvar = FedQuantity.BUS_REACTIVE.at(bus.id());
            if (values.wasFed(mw) || values.wasFed(mvar)) {
                var stated = byBus.getOrDefault(bus.id(), List.of());
                replaced.add(bus.id());
                fed.add(new ElectricNetwork.Load(
                        bus.id(),
                        values.get(mw, sum(stated, ElectricNetwork.Load::activeMw)),
                        values.get(mvar, sum(stated, ElectricNetwork.Load::reactiveMvar))));
            }
        }
        loads.removeIf(load -> replaced.contains(load.bus()));
        loads.addAll(fed);
        return loads.equals(network.loads()) ? network : network.withLoads(loads);
    }

    private GasNetwork gasLoads(GasNetwork network) {
        var loads = new ArrayList<>(network.loads());
        for (var node : network.nodes()) {
            var series = FedQuantity.NODE_GAS.at(node.id());
            if (values.wasFed(series)) {
                var stated = loads.stream()
                        .filter(load -> load.node().equals(node.id()))
                        .toList();
                loads.removeAll(stated);
                loads.add(new GasNetwork.Load(node.id(), values.get(series, sum(stated, GasNetwork.Load::gasMw))));
            }
        }
        return loads.equals(network.loads()) ? network : network.withLoads(loads);
    }

    private Hub hub(Hub hub) {
        var id = hub.id();
        var load = new Hub.Load(
                values.get(FedQuantity.HUB_ELECTRICITY.at(id), hub.load().electricityMw()),
                values.get(FedQuantity.HUB_REACTIVE.at(id), hub.load().reactiveMvar()),
                values.get(FedQuantity.HUB_HEAT.at(id), hub.load().heatMw()));
        var pump = hub.heatPump();
        var boiler = hub.boiler();
        var toGas = hub.powerToGas();
        return new Hub(
                id,
                hub.bus(),
                hub.gasNode(),
                load,
                hub.chp() == null ? null : derated(hub.chp(), values.available(AssetUnit.CHP, id)),
                pump == null
                        ? null
                        : new Hub.HeatPump(
                                pump.maxPowerMw() * values.available(AssetUnit.HEAT_PUMP, id),
                                values.get(FedQuantity.COP.at(id), pump.cop())),
                boiler == null
                        ? null
                        : new Hub.Boiler(
                                boiler.maxGasMw() * values.available(AssetUnit.BOILER, id), boiler.efficiency()),
                hub.heatStore() == null ? null : derated(hub.heatStore(), values.available(AssetUnit.HEAT_STORE, id)),
                hub.battery() == null ? null : derated(hub.battery(), values.available(AssetUnit.BATTERY, id)),
                toGas == null
                        ? null
                        : new Hub.PowerToGas(
                                toGas.maxPowerMw() * values.available(AssetUnit.POWER_TO_GAS, id), toGas.efficiency()));
    }

    /** A CHP that is derated below its least load cannot run. */
    private static Hub.Chp derated(Hub.Chp chp, double share) {
        boolean runs = chp.maxGasMw() * share >= chp.minGasMw();
        return new Hub.Chp(
                runs ? chp.maxGasMw() * share : 0,
                chp.electricEfficiency(),
                chp.heatEfficiency(),
                runs ? chp.minGasMw() : 0,
                chp.startCost(),
                chp.maxHeatRejectionMw());
    }

    private static Store derated(Store store, double share) {
        return new Store(
                store.capacityMwh(),
                store.maxPowerMw() * share,
                store.chargeEfficiency(),
                store.dischargeEfficiency(),
                store.lossPerHour(),
                store.initialMwh(),
                store.finalMwh());
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).sum();
    }
}
