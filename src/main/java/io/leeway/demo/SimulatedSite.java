package io.leeway.demo;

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
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.wind.internal.invented.InventedSite;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** The messages that a site's feeds would send: invented weather and demand, and prices that follow the time of day. */
final class SimulatedSite {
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

    SimulatedSite(EnergySystem system, long seed) {
        this.system = system;
        this.grid = system.timeGrid();
        this.invented = new InventedSite(system, seed);
    }

    TimeGrid grid() {
        return grid;
    }

    /** A site whose next hours are windy enough for a limit to bind, and whose wind then rises and drops. */
    static SimulatedSite windyAt(EnergySystem system, Instant now) {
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
    List<InputMessage> history(Instant from, Instant until) {
        var messages = new ArrayList<InputMessage>();
        for (var issue = from; issue.isBefore(until); issue = Hours.after(issue, HOURS_BETWEEN_PAST_FORECASTS)) {
            messages.addAll(windForecasts(issue, 0));
        }
        for (var issue = from; issue.isBefore(until); issue = Hours.after(issue, 24)) {
            messages.addAll(sunAndDemandForecasts(issue));
        }
        messages.addAll(observations(from, until, new StatusBoard()));
        return messages;
    }

    /** Each site's and each feeder's readings of the steps from {@code from} until {@code until}, under the caps on the board. */
    List<InputMessage> observations(Instant from, Instant until, StatusBoard board) {
        int steps = (int) (grid.index(until) - grid.index(from));
        var messages = new ArrayList<InputMessage>();
        forEach(
                system.wind().sites(),
                (site, n) -> messages.add(new WindObservation(
                        system.id(),
                        until,
                        site.id(),
                        values(
                                grid,
                                from,
                                steps,
                                start -> speed(start, invented.windObservedMs(n, start))
                                        .during(start, grid.after(start, 1))))));
        forEach(
                system.solar().sites(),
                (site, n) -> messages.add(new WindObservation(
                        system.id(),
                        until,
                        site.id(),
                        values(
                                grid,
                                from,
                                steps,
                                start -> power(
                                        start,
                                        Math.min(solarCapMw(board, n, start), invented.sunObservedMw(n, start)))))));
        forEach(
                feeders(),
                (feeder, n) -> messages.add(new Load(
                        system.id(),
                        until,
                        LoadPlace.FEEDER,
                        feeder,
                        values(
                                grid,
                                from,
                                steps,
                                start -> new LoadValue(
                                        start,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        null,
                                        round(invented.demandObserved(n, start)),
                                        null,
                                        grid.after(start, 1))))));
        return messages;
    }

    private double solarCapMw(StatusBoard board, int site, Instant start) {
        return board.hoursFrom(system.id(), start).stream()
                .limit(1)
                .filter(step -> step.setpoints().start().equals(start))
                .mapToDouble(step -> StoredJson.read(step.json().getBytes(StandardCharsets.UTF_8), JsonNode.class)
                        .at("/setpoints/solar/" + site + "/capMw")
                        .asDouble(Double.POSITIVE_INFINITY))
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    List<InputMessage> liveForecasts(Instant now) {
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
    List<InputMessage> dayAhead(Instant now) {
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
                    .withTemperatureC(
                            system.hasUnit(SimulatedSite::followsTemperature)
                                    ? round(1 + 7 * invented.peak(start, 14))
                                    : null);
        })));
        for (var hub : system.hubs()) {
            messages.add(new Load(
                    system.id(),
                    now,
                    LoadPlace.HUB,
                    hub.id(),
                    ahead(
                            grid,
                            now,
                            start -> new LoadValue(
                                    start,
                                    round(hub.load().electricityMw() * invented.demandForecast(start)),
                                    null,
                                    round(hub.load().heatMw()
                                            * (0.65 + 0.4 * invented.peak(start, 7) + 0.3 * invented.peak(start, 19))),
                                    null,
                                    null))));
            for (var pump : hub.converters()) {
                if (pump.kind() == UnitKind.HEAT_PUMP && !followsTemperature(pump)) {
                    double cop = pump.yieldOf(Carrier.HEAT);
                    messages.add(Asset.ofUnit(
                            system.id(),
                            now,
                            hub.id(),
                            pump.id().name(),
                            ahead(
                                    TimeGrid.HOURLY,
                                    now,
                                    start -> new AssetValue(
                                            start,
                                            null,
                                            round(cop * (0.95 + 0.15 * invented.peak(start, 14))),
                                            null))));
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
