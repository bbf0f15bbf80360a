package io.leeway.operation.internal.steps;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Prices;
import io.leeway.system.internal.Controllers;
import io.leeway.system.internal.VoltageCurve;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Fills one step's loads, prices and ratings into the system. */
public final class StepFiller {
    private final EnergySystem system;
    private final FeederMap feeders;
    private final StepValues values;
    private final Demand demand;
    private final GridOrders grid;

    /** Which demand a step is filled with. */
    public enum Demand {
        FORECAST,
        /** The reading where there is one, and the forecast elsewhere. */
        METERED
    }

    private List<Hub.Load> fedLoads = List.of();

    private record Power(double active, double reactive) {}

    public StepFiller(EnergySystem system, FeederMap feeders, StepValues values, Demand demand) {
        this.system = system;
        this.feeders = feeders;
        this.values = values;
        this.demand = demand;
        grid = new GridOrders(system.electricity(), values);
    }

    LineOutage outage() {
        return grid.outage;
    }

    /** Of the hubs, once it is filled: before anything that goes its own way is counted among them. */
    List<Hub.Load> fedLoads() {
        return fedLoads;
    }

    public EnergySystem fill() {
        noteSites();
        return withPlant(system.withPrices(prices(system.prices()))
                .withElectricity(busLoads(system.electricity()))
                .withGas(gasLoads(system.gas())));
    }

    /** Only the hubs and the controls, which is far quicker on a large network. */
    EnergySystem fillPlant() {
        noteSites();
        return withPlant(system);
    }

    /** The wind model derates the farms itself; this only notes their outages. */
    private void noteSites() {
        system.sites().forEach(site -> values.inService(FedQuantity.WIND_AVAILABLE.at(site.id())));
    }

    private EnergySystem withPlant(EnergySystem step) {
        var fed = step.withHubs(system.hubs().stream().map(this::hub).toList())
                .withControllers(inService(system.controllers()));
        fedLoads = fed.hubs().stream().map(Hub::load).toList();
        // What the plant did in a metered step is in its own readings.
        var filled = demand == Demand.METERED ? fed : new AsItBehaves(values).applyTo(fed);
        boolean hasTaps = system.electricity().branches().stream().anyMatch(branch -> branch.taps() != null);
        return grid.applyTo(
                hasTaps || VoltageControls.in(system) ? new VoltageControls(values).inService(filled) : filled);
    }

    /** Reactive power that has no reading of its own moves with the active power. */
    private Power asMetered(DemandPoint point, Power forecast) {
        if (demand == Demand.FORECAST) {
            return forecast;
        }
        double active = Objects.requireNonNullElse(values.metered(point), forecast.active);
        double following = forecast.active == 0 ? forecast.reactive : forecast.reactive * active / forecast.active;
        return new Power(active, Objects.requireNonNullElse(values.metered(point.reactivePart()), following));
    }

    private Power power(DemandPoint point, double statedMw, double statedMvar) {
        return asMetered(
                point,
                new Power(
                        values.get(FedQuantity.forecastOf(point), statedMw),
                        values.get(FedQuantity.forecastOf(point.reactivePart()), statedMvar)));
    }

    private boolean hasItsOwn(DemandPoint point) {
        return values.wasFed(FedQuantity.forecastOf(point))
                || (demand == Demand.METERED && values.metered(point) != null);
    }

    private Prices prices(Prices stated) {
        var fuels = new LinkedHashMap<>(stated.fuels());
        fuels.replaceAll((fuel, price) -> values.get(FedQuantity.FUEL_PRICE.at(fuel), price));
        return stated.withMarket(
                        values.get(FedQuantity.IMPORT_PRICE.at(""), stated.importPerMwh()),
                        values.get(FedQuantity.EXPORT_PRICE.at(""), stated.exportPerMwh()),
                        values.get(FedQuantity.GAS_PRICE.at(""), stated.gasPerMwh()),
                        values.get(FedQuantity.CARBON_PRICE.at(""), stated.carbonPerTonne()))
                .withImportFeePerMwh(values.inPlaceOf(FedQuantity.IMPORT_FEE.at(""), stated.importFeePerMwh()))
                .withFuels(fuels);
    }

    /** A feeder's scale applies to the system file's loads, and a bus's own feed then replaces that bus's. */
    private ElectricNetwork busLoads(ElectricNetwork network) {
        var active = new HashMap<String, Double>();
        var reactive = new HashMap<String, Double>();
        for (var grid : network.grids()) {
            double scale = values.get(FedQuantity.FEEDER_SCALE.at(grid.bus()), 1);
            var forecast = new Power(scale, values.get(FedQuantity.FEEDER_REACTIVE_SCALE.at(grid.bus()), scale));
            var scales = asMetered(DemandPoint.active(DemandPoint.Place.FEEDER, grid.bus()), forecast);
            active.put(grid.bus(), scales.active);
            reactive.put(grid.bus(), scales.reactive);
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
            var point = DemandPoint.active(DemandPoint.Place.BUS, bus.id());
            if (hasItsOwn(point) || hasItsOwn(point.reactivePart())) {
                var stated = byBus.getOrDefault(bus.id(), List.of());
                var own = power(
                        point,
                        sum(stated, ElectricNetwork.Load::activeMw),
                        sum(stated, ElectricNetwork.Load::reactiveMvar));
                replaced.add(bus.id());
                fed.add(new ElectricNetwork.Load(bus.id(), own.active, own.reactive));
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
        var electric = power(
                DemandPoint.active(DemandPoint.Place.HUB, id),
                hub.load().electricityMw(),
                hub.load().reactiveMvar());
        double heatMw = values.get(FedQuantity.HUB_HEAT.at(id), hub.load().heatMw());
        var readMw = demand == Demand.METERED ? values.metered(DemandPoint.heatOf(id)) : null;
        var load = new Hub.Load(electric.active, electric.reactive, readMw == null ? heatMw : Math.max(0, readMw));
        return withoutHeldFollowers(hub)
                .withLoad(load)
                .withEach(Unit.class, unit -> inService(unit, unit.id().at(id)));
    }

    /** A unit that is ordered to a power does not follow the heat, and one that goes its own way cannot be counted on to. */
    private Hub withoutHeldFollowers(Hub hub) {
        var followers = hub.followers().stream().map(Unit::id).toList();
        var free = followers.stream()
                .filter(unit -> {
                    var order = values.order(unit.at(hub.id()));
                    var floorMw = demand == Demand.METERED
                            ? null
                            : values.found(FedQuantity.UNIT_FLOOR.of(unit.at(hub.id())));
                    return order != null
                            ? order == FedQuantity.ORDER_TO_RUN
                            : floorMw == null || (floorMw == 0 && !unit.kind().stores());
                })
                .toList();
        return free.equals(followers) ? hub : hub.withFollows(free);
    }

    /** A curve is that of each inverter, so it shrinks with the part of its site that is in service. */
    private Controllers inService(Controllers stated) {
        return new Controllers(
                stated.limiters().stream()
                        .map(limiter -> limiter.withInService(
                                values.leastInService(FedQuantity.LIMITER_AVAILABLE.at(limiter.id())) == 1))
                        .toList(),
                stated.curves().stream()
                        .map(curve -> curve.scaled(values.inPlaceOf(FedQuantity.WIND_AVAILABLE.at(curve.site()), 1)
                                * (curve.kind() == VoltageCurve.Kind.VOLT_VAR
                                        ? values.inService(FedQuantity.WIND_REACTIVE.at(curve.site()))
                                        : 1)))
                        .toList());
    }

    private Unit inService(Unit stated, HubUnit name) {
        var unit = stated.derated(values.inService(FedQuantity.UNIT_AVAILABLE.of(name)));
        return unit instanceof Converter pump && pump.kind() == UnitKind.HEAT_PUMP
                ? pump.withYields(Map.of(Carrier.HEAT, cop(pump, name)))
                : unit;
    }

    /** A COP that is fed for the step beats the curve, which beats one that was fed for another step. */
    private double cop(Converter pump, HubUnit name) {
        var fed = FedQuantity.UNIT_COP.of(name);
        var curve = pump.copCurve();
        if (curve != null && !values.speaksOfStep(fed)) {
            double temperatureC = values.get(FedQuantity.TEMPERATURE.at(""), Double.NaN);
            if (!Double.isNaN(temperatureC)) {
                return curve.at(temperatureC);
            } else if (!curve.copStated() && !values.wasFed(fed)) {
                values.note(name.hub() + ": no temperature, so the "
                        + name.unit().words() + " is planned at its lowest COP");
            }
        }
        return values.get(fed, pump.yieldOf(Carrier.HEAT));
    }

    private static <T> double sum(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).sum();
    }
}
