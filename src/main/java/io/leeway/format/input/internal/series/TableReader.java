package io.leeway.format.input.internal.series;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Problems;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.heading.SystemNames;
import io.leeway.format.input.internal.message.CellValues;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.format.input.internal.time.RowTime;
import io.leeway.format.input.internal.time.RowTimes;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one table: first to learn how it spells numbers and dates, then for its values. */
public final class TableReader {
    /** Prices per kWh are a thousand times too small, and no market's usual price is a hundred times another's. */
    private static final double FAR_OFF = 100;

    private static final long HALF_HOUR = 1800;
    private static final Pattern TURBINE_TITLE = Pattern.compile("(?i)\\W*(?:wind )?turbine(?: name| id)? ?: ?(.+)");

    private final Header header;
    private final EnergySystem system;
    private final FileOptions options;
    private final Problems problems;
    private final Set<String> notes = new LinkedHashSet<>();
    private final RowTimes times;
    private final RowFilter filter;
    private final CellNumbers numbers;
    private final RowSubjects subjects;
    private final String turbine;
    /** For each of the file's tables, of which there is usually one. */
    private final Map<SeriesKey, Map<Integer, Readings>> readings = new LinkedHashMap<>();

    private final LongStream.Builder rowTimes = LongStream.builder();

    /** What a table holds, and in words how it was understood. */
    public record Table(String name, List<Series> series, List<String> understood) {}

    private TableReader(Header header, EnergySystem system, SystemNames names, FileOptions options, Problems problems) {
        this.header = header;
        this.system = system;
        this.options = options;
        this.problems = problems;
        times = new RowTimes(header, system.timeZone(), options);
        filter = new RowFilter(header, options, system.id());
        numbers = new CellNumbers(header, names);
        subjects = new RowSubjects(header, names, options);
        turbine = header.titles().stream()
                .map(title ->
                        TURBINE_TITLE.matcher(String.join(" ", title.cells()).strip()))
                .filter(Matcher::matches)
                .map(title -> title.group(1))
                .findFirst()
                .orElse("");
    }

    public static Table read(
            String name,
            Header header,
            EnergySystem system,
            SystemNames names,
            FileOptions options,
            Consumer<String> notes) {
        var problems = new Problems(name);
        options.matched().addAll(header.used());
        header.requireUsable(problems);
        var reader = forWholeFile(problems, () -> new TableReader(header, system, names, options, problems));
        var series = reader.series();
        reader.notes.forEach(note -> notes.accept(name + ": " + note));
        return new Table(
                name,
                series,
                Stream.concat(
                                header
                                        .provider()
                                        .map(provider -> "The layout is that of " + provider.name() + ".")
                                        .stream(),
                                Stream.of(reader.times.describe()))
                        .toList());
    }

    private static <T> T forWholeFile(Problems problems, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            problems.add(0, String.valueOf(e.getMessage()));
            throw problems.failure();
        }
    }

    private List<Series> series() {
        eachRow(row -> {
            filter.see(row);
            numbers.see(row);
            times.see(row);
        });
        forWholeFile(problems, () -> {
            times.settle(notes::add);
            return times;
        });
        eachRow(this::take);
        problems.throwIfAny();
        if (!readings.isEmpty() && !times.anyClock()) {
            problems.add(0, "the dates have no time of day; give each row a time");
            throw problems.failure();
        }
        var spans = new RowSpans(header, times, rowTimes.build(), system.timeGrid(), problems, notes::add);
        var builder = new SeriesBuilder(system, times, spans, filter, options, problems, notes::add);
        var series = readings.entrySet().stream()
                .map(each -> each.getValue().values().stream()
                        .flatMap(table -> builder.build(each.getKey(), table).stream())
                        .toList())
                .filter(tables -> !tables.isEmpty())
                .map(tables -> FinestFirst.joined(tables, problems))
                .toList();
        if (series.isEmpty() && !problems.any()) {
            problems.add(0, "no row holds a value" + filter.whyNone());
            notes.forEach(note -> problems.add(0, note));
        }
        problems.throwIfAny();
        numbers.tell(notes::add);
        if (!header.ignored().isEmpty()) {
            notes.add("columns that were not used: " + header.ignored().size() + " (" + Header.listed(header.ignored())
                    + ")");
        }
        filter.tell(notes::add);
        builder.tell();
        series.forEach(this::remarkOn);
        return series;
    }

    private void eachRow(Consumer<Row> action) {
        // What follows a provider's table under another header is about something else.
        var ended = new AtomicBoolean();
        header.rows().forEach(row -> {
            if (!ended.get() && header.isData(row) && beginsAnotherTable(row)) {
                ended.set(true);
                notes.add("another table begins on line " + row.line() + ", and was not read");
            }
            if (!ended.get() && header.isData(row) && filter.chosen(row)) {
                try {
                    action.accept(row);
                } catch (BadInputException e) {
                    problems.addForRow(row.line(), String.valueOf(e.getMessage()));
                }
            }
        });
    }

    private boolean beginsAnotherTable(Row row) {
        return header.provider().isPresent()
                && header.has(Role.TIME)
                && row.cell(header.at(Role.TIME)).equals(header.heading(Role.TIME));
    }

    private void take(Row row) {
        requireWhole(row);
        if (!filter.keeps(row)) {
            return;
        }
        var given = times.of(
                row, header.columns().stream().allMatch(column -> CellValues.isEmpty(row.cell(column.index()))));
        if (given == null) {
            return;
        }
        var when = given.seconds() == 0 && filter.thinsHalfHours()
                ? new RowTime(given.time(), given.later(), given.usuallyLater(), HALF_HOUR)
                : given;
        rowTimes.add(when.time().getEpochSecond());
        var issuedAt = times.issuedAt(row);
        for (var column : header.columns()) {
            if (!CellValues.isEmpty(row.cell(column.index()))) {
                add(column, row, when, issuedAt, false);
            } else if (when.later() != null
                    || saysMissing(row, column)
                    || column.measure().quantity() == ValueField.CURTAILED) {
                // In the hour that occurs twice, an empty cell still shows which of the two the other row is.
                try {
                    add(column, row, when, issuedAt, true);
                } catch (BadInputException aboutNothing) {
                    // An empty cell need not be about anything.
                }
            }
        }
    }

    /** Beside other columns, a blank cell may only mean that the row is another series'. */
    private boolean saysMissing(Row row, Column column) {
        return !CellValues.isBlank(row.cell(column.index()))
                || header.headings().size() - header.labels().size() <= 2;
    }

    private void add(Column column, Row row, RowTime when, @Nullable Instant issuedAt, boolean empty) {
        var inUnit = numbers.measure(column, row);
        var measure = column.subject() == null && subjects.namesHubUnit(row) ? inUnit.ofHubUnit() : inUnit;
        boolean ofSite = measure.type() == MessageType.WIND_FORECAST || measure.type() == MessageType.WIND_OBSERVATION;
        var part = !ofSite
                ? ""
                : !column.turbine().isEmpty()
                        ? column.turbine()
                        : header.has(Role.TURBINE) ? row.cell(header.at(Role.TURBINE)) : turbine;
        for (var subject : subjects.of(column, measure, row, part)) {
            var series = readings.computeIfAbsent(
                            new SeriesKey(subject, measure.quantity(), part), key -> new TreeMap<>())
                    .computeIfAbsent(row.table(), table -> new Readings(column.with(measure), row));
            if (filter.labelledApart(series.first(), row)) {
                problems.addForRow(
                        row.line(),
                        column.heading() + " holds several series"
                                + filter.adviceFor(series.first().line(), row.line()));
                continue;
            } else if (series.stranger().isEmpty() && filter.toldApartBy(series.first(), row) >= 0) {
                series.meet(row);
            }
            double value = !empty
                    ? numbers.value(subject, column, measure, row)
                    : measure.quantity() == ValueField.CURTAILED ? 0 : Double.NaN;
            series.add(column.with(measure), new Readings.Cell(row.line(), when, issuedAt, value, measure.energy()));
        }
    }

    private void requireWhole(Row row) {
        char delimiter = header.rows().delimiter();
        int width = header.headings().size();
        if (!header.rows().cutFromText()) {
            return;
        }
        if (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInputException("more cells than the header has"
                    + (delimiter == ',' ? "; with decimal commas, separate the cells with semicolons" : ""));
        }
        if (row.cells().stream()
                .anyMatch(cell -> cell.contains("\n")
                        && cell.chars().filter(c -> c == delimiter).count() >= width - 1)) {
            throw new BadInputException("a quote is not closed, and swallows the rows after it");
        }
    }

    private void remarkOn(Series series) {
        var spans = series.spans();
        var heading = series.column().heading();
        double usual = Math.abs(
                switch (series.key().quantity()) {
                    case IMPORT_PRICE -> system.prices().importPerMwh();
                    case EXPORT_PRICE -> system.prices().exportPerMwh();
                    case GAS_PRICE -> system.prices().gasPerMwh();
                    case FUEL_PRICE ->
                        system.prices()
                                .fuels()
                                .getOrDefault(series.key().subject().part(), 0.0);
                    default -> 0;
                });
        double[] sizes = usual == 0
                ? new double[0]
                : spans.stream()
                        .mapToDouble(span -> Math.abs(span.value()))
                        .filter(size -> size > 0)
                        .sorted()
                        .toArray();
        double ratio = sizes.length == 0 ? 1 : sizes[sizes.length / 2] / usual;
        if (ratio > FAR_OFF || ratio < 1 / FAR_OFF) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%s is about %.0f times %s than the system file's price of %s per MWh; check its unit%s",
                    heading,
                    Math.max(ratio, 1 / ratio),
                    ratio > 1 ? "higher" : "lower",
                    Decimals.print(usual),
                    ratio > 1 || series.column().measure().stated()
                            ? ""
                            : ", and if it is per kWh, give "
                                    + options.advice(
                                            "--column",
                                            Objects.requireNonNullElse(
                                                            series.key()
                                                                    .subject()
                                                                    .name(),
                                                            series.key()
                                                                    .quantity()
                                                                    .key())
                                                    + "PerKwh=" + heading)));
        }
        var first = spans.get(0).start().minusSeconds(series.rowSeconds()).atZone(times.zone());
        var last = spans.get(spans.size() - 1)
                .end()
                .minusSeconds(series.rowSeconds())
                .atZone(times.zone());
        if (times.stampsAssumed()
                && spans.size() > 1
                && first.toLocalTime().equals(LocalTime.MIDNIGHT)
                && last.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            notes.add(
                    "its times run from just after midnight to midnight, as those do that end their intervals; they are taken to begin them, unless you give "
                            + options.advice("--stamps", "end"));
        }
    }
}
