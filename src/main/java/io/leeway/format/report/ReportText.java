package io.leeway.format.report;

import io.leeway.format.document.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A report for a terminal. */
public final class ReportText {
    private static final int WIDTH = 110;
    private static final int MOST_ROWS = 168;

    private ReportText() {}

    public static void write(Report report, PrintWriter out) {
        out.println(Words.oneLine(report.title()));
        report.paragraphs().forEach(paragraph -> wrap(Words.oneLine(paragraph), out));
        for (var table : report.tables()) {
            if (table.reach() == Table.Reach.EVERYWHERE && !table.rows().isEmpty()) {
                out.println();
                out.println(Words.oneLine(table.title()));
                write(table, out);
            }
        }
        out.flush();
    }

    private static void wrap(String paragraph, PrintWriter out) {
        String rest = paragraph;
        while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
            int end = rest.lastIndexOf(' ', WIDTH);
            out.println(rest.substring(0, end));
            rest = rest.substring(end + 1);
        }
        out.println(rest);
    }

    private static void write(Table table, PrintWriter out) {
        var lines = new ArrayList<List<String>>();
        lines.add(table.columns().stream()
                .map(column -> Words.oneLine(column.heading()))
                .toList());
        table.rows().stream()
                .limit(MOST_ROWS)
                .forEach(row -> lines.add(
                        row.stream().map(cell -> Words.oneLine(cell.shown())).toList()));
        int[] widths = IntStream.range(0, table.columns().size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        for (var line : lines) {
            var text = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - line.get(column).length());
                text.append("  ")
                        .append(
                                table.columns().get(column).numeric()
                                        ? padding + line.get(column)
                                        : line.get(column) + padding);
            }
            out.println(text.toString().stripTrailing());
        }
        if (table.rows().size() > MOST_ROWS) {
            out.println("  and " + (table.rows().size() - MOST_ROWS) + " more rows, which --csv and --json give");
        }
    }
}
