package io.leeway.format.report;

import io.leeway.format.document.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A report for a terminal. */
public final class ReportText {
    private static final int WIDTH = 110;
    private static final int MOST_ROWS = 168;
    private static final int MOST_ZEROS_NAMED = 6;

    private ReportText() {}

    public static void write(Report report, PrintWriter out) {
        write(report, out, table -> new Zeros(table, List.of()));
    }

    /** Names each column and each row that is all zero, and does not print it. */
    public static void writeWithoutZeros(Report report, PrintWriter out) {
        write(report, out, Zeros::takenFrom);
    }

    private static void write(Report report, PrintWriter out, Function<Table, Zeros> split) {
        out.println(Words.oneLine(report.title()));
        report.paragraphs().forEach(paragraph -> wrap(Words.oneLine(paragraph), out));
        for (var table : report.tables()) {
            if (table.reach() == Table.Reach.EVERYWHERE && !table.rows().isEmpty()) {
                out.println();
                out.println(Words.oneLine(table.title()));
                var zeros = split.apply(table);
                if (!zeros.rest().rows().isEmpty()) {
                    write(zeros.rest(), out);
                }
                name(zeros.leftOut(), out);
            }
        }
        out.flush();
    }

    private static void name(List<String> zero, PrintWriter out) {
        if (!zero.isEmpty()) {
            var named = String.join("; ", zero.subList(0, Math.min(MOST_ZEROS_NAMED, zero.size())));
            var more = zero.size() > MOST_ZEROS_NAMED ? "; and " + (zero.size() - MOST_ZEROS_NAMED) + " more" : "";
            out.println("  All zero: " + Words.oneLine(named) + more);
        }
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
