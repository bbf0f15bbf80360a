package io.leeway.format.report;

import io.leeway.format.document.Words;
import io.leeway.format.input.FileSummary;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** How an input file was understood. */
public final class FileReport {
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mmxxx", Locale.ROOT);

    private FileReport() {}

    private record Sample(FileSummary.SeriesSummary series, FileSummary.Value value) {}

    /** Times are shown in the system's zone, with their offset. */
    public static Report of(FileSummary file, ZoneId zone) {
        Function<Instant, String> local = time -> LOCAL.format(time.atZone(zone));
        var columns = Table.of("columns", "Columns", file.series())
                .text("heading", "Heading", series -> Words.oneLine(series.heading()))
                .text("quantity", "Read as", FileSummary.SeriesSummary::quantity)
                .text("subject", "Of", series -> Words.oneLine(series.subject()))
                .text("unit", "Unit", FileSummary.SeriesSummary::conversion)
                .build();
        var spans = Table.of("spans", "Span", file.series())
                .text("series", "Series", FileReport::label)
                .number("rowMinutes", "Row, minutes", 0, FileSummary.SeriesSummary::rowMinutes)
                .text("from", "From", series -> local.apply(series.from()))
                .text("to", "To", series -> local.apply(series.to()))
                .number("values", "Values", 0, FileSummary.SeriesSummary::values)
                .number("gaps", "Gaps", 0, FileSummary.SeriesSummary::gaps)
                .build();
        var samples = file.series().stream()
                .flatMap(series -> series.first().stream().map(value -> new Sample(series, value)))
                .toList();
        var first = Table.of("first", "First values", samples)
                .text("series", "Series", sample -> label(sample.series()))
                .text("start", "Start", sample -> local.apply(sample.value().start()))
                .text("end", "End", sample -> local.apply(sample.value().end()))
                .number("value", "Value", 3, sample -> sample.value().value())
                .build();
        return new Report(
                "file",
                file.name(),
                Report.facts("file", file.name(), "understood", String.join(" ", file.understood())),
                file.understood(),
                List.of(columns, spans, first),
                List.of());
    }

    private static String label(FileSummary.SeriesSummary series) {
        return Words.oneLine(series.subject() + " " + series.quantity()).strip();
    }
}
