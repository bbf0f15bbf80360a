package io.leeway.format.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report's tables as CSV files. */
public final class ReportCsv {
    private ReportCsv() {}

    /** The first table goes to {@code file}, and each other beside it, with its key added to the name. */
    public static List<Path> files(Report report, Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        var others = report.tables().stream()
                .skip(1)
                .map(table -> file.resolveSibling(name.substring(0, dot) + "-" + table.key() + name.substring(dot)));
        return Stream.concat(Stream.of(file), others).toList();
    }

    public static void write(Report report, Path file) throws IOException {
        var targets = files(report, file).iterator();
        for (var table : report.tables()) {
            try (var csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(targets.next())) {
                csv.writeRecord(table.columns().stream().map(Table.Column::key).toList());
                for (var row : table.rows()) {
                    csv.writeRecord(IntStream.range(0, row.size())
                            .mapToObj(index -> field(table.columns().get(index), row.get(index)))
                            .toList());
                }
            }
        }
    }

    private static String field(Table.Column column, Table.Cell cell) {
        if (column.numeric()) {
            return Double.isNaN(cell.number()) ? "" : Digits.of(cell.number());
        }
        // A spreadsheet would run a name that begins like a formula.
        return !cell.shown().isEmpty() && "=+-@\t\r".indexOf(cell.shown().charAt(0)) >= 0
                ? "'" + cell.shown()
                : cell.shown();
    }
}
