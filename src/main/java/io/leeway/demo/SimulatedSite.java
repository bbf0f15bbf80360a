package io.leeway.demo;

import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.operation.InputMessage.WindForecast;
import io.leeway.operation.InputMessage.WindObservation;
import io.leeway.operation.InputMessage.WindValue;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The messages that a site's feeds would send: generated wind, and loads and prices that follow the time of day. */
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
    private final WindGenerator wind;

    SimulatedSite(EnergySystem system, long seed) {
        this.system = system;
        this.wind = new WindGenerator(system.wind(), seed);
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
        return sites().mapToDouble(site -> wind.forecastMs(site, Hours.after(hour, ahead), hour))
                .average()
                .orElse(0);
    }

    /** The forecasts issued, and the wind observed, in the hours from {@code from} until {@code until}. */
    List<InputMessage> history(Instant from, Instant until) {
        var messages = new ArrayList<InputMessage>();
        for (var issue = from; issue.isBefore(until); issue = Hours.after(issue, HOURS_BETWEEN_PAST_FORECASTS)) {
            messages.addAll(forecasts(issue, 0));
        }
        messages.addAll(observations(from, until));
        return messages;
    }

    List<InputMessage> observations(Instant from, Instant until) {
        int count = (int) Duration.between(from, until).toHours();
        return sites().<InputMessage>mapToObj(site -> new WindObservation(
                        system.id(),
                        until,
                        siteId(site),
                        values(from, count, start -> speed(start, wind.observedMs(site, start)))))
                .toList();
    }

    List<InputMessage> liveForecasts(Instant now) {
        return forecasts(now, SWING_MS);
    }

    private List<InputMessage> forecasts(Instant issuedAt, double swingMs) {
        double phase = 2 * Math.PI * issuedAt.getEpochSecond() / SWING_SECONDS;
        return sites().<InputMessage>mapToObj(site -> new WindForecast(
                        system.id(),
                        issuedAt,
                        siteId(site),
                        ahead(
                                issuedAt,
                                start -> speed(
                                        start,
                                        wind.forecastMs(site, start, issuedAt)
                                                + swingMs * Math.sin(phase + start.getEpochSecond() / 14_400.0)))))
                .toList();
    }

    /** Prices, and each hub's loads and COP. */
    List<InputMessage> dayAhead(Instant now) {
        var stated = system.prices();
        var messages = new ArrayList<InputMessage>();
        messages.add(new Price(system.id(), now, ahead(now, start -> {
            double level = 0.9 + 0.3 * peak(start, 8) + 0.6 * peak(start, 18);
            return new PriceValue(
                    start,
                    round(level * stated.importPerMwh()),
                    round(level * stated.exportPerMwh()),
                    stated.gasPerMwh(),
                    null);
        })));
        for (var hub : system.hubs()) {
            messages.add(new Load(
                    system.id(),
                    now,
                    LoadPlace.HUB,
                    hub.id(),
                    ahead(
                            now,
                            start -> new LoadValue(
                                    start,
                                    round(hub.load().electricityMw()
                                            * (0.7 + 0.3 * peak(start, 12) + 0.4 * peak(start, 18))),
                                    null,
                                    round(hub.load().heatMw() * (0.65 + 0.4 * peak(start, 7) + 0.3 * peak(start, 19))),
                                    null,
                                    null))));
            var pump = hub.heatPump();
            if (pump != null) {
                messages.add(new Asset(
                        system.id(),
                        now,
                        AssetUnit.HEAT_PUMP,
                        hub.id(),
                        ahead(
                                now,
                                start -> new AssetValue(
                                        start, null, round(pump.cop() * (0.95 + 0.15 * peak(start, 14))), null))));
            }
        }
        return messages;
    }

    /** 1 at that hour of the local day, and near 0 five hours from it. */
    private double peak(Instant start, int hourOfDay) {
        double apart = Math.abs(start.atZone(system.timeZone()).getHour() - hourOfDay);
        return Math.exp(-Math.pow(Math.min(apart, 24 - apart) / 2.5, 2));
    }

    private IntStream sites() {
        return IntStream.range(0, system.wind().sites().size());
    }

    private String siteId(int site) {
        return system.wind().sites().get(site).id();
    }

    private static WindValue speed(Instant start, double speedMs) {
        return new WindValue(start, round(Math.max(0, speedMs)), null, false);
    }

    private static <T> List<T> ahead(Instant now, Function<Instant, T> value) {
        return values(Hours.startOf(now), HOURS_AHEAD, value);
    }

    private static <T> List<T> values(Instant first, int count, Function<Instant, T> value) {
        return IntStream.range(0, count)
                .mapToObj(hour -> value.apply(Hours.after(first, hour)))
                .toList();
    }

    private static double round(double value) {
        return Math.round(value * 100) / 100.0;
    }
}
