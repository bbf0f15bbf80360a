package io.leeway.wind;

import io.leeway.study.Coverage;
import io.leeway.system.ErrorDistribution;
import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import java.time.Instant;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Invented history for tests, which a test may spoil hour by hour. */
final class Weather {
    static final Instant ORIGIN = Instant.parse("2026-01-01T00:00:00Z");

    final WindFleet fleet;
    final WindGenerator generator;
    WindHistory history = WindHistory.EMPTY;

    Weather(WindFleet fleet, long seed) {
        this.fleet = fleet;
        generator = new WindGenerator(fleet, seed);
    }

    static WindSite site(String id, ErrorDistribution error) {
        return new WindSite(id, "B1", 10, 2, 12, 25, true, 7, error);
    }

    /** Sites a, b and so on, of 10 MW each and with normal errors. */
    static WindFleet fleet(int sites, double sd, double correlation, WindLearning learning) {
        var all = IntStream.range(0, sites)
                .mapToObj(index -> site(String.valueOf((char) ('a' + index)), new ErrorDistribution.Normal(0, sd)))
                .toList();
        return WindFleet.of(all, correlation, learning);
    }

    static WindFleet threeSites() {
        return fleet(3, 1.5, 0.7, WindLearning.DEFAULT);
    }

    static Instant at(int hour) {
        return ORIGIN.plusSeconds(3600L * hour);
    }

    interface Value {
        /** NaN for none. */
        double at(int site, int hour);
    }

    double forecastMs(int site, int hour) {
        return generator.forecastMs(site, at(hour), at(hour - 24));
    }

    double observedMs(int site, int hour) {
        return generator.observedMs(site, at(hour));
    }

    double forecastMw(int site, int hour) {
        return fleet.sites().get(site).powerMw(forecastMs(site, hour));
    }

    double observedMw(int site, int hour) {
        return fleet.sites().get(site).powerMw(observedMs(site, hour));
    }

    Weather inSpeed(int hours) {
        return fill(hours, Reading::speed, this::forecastMs, this::observedMs);
    }

    Weather inPower(int hours) {
        return inPower(hours, this::observedMw);
    }

    Weather inPower(int hours, Value observedMw) {
        return fill(hours, Reading::power, this::forecastMw, observedMw);
    }

    /** Observations of hours that have not ended are there too, for the model to leave alone. */
    Weather fill(int hours, BiFunction<Instant, Double, Reading> reading, Value forecast, Value observed) {
        for (int site = 0; site < fleet.sites().size(); site++) {
            String id = fleet.sites().get(site).id();
            for (int hour = 0; hour < hours; hour++) {
                history = history.withForecast(id, at(hour), reading.apply(at(hour - 24), forecast.at(site, hour)));
                double seen = observed.at(site, hour);
                if (!Double.isNaN(seen)) {
                    history = history.withObservation(id, at(hour), reading.apply(at(hour + 1), seen));
                }
            }
        }
        return this;
    }

    WindOutlook outlook(int hour, int lead) {
        return WindModel.fit(fleet, history, at(hour - lead), WindModel.Unfed.WIDE_SPREAD)
                .outlook(at(hour), 2048);
    }

    Coverage coverage(int from, int to, int step, Value trueMw) {
        var trials = IntStream.iterate(from, hour -> hour < to, hour -> hour + step)
                .mapToObj(hour -> new Coverage.Trial(
                        total(this::forecastMw, hour), outlook(hour, 1).totalMw(), total(trueMw, hour)))
                .toList();
        return Coverage.of(trials, fleet);
    }

    double total(Value mw, int hour) {
        return IntStream.range(0, fleet.sites().size())
                .mapToDouble(site -> mw.at(site, hour))
                .sum();
    }

    /** The first hour from this one on whose forecast is on the steep part of every site's curve. */
    int middlingHour(int from) {
        return IntStream.iterate(from, hour -> hour + 1)
                .filter(hour -> IntStream.range(0, fleet.sites().size())
                        .allMatch(site -> Math.abs(forecastMs(site, hour) - 7) < 1))
                .findFirst()
                .orElseThrow();
    }

    static double width(Quantiles mw) {
        return mw.q95() - mw.q05();
    }
}
