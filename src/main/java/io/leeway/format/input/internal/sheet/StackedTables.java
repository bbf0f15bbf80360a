package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.SyntaxException;
import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that Open-Meteo and InfluxDB put one below another in a CSV file, as one table with all their headings. */
public final class StackedTables implements Sheet, Rows {
    private static final Pattern TIME_HEADING = Pattern.compile("(?i)(?<![a-z]|[a-z][_ ])time[\"' ]*([,;\t|]|\r?\n)");
    private static final Pattern WEATHER =
            Pattern.compile("(?i)wind.?speed.?\\d+m|radiation|irradiance|temperature.?2m");
    private static final Pattern DAY = Pattern.compile("\\d+[-/.]\\d+[-/.]\\d+");

    private final String name;
    private final CsvRows source;
    private final List<Row> titles;
    private final List<Table> tables = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private boolean weather;
    private @Nullable Row mayBeHeader;

    private static final class Table {
        final Row header;
        final Row first;
        final int timeAt;
        final Set<Integer> repeatedHeaders = new HashSet<>();
        String lastTime = "";
        boolean oneTime = true;
        boolean read = true;

        Table(Row header, Row first) {
            this.header = header;
            this.first = first;
            timeAt = timeAt(header);
        }

        boolean ofDays() {
            return DAY.matcher(first.cell(timeAt)).matches()
                    && DAY.matcher(lastTime).matches();
        }
    }

    private StackedTables(CsvSheet csv, int from, char delimiter) {
        name = csv.name();
        titles = new ArrayList<>(csv.titles(from, delimiter));
        source = new CsvRows(csv.text(), from, delimiter, titles.size());
        source.forEach(this::see);
    }

    /** The sheet itself, unless it holds several such tables. */
    public static Sheet of(CsvSheet csv, Consumer<String> notes) {
        var times = TIME_HEADING.matcher(csv.text()).results().limit(2).toList();
        if (times.size() < 2 || times.get(0).start() > CsvSheet.TITLE_CHARACTERS) {
            return csv;
        }
        char delimiter = times.stream()
                .map(time -> time.group(1).charAt(0))
                .filter(CsvSheet.DELIMITERS::contains)
                .findFirst()
                .orElse(',');
        StackedTables stack;
        try {
            stack = new StackedTables(
                    csv, csv.text().lastIndexOf('\n', times.get(0).start()) + 1, delimiter);
        } catch (SyntaxException perhapsInATitle) {
            return csv;
        }
        boolean query =
                stack.tables.stream().allMatch(table -> table.header.cells().contains("_time"));
        if (stack.tables.size() < 2 || !(query || stack.weather)) {
            return csv;
        }
        stack.weather &= !query;
        stack.choose(note -> notes.accept(csv.name() + ": " + note));
        return stack.headings.isEmpty() ? csv : stack;
    }

    private static int timeAt(Row row) {
        return IntStream.range(0, row.cells().size())
                .filter(at ->
                        row.cell(at).equalsIgnoreCase("time") || row.cell(at).equals("_time"))
                .findFirst()
                .orElse(-1);
    }

    private void see(Row row) {
        var header = mayBeHeader;
        mayBeHeader = timeAt(row) >= 0 && !row.cell(0).startsWith("#") ? row : null;
        var time = header == null ? "" : row.cell(timeAt(header));
        if (header != null && time.matches(".*\\d\\d.*")) {
            var above = tables.isEmpty() ? null : tables.get(tables.size() - 1);
            if (above != null && above.header.cells().equals(header.cells()) && time.compareTo(above.lastTime) > 0) {
                above.repeatedHeaders.add(header.line());
            } else if (tables.size() < InputLimits.CSV_COLUMNS) {
                tables.add(new Table(header, row));
                titles.remove(header);
                weather |= header.cells().stream().anyMatch(WEATHER.asPredicate());
            }
        }
        if (tables.isEmpty()) {
            if (titles.size() < TITLE_ROWS) {
                titles.add(row);
            }
        } else if (mayBeHeader == null && !row.cell(0).startsWith("#")) {
            var table = tables.get(tables.size() - 1);
            table.lastTime = row.cell(table.timeAt);
            table.oneTime &= table.lastTime.equals(table.first.cell(table.timeAt));
        }
    }

    /** Open-Meteo's present weather comes first and its days last, and neither is a forecast for a step. */
    private void choose(Consumer<String> notes) {
        var all = new LinkedHashSet<String>();
        for (var table : tables) {
            boolean present =
                    table == tables.get(0) && table.oneTime && !tables.get(1).ofDays();
            table.read = !weather || !(present || table.ofDays());
            if (table.read) {
                all.addAll(table.header.cells());
            } else {
                notes.accept("the table of " + (present ? "the present weather" : "days") + " on line "
                        + table.header.line() + " was not read");
            }
        }
        if (all.size() > InputLimits.CSV_COLUMNS) {
            throw new BadInputException(name + ": more than the limit of " + InputLimits.CSV_COLUMNS + " columns");
        }
        headings.addAll(all);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Iterator<List<Opening>> openings() {
        var first = tables.stream().filter(table -> table.read).findFirst().orElseThrow();
        var header = new Row(first.header.line(), headings);
        return List.of(List.of(new Opening(titles, header, placed(first.first, first, 0), this, this)))
                .iterator();
    }

    @Override
    public void forEach(Consumer<Row> action) {
        var byLine = new TreeMap<Integer, Integer>();
        IntStream.range(0, tables.size())
                .forEach(at -> byLine.put(tables.get(at).header.line(), at));
        source.forEach(row -> {
            var found = byLine.floorEntry(row.line());
            var table = found == null || found.getKey() == row.line() ? null : tables.get(found.getValue());
            if (table != null
                    && table.read
                    && !table.repeatedHeaders.contains(row.line())
                    && !row.cell(0).startsWith("#")) {
                action.accept(placed(row, table, weather ? found.getValue() : 0));
            }
        });
    }

    /** Cells beyond a row's own header stay beyond the common one, where they are refused. */
    private Row placed(Row row, Table table, int number) {
        var own = table.header.cells();
        var cells = Stream.concat(
                headings.stream().map(heading -> row.cell(own.indexOf(heading))),
                row.cells().stream().skip(own.size()));
        return new Row(row.line(), cells.toList(), number);
    }

    @Override
    public char delimiter() {
        return source.delimiter();
    }
}
