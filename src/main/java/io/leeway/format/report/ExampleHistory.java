package io.leeway.format.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.leeway.operation.Hours;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.WindFleet;
import io.leeway.system.WindSite;
import io.leeway.wind.WindGenerator;
import io.leeway.wind.internal.invented.InventedSite;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Invented history as the CSV file that {@code backtest}, {@code solve} and {@code feed} read. */
public final class ExampleHistory {
    private static final List<String> SPEEDS = List.of("forecastMs", "observedMs");
    private static final List<String> POWERS = List.of("forecastMw", "observedMw");
    private static final List<String> DEMAND = List.of("feeder", "scale", "observedScale");
    private static final List<String> HEAT = List.of("hub", "heatMw", "observedHeatMw");

    private final List<String> headings;
    private final CsvWriter csv;

    private ExampleHistory(Stream<List<String>> values, Writer out) {
        headings = Stream.concat(
                        Stream.of("start", "site", "issuedAt"),
                        values.flatMap(List::stream).distinct())
                .toList();
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out).writeRecord(headings);
    }

    /** Wind alone, by the hour. */
    public static void write(WindFleet fleet, long seed, Instant from, int hours, boolean inPower, Writer out)
            throws IOException {
        var weather = new WindGenerator(fleet, seed);
        var history = new ExampleHistory(Stream.of(inPower ? POWERS : SPEEDS), out);
        for (int hour = 0; hour < hours; hour++) {
            var start = Hours.after(from, hour);
            for (int site = 0; site < fleet.sites().size(); site++) {
                history.wind(
                        fleet.sites().get(site),
                        start,
                        weather.forecastMs(site, start, issueOf(start)),
                        weather.observedMs(site, start),
                        inPower);
            }
        }
        history.csv.flush();
    }

    /** Wind, sun and, where the system says that they err, each feeder's demand and each hub's heat, in the system's own steps. */
    public static void write(EnergySystem system, long seed, Instant from, int hours, boolean inPower, Writer out)
            throws IOException {
        var invented = new InventedSite(system, seed);
        var farms = system.wind().sites();
        var solar = system.solar().sites();
        var feeders = system.loadErrors().feederSdShare() > 0
                ? system.electricity().grids()
                : List.<ElectricNetwork.GridConnection>of();
        var heated = invented.hubsWithErringHeat();
        if (system.sites().isEmpty() && feeders.isEmpty() && heated.isEmpty()) {
            throw new BadInputException(
                    system.id() + " has no wind sites, solar sites, loadError or heatError to invent history for");
        }
        var history = new ExampleHistory(
                Stream.of(
                        farms.isEmpty() ? List.<String>of() : inPower ? POWERS : SPEEDS,
                        solar.isEmpty() ? List.<String>of() : POWERS,
                        feeders.isEmpty() ? List.<String>of() : DEMAND,
                        heated.isEmpty() ? List.<String>of() : HEAT),
                out);
        for (int step = 0; step < system.timeGrid().stepsIn(hours); step++) {
            var start = system.timeGrid().after(from, step);
            for (int site = 0; site < farms.size(); site++) {
                history.wind(
                        farms.get(site),
                        start,
                        invented.windForecastMs(site, start, issueOf(start)),
                        invented.windObservedMs(site, start),
                        inPower);
            }
            for (int site = 0; site < solar.size(); site++) {
                history.row(
                        start,
                        "site",
                        solar.get(site).id(),
                        POWERS,
                        invented.sunForecastMw(site, start),
                        invented.sunObservedMw(site, start));
            }
            for (int feeder = 0; feeder < feeders.size(); feeder++) {
                history.row(
                        start,
                        "feeder",
                        feeders.get(feeder).bus(),
                        DEMAND.subList(1, 3),
                        invented.demandForecast(start),
                        invented.demandObserved(feeder, start));
            }
            for (int hub = 0; hub < heated.size(); hub++) {
                double statedMw = heated.get(hub).load().heatMw();
                history.row(
                        start,
                        "hub",
                        heated.get(hub).id(),
                        HEAT.subList(1, 3),
                        statedMw * invented.heatForecast(start),
                        statedMw * invented.heatObserved(hub, start));
            }
        }
        history.csv.flush();
    }

    /** Each day's forecast is issued at the midnight, UTC, before the day before: 24 to 47 hours ahead. */
    private static Instant issueOf(Instant start) {
        return start.truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(1));
    }

    private void wind(WindSite site, Instant start, double forecastMs, double observedMs, boolean inPower) {
        if (inPower) {
            row(start, "site", site.id(), POWERS, site.powerMw(forecastMs), site.powerMw(observedMs));
        } else {
            row(start, "site", site.id(), SPEEDS, forecastMs / site.heights().forecastToHub(), observedMs);
        }
    }

    private void row(Instant start, String key, String name, List<String> columns, double forecast, double observed) {
        var cells = Map.of(
                "start",
                start.toString(),
                key,
                name,
                "issuedAt",
                issueOf(start).toString(),
                columns.get(0),
                rounded(forecast),
                columns.get(1),
                rounded(observed));
        csv.writeRecord(headings.stream()
                .map(heading -> cells.getOrDefault(heading, ""))
                .toList());
    }

    private static String rounded(double value) {
        return Digits.of(Math.round(value * 1e4) / 1e4);
    }
}
