package io.leeway.demo.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.StoredJson;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.operation.InputMessage.WindForecast;
import io.leeway.operation.InputMessage.WindObservation;
import io.leeway.operation.InputMessage.WindValue;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.TimeGrid;
import io.leeway.system.WindSite;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.wind.WindSamples;
import io.leeway.wind.internal.invented.InventedSite;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The messages that a site's feeds would send: invented weather and demand, and prices that follow the time of day. */
public final class SimulatedSite {
    private static final int HOURS_AHEAD = 27;
    private static final int HOURS_BETWEEN_PAST_FORECASTS = 6;
    private static final int MOST_SEEDS = 500;

    /** Forecasts swing far faster than real ones, so that there is something to watch. */
    private static final double SWING_SECONDS = 120;

    private static final double SWING_MS = 0.7;

    /** In the examples this wind puts a line at its allowance. In more, the caps leave no risk at all. */
    private static final double BINDING_MS = 6.9;

    private final EnergySystem system;
    private final TimeGrid grid;
    private final InventedSite invented;
    private final SimulatedPlant plant = new SimulatedPlant();

    public SimulatedSite(EnergySystem system, long seed) {
        this.system = system;
        this.grid = system.timeGrid();
        this.invented = new InventedSite(system, seed);
    }

    public TimeGrid grid() {
        return grid;
    }

    /** A site whose next hours are windy enough for a limit to bind, and whose wind then rises and drops. */
    public static SimulatedSite windyAt(EnergySystem system, Instant now) {
        var hour = Hours.startOf(now);
        return IntStream.range(0, MOST_SEEDS)
                .mapToObj(seed -> new SimulatedSite(system, seed))
                .min(Comparator.comparingDouble(site -> Math.abs(site.meanMs(hour, 1) - BINDING_MS)
                        + Math.abs(site.meanMs(hour, 2) - BINDING_MS)
                        + Math.abs(site.meanMs(hour, 8) - 10) / 4
                        + Math.abs(site.meanMs(hour, 18) - 4) / 4))
                .orElseThrow();
    }

    private double meanMs(Instant hour, int ahead) {
        return IntStream.range(0, system.wind().sites().size())
                .mapToDouble(site -> invented.windForecastMs(site, Hours.after(hour, ahead), hour))
                .average()
                .orElse(0);
    }

    /** The forecasts issued, and the readings taken, from {@code from} until {@code until}. */
    public List<InputMessage> history(Instant from, Instant until) {
        var messages = new ArrayList<InputMessage>();
        for (var issue = from; issue.isBefore(until); issue = Hours.after(issue, HOURS_BETWEEN_PAST_FORECASTS)) {
            messages.addAll(windForecasts(issue, 0));
        }
        for (var issue = from; issue.isBefore(until); issue = Hours.after(issue, 24)) {
            messages.addAll(sunAndDemandForecasts(issue));
            for (var hub : invented.hubsWithErringHeat()) {
                messages.add(hubForecast(hub, issue));
            }
        }
        messages.addAll(observations(from, until, new StatusBoard()));
        return messages;
    }

    /** A link that starts within a step cannot read the levels that the step began with. */
    public List<InputMessage> firstLevels(Instant now) {
        return system.stores().entrySet().stream()
                .<InputMessage>map(store -> unitReading(
                        store.getKey(),
                        now,
                        new AssetValue(
                                grid.startOf(now), null, null, store.getValue().initialMwh())))
                .toList();
    }

    /** Has the plant obey what the board says of the step that holds this time. */
    public void listen(StatusBoard board, Instant time) {
        board.hoursFrom(system.id(), time).stream()
                .limit(1)
                .filter(step -> step.setpoints().start().equals(grid.startOf(time)))
                .forEach(step -> hear(step.json()));
    }

    /** Takes a step in the form of {@link io.leeway.daemon.status.PublishedHour#json}. */
    void hear(String step) {
        plant.hear(StoredJson.read(step.getBytes(StandardCharsets.UTF_8), JsonNode.class)
                .path("setpoints"));
    }

    /** The readings of the steps from {@code from} until {@code until}, under the setpoints that were heard or are on the board. */
    public List<InputMessage> observations(Instant from, Instant until, StatusBoard board) {
        var starts = values(grid, from, (int) (grid.index(until) - grid.index(from)), start -> start);
        var metered = new TreeMap<Instant, SimulatedPlant.Metered>();
        for (var start : starts) {
            listen(board, start);
            if (plant.wasTold(start)) {
                metered.put(start, plant.run(start, realSystem(start), weather(start)));
            }
        }
        var messages = new ArrayList<InputMessage>();
        forEach(
                system.sites(),
                (site, n) -> messages.add(new WindObservation(
                        system.id(),
                        until,
                        site.id(),
                        starts.stream()
                                .map(start -> reading(n, start, metered.get(start)))
                                .toList())));
        forEach(
                feeders(),
                (feeder, n) -> messages.add(new Load(
                        system.id(),
                        until,
                        LoadPlace.FEEDER,
                        feeder,
                        starts.stream()
                                .map(start -> load(start).withObservedScale(round(invented.demandObserved(n, start))))
                                .toList())));
        forEach(
                invented.hubsWithErringHeat(),
                (hub, n) -> messages.add(new Load(
                        system.id(),
                        until,
                        LoadPlace.HUB,
                        hub.id(),
                        starts.stream()
                                .map(start -> load(start).withObservedHeatMw(realHeatMw(hub, start)))
                                .toList())));
        metered.forEach((start, step) -> {
            var end = grid.after(start, 1);
            for (var hub : invented.hubsWithErringHeat()) {
                for (var unit : hub.units()) {
                    var name = unit.id().at(hub.id());
                    messages.add(unitReading(
                            name,
                            end,
                            new AssetValue(start, null, null, null)
                                    .withObservedMw(round(step.inputsMw().getOrDefault(name, 0.0)))
                                    .withEnd(end)));
                    Optional.ofNullable(step.levelsMwh().get(name))
                            .ifPresent(mwh ->
                                    messages.add(unitReading(name, end, new AssetValue(end, null, null, round(mwh)))));
                }
            }
        });
        return messages;
    }

    /** A wind farm reads its speed, and its power too where a controller may have trimmed it. */
    private WindValue reading(int n, Instant start, SimulatedPlant.@Nullable Metered step) {
        var site = system.sites().get(n);
        var deliveredMw = step == null ? null : step.sitesMw().get(site.id());
        if (!(site instanceof WindSite)) {
            return power(start, deliveredMw == null ? availableMw(n, start) : deliveredMw);
        }
        var speed = speed(start, invented.windObservedMs(n, start)).during(start, grid.after(start, 1));
        return deliveredMw != null && system.controllers().mayTrim(site.id())
                ? speed.withPowerMw(round(deliveredMw))
                : speed;
    }

    private Asset unitReading(HubUnit unit, Instant issuedAt, AssetValue value) {
        return Asset.ofUnit(system.id(), issuedAt, unit.hub(), unit.unit().name(), List.of(value));
    }

    private LoadValue load(Instant start) {
        return new LoadValue(start, null, null, null, null, null).withEnd(grid.after(start, 1));
    }

    double speedMs(int windSite, Instant start) {
        return invented.windObservedMs(windSite, start);
    }

    private double availableMw(int n, Instant start) {
        return system.sites().get(n) instanceof WindSite farm
                ? farm.powerMw(invented.windObservedMs(n, start))
                : invented.sunObservedMw(n - system.wind().sites().size(), start);
    }

    /** The real system has the real heat, so none is left as an error. */
    WindSamples weather(Instant start) {
        return WindSamples.certain(IntStream.range(0, system.sites().size())
                        .mapToDouble(n -> availableMw(n, start))
                        .toArray())
                .withDemands(invented.hubsWithErringHeat().stream()
                        .map(hub -> new WindSamples.DemandError(DemandPoint.heatOf(hub.id()), new double[1]))
                        .toList());
    }

    EnergySystem realSystem(Instant start) {
        var network = system.electricity();
        var feederOf = new FeederMap(network);
        var loads = network.loads().stream().map(load -> {
            double scale = invented.demandObserved(feeders().indexOf(feederOf.of(load.bus())), start);
            return new ElectricNetwork.Load(load.bus(), scale * load.activeMw(), scale * load.reactiveMvar());
        });
        var hubs = system.hubs().stream()
                .map(hub -> hub.withLoad(new Hub.Load(
                                electricityMw(hub, start), hub.load().reactiveMvar(), realHeatMw(hub, start)))
                        .withEach(
                                Converter.class,
                                unit -> unit.kind() == UnitKind.HEAT_PUMP
                                        ? unit.withYields(Map.of(Carrier.HEAT, cop(unit, start)))
                                        : unit));
        return system.withElectricity(network.withLoads(loads.toList())).withHubs(hubs.toList());
    }

    private double electricityMw(Hub hub, Instant start) {
        return round(hub.load().electricityMw() * invented.demandForecast(start));
    }

    private double forecastHeatMw(Hub hub, Instant start) {
        return round(hub.load().heatMw() * invented.heatForecast(start));
    }

    private double realHeatMw(Hub hub, Instant start) {
        int n = invented.hubsWithErringHeat().indexOf(hub);
        return n < 0 ? forecastHeatMw(hub, start) : round(hub.load().heatMw() * invented.heatObserved(n, start));
    }

    private double temperatureC(Instant start) {
        return round(1 + 7 * invented.peak(start, 14));
    }

    private double cop(Converter pump, Instant start) {
        var curve = pump.copCurve();
        return curve != null
                ? curve.at(temperatureC(start))
                : round(pump.yieldOf(Carrier.HEAT) * (0.95 + 0.15 * invented.peak(Hours.startOf(start), 14)));
    }

    private Load hubForecast(Hub hub, Instant issuedAt) {
        return new Load(
                system.id(),
                issuedAt,
                LoadPlace.HUB,
                hub.id(),
                ahead(
                        grid,
                        issuedAt,
                        start -> new LoadValue(
                                start, electricityMw(hub, start), null, forecastHeatMw(hub, start), null, null)));
    }

    public List<InputMessage> liveForecasts(Instant now) {
        return windForecasts(now, SWING_MS);
    }

    /** Hourly whatever the steps, as weather services give them. */
    private List<InputMessage> windForecasts(Instant issuedAt, double swingMs) {
        double phase = 2 * Math.PI * issuedAt.getEpochSecond() / SWING_SECONDS;
        var messages = new ArrayList<InputMessage>();
        forEach(
                system.wind().sites(),
                (site, n) -> messages.add(new WindForecast(
                        system.id(),
                        issuedAt,
                        site.id(),
                        ahead(
                                TimeGrid.HOURLY,
                                issuedAt,
                                start -> speed(
                                        start,
                                        invented.windForecastMs(n, grid.startOf(start.plusSeconds(1800)), issuedAt)
                                                + swingMs * Math.sin(phase + start.getEpochSecond() / 14_400.0))))));
        return messages;
    }

    private List<InputMessage> sunAndDemandForecasts(Instant issuedAt) {
        var messages = new ArrayList<InputMessage>();
        forEach(
                system.solar().sites(),
                (site, n) -> messages.add(new WindForecast(
                        system.id(),
                        issuedAt,
                        site.id(),
                        ahead(grid, issuedAt, start -> power(start, invented.sunForecastMw(n, start))))));
        feeders()
                .forEach(feeder -> messages.add(new Load(
                        system.id(),
                        issuedAt,
                        LoadPlace.FEEDER,
                        feeder,
                        ahead(
                                grid,
                                issuedAt,
                                start -> new LoadValue(
                                        start, null, null, null, null, round(invented.demandForecast(start)))))));
        return messages;
    }

    /** Prices, the temperature, sun, the feeders' demand, and each hub's loads and COP. */
    public List<InputMessage> dayAhead(Instant now) {
        var stated = system.prices();
        var messages = new ArrayList<>(sunAndDemandForecasts(now));
        messages.add(new Price(system.id(), now, ahead(grid, now, start -> {
            double level = 0.9 + 0.3 * invented.peak(start, 8) + 0.6 * invented.peak(start, 18);
            return new PriceValue(
                            start,
                            round(level * stated.importPerMwh()),
                            round(level * stated.exportPerMwh()),
                            stated.gasPerMwh(),
                            null)
                    .withTemperatureC(system.hasUnit(SimulatedSite::followsTemperature) ? temperatureC(start) : null);
        })));
        for (var hub : system.hubs()) {
            messages.add(hubForecast(hub, now));
            for (var pump : hub.converters()) {
                if (pump.kind() == UnitKind.HEAT_PUMP && !followsTemperature(pump)) {
                    messages.add(Asset.ofUnit(
                            system.id(),
                            now,
                            hub.id(),
                            pump.id().name(),
                            ahead(TimeGrid.HOURLY, now, start -> new AssetValue(start, null, cop(pump, start), null))));
                }
            }
        }
        return messages;
    }

    private static boolean followsTemperature(Unit unit) {
        return unit instanceof Converter pump && pump.copCurve() != null;
    }

    /** Those of a network with loads on its buses. */
    private List<String> feeders() {
        var network = system.electricity();
        return network.loads().isEmpty()
                ? List.of()
                : network.grids().stream()
                        .map(ElectricNetwork.GridConnection::bus)
                        .toList();
    }

    private static <T> void forEach(List<T> places, ObjIntConsumer<T> each) {
        IntStream.range(0, places.size()).forEach(n -> each.accept(places.get(n), n));
    }

    private static WindValue speed(Instant start, double speedMs) {
        return new WindValue(start, round(Math.max(0, speedMs)), null, false);
    }

    private WindValue power(Instant start, double powerMw) {
        return new WindValue(start, null, round(powerMw), false, grid.after(start, 1));
    }

    private static <T> List<T> ahead(TimeGrid steps, Instant now, Function<Instant, T> value) {
        return values(steps, Hours.startOf(now), steps.stepsIn(HOURS_AHEAD), value);
    }

    private static <T> List<T> values(TimeGrid steps, Instant first, int count, Function<Instant, T> value) {
        return IntStream.range(0, count)
                .mapToObj(step -> value.apply(steps.after(first, step)))
                .toList();
    }

    private static double round(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
