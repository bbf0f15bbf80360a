package io.leeway.format.input;

import io.leeway.format.document.Problems;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads one CSV file as messages: first to learn how it spells numbers and dates, then for its values. */
final class CsvMessages {
    private static final int HOURS_IN_MESSAGE = 2_000;

    private final TextFile file;
    private final EnergySystem system;
    private final Consumer<String> notes;
    private final Problems problems;
    private final MessageCheck check;
    private final CsvHeader header;
    private final RowTimes times;
    private final NumberStyle numbers;
    private final RowSubjects subjects;
    private final Map<Key, Series> series = new LinkedHashMap<>();
    private final Set<String> foreignCurrencies = new TreeSet<>();
    private int otherSystemRows;

    private record Key(Subject subject, ValueField quantity) {}

    private record Issue(Subject subject, Instant issuedAt, Duration length) {}

    private CsvMessages(TextFile file, EnergySystem system, Consumer<String> notes) {
        this.file = file;
        this.system = system;
        this.notes = notes;
        problems = new Problems(file.name());
        check = new MessageCheck(system);
        var names = new SystemNames(system);
        header = CsvHeader.find(file, names, problems);
        times = new RowTimes(header, system.timeZone());
        numbers = new NumberStyle(header.rows().delimiter());
        subjects = new RowSubjects(header, names);
    }

    static List<InputMessage> read(
            TextFile file,
            EnergySystem system,
            UnaryOperator<Instant> undatedIssue,
            EarlierFiles earlier,
            Consumer<String> notes) {
        try {
            return new CsvMessages(file, system, notes).read(undatedIssue, earlier);
        } catch (SyntaxException e) {
            throw e.in(file.name());
        }
    }

    private List<InputMessage> read(UnaryOperator<Instant> undatedIssue, EarlierFiles earlier) {
        eachRow(row -> {
            times.see(row);
            header.columns().forEach(column -> numbers.see(amount(column, row.cell(column.index()))));
        });
        eachRow(this::take);
        problems.throwIfAny();
        var messages = messages(undatedIssue, earlier);
        if (messages.isEmpty() && !problems.any()) {
            problems.add(
                    0,
                    "no row holds a value"
                            + (otherSystemRows > 0 ? " for the system " + Words.quote(system.id()) : ""));
        } else if (!times.anyClock()) {
            problems.add(0, "the dates have no time of day; give one row for each hour");
        }
        problems.throwIfAny();
        tell();
        return messages;
    }

    private void eachRow(Consumer<CsvRows.Row> action) {
        header.rows().forEach(row -> {
            if (header.isData(row)) {
                try {
                    action.accept(row);
                } catch (BadInputException e) {
                    problems.addForRow(row.line(), String.valueOf(e.getMessage()));
                }
            }
        });
    }

    private void take(CsvRows.Row row) {
        if (row.cells().stream().skip(header.headings().size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInputException("more cells than the header has"
                    + (header.rows().delimiter() == ','
                            ? "; with decimal commas, separate the cells with semicolons"
                            : ""));
        }
        if (row.cells().stream()
                .anyMatch(cell -> cell.contains("\n")
                        && cell.chars()
                                        .filter(c -> c == header.rows().delimiter())
                                        .count()
                                >= header.headings().size() - 1)) {
            throw new BadInputException("a quote is not closed, and swallows the rows after it");
        }
        var owner = row.cell(header.at(Role.SYSTEM));
        if (!owner.isEmpty() && !owner.equalsIgnoreCase(system.id())) {
            otherSystemRows++;
            return;
        }
        var start = times.start(row);
        var issuedAt = times.issuedAt(row);
        for (var column : header.columns()) {
            var cell = row.cell(column.index());
            if (CellValues.isEmpty(cell)) {
                countEmpty(column, row, start, issuedAt);
                continue;
            }
            for (var subject : subjects.of(column, row)) {
                add(subject, column, row, start, issuedAt, value(subject, column, cell, start.time()));
            }
        }
    }

    /** In the hour that occurs twice, an empty cell still shows which of the two the other row is. */
    private void countEmpty(
            CsvHeader.Column column, CsvRows.Row row, RowTimes.Start start, @Nullable Instant issuedAt) {
        if (start.later() != null) {
            subjects.ifNamed(column, row).forEach(subject -> add(subject, column, row, start, issuedAt, Double.NaN));
        }
    }

    private void add(
            Subject subject,
            CsvHeader.Column column,
            CsvRows.Row row,
            RowTimes.Start start,
            @Nullable Instant issuedAt,
            double value) {
        // Beside an observation, an issuedAt before its time is the forecast's; a later one dates a correction.
        boolean forecasts =
                subject.meters(column.measure().quantity()) && issuedAt != null && !issuedAt.isAfter(start.time());
        series.computeIfAbsent(new Key(subject, column.measure().quantity()), key -> new Series(column))
                .add(new Series.Reading(row.line(), start.time(), start.later(), forecasts ? null : issuedAt, value));
    }

    private double value(Subject subject, CsvHeader.Column column, String written, Instant start) {
        var cell = amount(column, written);
        var measure = column.measure();
        if (measure.type() == MessageType.PRICE) {
            Money.foreign(written + " " + column.heading(), system.prices().currency())
                    .ifPresent(foreignCurrencies::add);
        }
        if (measure.quantity() == ValueField.MODE) {
            return subject.checked(ValueField.MODE, ValueField.mode(cell));
        }
        if (measure.quantity() == ValueField.CURTAILED) {
            return CellValues.flag(column.heading(), cell);
        }
        if (measure.quantity() == ValueField.AVAILABLE && CellValues.isYesOrNo(cell)) {
            cell = CellValues.flag(column.heading(), cell) > 0 ? "1" : "0";
        }
        boolean percent = cell.endsWith("%")
                && (measure.quantity() == ValueField.AVAILABLE || measure.quantity() == ValueField.SCALE);
        double number =
                numbers.parse(column.heading(), percent ? Words.trim(cell.substring(0, cell.length() - 1)) : cell);
        double value = subject.checked(measure.quantity(), number * (percent ? 0.01 : measure.factor()));
        var hour = new Subject.Entry(TimeGrid.HOURLY.startOf(start), null, Map.of(measure.quantity(), value));
        check.check(subject.message(system.id(), start, List.of(hour)));
        return value;
    }

    /** A cell without the currency that a spreadsheet puts beside a price. */
    private static String amount(CsvHeader.Column column, String cell) {
        return column.measure().type() == MessageType.PRICE ? Money.amount(cell) : cell;
    }

    private List<InputMessage> messages(UnaryOperator<Instant> undatedIssue, EarlierFiles earlier) {
        var issues = new LinkedHashMap<Issue, Map<Instant, Subject.Entry>>();
        series.forEach((key, readings) -> {
            for (var value : readings.hours(system.timeGrid(), problems)) {
                var issue = new Issue(
                        key.subject(),
                        issuedAt(key, value, undatedIssue),
                        Duration.between(value.start(), value.end()));
                var slot = new EarlierFiles.Slot(key.subject(), key.quantity(), value.start(), issue.issuedAt());
                earlier.compare(file.name(), readings.heading(), slot, value.value(), problems);
                issues.computeIfAbsent(issue, none -> new TreeMap<>())
                        .computeIfAbsent(
                                value.start(),
                                start -> new Subject.Entry(
                                        start,
                                        issue.length().toHours() == 1 ? null : value.end(),
                                        new EnumMap<>(ValueField.class)))
                        .values()
                        .put(key.quantity(), value.value());
            }
        });
        var messages = new ArrayList<InputMessage>();
        issues.forEach((issue, byStart) -> {
            var hours = byStart.values().stream()
                    .filter(hour -> !hour.values().keySet().equals(Set.of(ValueField.CURTAILED)))
                    .toList();
            for (int from = 0; from < hours.size(); from += HOURS_IN_MESSAGE) {
                var part = hours.subList(from, Math.min(hours.size(), from + HOURS_IN_MESSAGE));
                try {
                    messages.add(issue.subject().message(system.id(), issue.issuedAt(), part));
                } catch (BadInputException e) {
                    problems.add(0, String.valueOf(e.getMessage()));
                }
            }
        });
        // The same order however the file arranges its rows and columns.
        messages.sort(Comparator.comparing(InputMessage::issuedAt).thenComparing(MessageType::of));
        return messages;
    }

    private static Instant issuedAt(Key key, Series.HourValue value, UnaryOperator<Instant> undatedIssue) {
        var given = value.issuedAt();
        if (!key.subject().meters(key.quantity())) {
            return given != null ? given : undatedIssue.apply(value.start());
        }
        var end = value.end();
        return given != null && given.isAfter(end) ? given : end;
    }

    private void tell() {
        foreignCurrencies.forEach(currency -> notes.accept(file.name() + ": prices in " + currency + " are taken as "
                + system.prices().currency() + ", the system's currency, with no conversion"));
        var ignored = header.ignored().stream().limit(20).map(Words::quote).collect(Collectors.joining(", "));
        note(header.ignored().size(), "columns that were not used: %d (" + ignored.replace("%", "%%") + ")");
        note(otherSystemRows, "rows of other systems that were passed over: %d");
        note(
                series.values().stream().mapToInt(Series::partHours).sum(),
                "hourly values averaged over only a part of their hour: %d");
        note(
                series.values().stream().mapToInt(Series::loneHours).sum(),
                "values at a local time that occurs twice but has one row, taken as the first of the two: %d");
    }

    private void note(int count, String text) {
        if (count > 0) {
            notes.accept(file.name() + ": " + text.formatted(count));
        }
    }
}
