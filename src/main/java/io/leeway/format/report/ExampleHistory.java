package io.leeway.format.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.leeway.operation.Hours;
import io.leeway.system.WindFleet;
import io.leeway.wind.WindGenerator;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.DoubleUnaryOperator;

/** Invented wind history as the CSV file that {@code backtest}, {@code solve} and {@code feed} read. */
public final class ExampleHistory {
    private ExampleHistory() {}

    /** Each day's forecast is issued at the midnight, UTC, before the day before: 24 to 47 hours ahead. */
    public static void write(WindFleet fleet, long seed, Instant from, int hours, boolean inPower, Writer out)
            throws IOException {
        var weather = new WindGenerator(fleet, seed);
        var csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        String unit = inPower ? "Mw" : "Ms";
        csv.writeRecord("start", "site", "issuedAt", "forecast" + unit, "observed" + unit);
        for (int hour = 0; hour < hours; hour++) {
            var start = Hours.after(from, hour);
            var issuedAt = start.truncatedTo(ChronoUnit.DAYS).minus(Duration.ofDays(1));
            for (int index = 0; index < fleet.sites().size(); index++) {
                var site = fleet.sites().get(index);
                DoubleUnaryOperator value = inPower ? site::powerMw : speed -> speed;
                csv.writeRecord(
                        start.toString(),
                        site.id(),
                        issuedAt.toString(),
                        rounded(value.applyAsDouble(weather.forecastMs(index, start, issuedAt))),
                        rounded(value.applyAsDouble(weather.observedMs(index, start))));
            }
        }
        csv.flush();
    }

    private static String rounded(double value) {
        return Digits.of(Math.round(value * 1e4) / 1e4);
    }
}
