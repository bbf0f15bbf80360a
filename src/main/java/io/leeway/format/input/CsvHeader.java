package io.leeway.format.input;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.Problems;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The header row of a CSV file: where it is, what separates its cells and what each column holds. */
final class CsvHeader {
    private static final int TITLE_ROWS = 100;
    private static final int TITLE_CHARACTERS = 50_000;
    private static final int WRAPPED_LINES = 50;
    private static final Set<String> TOTALS = Set.of("total", "grand total", "sum", "summe", "average", "mean");
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    /** {@code subject} is null where the rows name it. */
    record Column(
            int index,
            String heading,
            Measure measure,
            @Nullable Subject subject) {}

    private final List<String> headings;
    private final int line;
    private final CsvRows rows;
    private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
    private final List<Column> columns = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    private CsvHeader(List<String> headings, int line, CsvRows rows, SystemNames names) {
        this.headings = headings;
        this.line = line;
        this.rows = rows;
        for (int index = 0; index < headings.size(); index++) {
            try {
                classify(index, headings.get(index), names);
            } catch (BadInputException e) {
                faults.add("column " + Words.quote(headings.get(index)) + ": " + e.getMessage());
            }
        }
    }

    /** The first row that reads as a header, or else the problems of the row that comes closest. */
    static CsvHeader find(TextFile file, SystemNames names, Problems problems) {
        var text = file.text();
        CsvHeader best = null;
        int from = 0;
        for (int line = 1;
                line <= TITLE_ROWS
                        && from < Math.min(text.length(), TITLE_CHARACTERS)
                        && (best == null || !best.complete());
                line++) {
            int next = lineEnd(text, from);
            for (char delimiter : DELIMITERS) {
                var header = candidate(text, from, line, delimiter, names);
                if (header != null && (best == null || header.score() > best.score())) {
                    best = header;
                }
            }
            from = next;
        }
        if (best == null || best.score() == 0) {
            problems.add(0, "neither JSON messages nor CSV with a header row such as start,site,forecastMs,observedMs");
            throw problems.failure();
        }
        best.report(problems);
        return best;
    }

    CsvRows rows() {
        return rows;
    }

    List<String> headings() {
        return headings;
    }

    List<Column> columns() {
        return columns;
    }

    List<String> ignored() {
        return ignored;
    }

    /** False for a comment, a row of dashes, a spreadsheet's totals, and the header again where files were joined. */
    boolean isData(CsvRows.Row row) {
        var first = row.cell(0);
        boolean totals = at(Role.SITE) != 0 && at(Role.HUB) != 0 && TOTALS.contains(first.toLowerCase(Locale.ROOT));
        return !totals
                && !first.startsWith("#")
                && !row.cells().stream().allMatch(CellValues::isEmpty)
                && !row.cells().equals(headings);
    }

    /** The column's index, or -1. */
    int at(Role role) {
        return roles.getOrDefault(role, -1);
    }

    String heading(Role role) {
        return at(role) < 0 ? "" : headings.get(at(role));
    }

    private static @Nullable CsvHeader candidate(String text, int from, int line, char delimiter, SystemNames names) {
        int end = lineEnd(text, from);
        int lines = 1;
        // A heading may be wrapped inside its quotes.
        while (lines < WRAPPED_LINES
                && end < text.length()
                && text.substring(from, end).chars().filter(c -> c == '"').count() % 2 == 1) {
            end = lineEnd(text, end);
            lines++;
        }
        if (end - from > InputLimits.LINE_CHARACTERS) {
            throw new SyntaxException(
                    line, "longer than the limit of " + InputLimits.LINE_CHARACTERS + " characters in a header");
        }
        var headings = cells(text.substring(from, end).replaceFirst("^#\\s*", ""), delimiter, line);
        if (headings.size() < 2) {
            return null;
        }
        var below = cells(text.substring(end, lineEnd(text, end)), delimiter, line + lines);
        if (below.stream().noneMatch(cell -> cell.matches(".*\\d.*"))
                && below.stream().anyMatch(cell -> cell.matches("(?i)[\\[(]?(.*[mk](wh?|var)|m/s)[\\])]?"))) {
            var units = new CsvRows.Row(line, below);
            var above = headings;
            headings = IntStream.range(0, above.size())
                    .mapToObj(i -> units.cell(i).isEmpty() ? above.get(i) : above.get(i) + " (" + units.cell(i) + ")")
                    .toList();
            end = lineEnd(text, end);
            lines++;
        }
        return new CsvHeader(headings, line, new CsvRows(text, end, delimiter, line - 1 + lines), names);
    }

    private static List<String> cells(String row, char delimiter, int line) {
        var cells = new ArrayList<String>();
        if (row.indexOf(delimiter) >= 0) {
            new CsvRows(row, 0, delimiter, line - 1).forEach(found -> cells.addAll(found.cells()));
        }
        return cells;
    }

    private static int lineEnd(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end + 1;
    }

    private void classify(int index, String heading, SystemNames names) {
        var role = Role.of(heading);
        if (role.isPresent()) {
            if (roles.putIfAbsent(role.get(), index) != null) {
                throw new BadInputException("another column says the same");
            }
            return;
        }
        var column = ValueHeading.column(index, heading, names);
        if (column != null) {
            columns.add(column);
        } else if (!heading.isEmpty()) {
            ignored.add(heading);
        }
    }

    private boolean timed() {
        return roles.keySet().stream().anyMatch(Role::tellsStart);
    }

    private boolean complete() {
        return timed() && !columns.isEmpty();
    }

    private int score() {
        return (complete() ? InputLimits.CSV_COLUMNS : 0) + roles.size() + columns.size() + faults.size();
    }

    private void report(Problems problems) {
        faults.forEach(fault -> problems.add(line, fault));
        if (!timed()) {
            problems.add(line, "no column gives the start of each hour; call it start");
        }
        if (columns.isEmpty() && faults.isEmpty()) {
            problems.add(line, "no column holds a known quantity; these are " + String.join(", ", Measure.USUAL));
        }
        problems.throwIfAny();
    }
}
