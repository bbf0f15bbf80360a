package io.leeway.format.input.internal.series;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.Problems;
import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.time.RowTimes;
import io.leeway.operation.MessageCheck;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the readings of one table into series: gives each its interval and its power, and checks them. */
final class SeriesBuilder {

    private final EnergySystem system;
    private final RowTimes times;
    private final RowFilter filter;
    private final RowSpans rowSpans;
    private final Energies energies;
    private final Problems problems;
    private final Consumer<String> notes;
    private final MessageCheck check;
    private final AtomicLong stepsLeft;
    private int partSteps;
    private int lone;

    SeriesBuilder(
            EnergySystem system,
            RowTimes times,
            RowSpans rowSpans,
            RowFilter filter,
            FileOptions options,
            Problems problems,
            Consumer<String> notes) {
        this.system = system;
        this.times = times;
        this.filter = filter;
        this.rowSpans = rowSpans;
        this.problems = problems;
        this.notes = notes;
        energies = new Energies(system, times, rowSpans, options, problems, notes);
        check = new MessageCheck(system);
        stepsLeft = options.stepsLeft();
    }

    /** Empty if it has no values, or if a problem was noted. */
    Optional<Series> build(SeriesKey key, Readings readings) {
        var column = readings.column();
        var cells = readings.inOrder();
        lone += readings.lone();
        boolean log = rowSpans.isLog(key, column, cells);
        var given = log ? rowSpans.moments(cells) : rowSpans.even(key, column, cells);
        if (given.stream().allMatch(row -> Double.isNaN(row.value())) || (log && !isOneSeries(readings))) {
            return Optional.empty();
        }
        var rows = distinct(key, column, given);
        var valued = rows.stream().filter(row -> !Double.isNaN(row.value())).toList();
        var energyLines = cells.stream()
                .filter(cell -> cell.energy() && !Double.isNaN(cell.value()))
                .map(Readings.Cell::line)
                .collect(Collectors.toSet());
        var counting = energyLines.isEmpty() ? Column.Counting.NOT_SAID : energies.counting(key, column, valued);
        boolean ownEnds = cells.get(0).when().seconds() > 0;
        var all = switch (counting) {
            case REGISTER -> inSteps(energies.ofRegister(key, column, rows, log, times.atEnd() || ownEnds), rows);
            case INTERVAL ->
                energies.ofIntervals(column, valued, energyLines, log, !ownEnds && column.counting() != counting);
            case NOT_SAID -> log ? inSteps(rowSpans.held(column, rows), rows) : rows;
        };
        var powers = possible(key, all);
        if (powers.isEmpty() || !fitSteps(powers)) {
            return Optional.empty();
        }
        var means = new StepMeans(system.timeGrid(), key);
        var spans = means.of(powers);
        partSteps += means.partSteps();
        return Optional.of(
                new Series(key, column, spans, powers.get(powers.size() / 2).seconds(), counting));
    }

    /** Says what was assumed for all the series together. */
    void tell() {
        if (partSteps > 0) {
            notes.accept("values averaged over only a part of their "
                    + (system.timeGrid().equals(TimeGrid.HOURLY) ? "hour: " : "step: ") + partSteps);
        }
        if (lone > 0) {
            notes.accept(
                    "values at a local time that occurs twice but has one row, taken as the first of the two: " + lone);
        }
    }

    /** Rows at times of their own never contradict each other, so two sensors in one column would pass as one. */
    private boolean isOneSeries(Readings readings) {
        readings.stranger()
                .ifPresent(row -> problems.addForRow(row.line(), filter.mayBeSeveral(readings.first(), row)));
        return readings.stranger().isEmpty();
    }

    /** Cuts what has come to last longer than the file's own rows at the system's steps. */
    private List<Span> inSteps(List<Span> powers, List<Span> rows) {
        long own = rows.stream().mapToLong(Span::seconds).min().orElseThrow();
        long steps = powers.stream().mapToLong(Span::seconds).sum()
                / system.timeGrid().length().toSeconds();
        long limit = Math.min(InputLimits.SHEET_CELLS, stepsLeft.get());
        if (steps > limit) {
            problems.addForRow(0, "its values last for more than the limit of " + limit + " steps");
            return List.of();
        }
        stepsLeft.addAndGet(-steps);
        return powers.stream()
                .flatMap(span -> span.seconds() > own ? span.cutAt(system.timeGrid()) : Stream.of(span))
                .toList();
    }

    /** Drops the rows that repeat another, and notes those that contradict one. */
    private List<Span> distinct(SeriesKey key, Column column, List<Span> rows) {
        var kept = new ArrayList<Span>();
        var latest = new HashMap<Optional<Instant>, Span>();
        for (var row : rows) {
            var before = latest.get(row.issue());
            boolean overlaps = before != null && row.start().isBefore(before.end());
            if (overlaps && Double.isNaN(row.value())) {
                continue;
            }
            if (before != null && overlaps && before.value() != row.value() && key.quantity() != ValueField.CURTAILED) {
                problems.addForRow(
                        row.line(),
                        column.heading() + " for " + row.start() + " is also on line " + before.line()
                                + ", with another value" + filter.adviceFor(before.line(), row.line()));
            } else if (before == null
                    || !overlaps
                    || !row.end().equals(before.end())
                    || before.value() != row.value()) {
                kept.add(row);
                latest.put(row.issue(), row);
            }
        }
        return kept;
    }

    /** Without the few readings that no message could hold. Any other such value is a problem. */
    private List<Span> possible(SeriesKey key, List<Span> rows) {
        var faults = new LinkedHashMap<Span, String>();
        rows.forEach(row -> fault(key, row).ifPresent(fault -> faults.put(row, fault)));
        boolean readings = key.subject().meters(key.quantity())
                || key.quantity() == ValueField.STORED
                || key.quantity() == ValueField.STORED_PERCENT;
        if (faults.isEmpty() || !readings || !BadReadings.few(faults.size(), rows.size())) {
            faults.forEach((row, fault) -> problems.addForRow(row.line(), fault));
            return rows;
        }
        var first = faults.entrySet().iterator().next();
        notes.accept("the reading on line " + first.getKey().line() + " is set aside: "
                + Words.oneLine(first.getValue()) + BadReadings.more(faults.size()));
        return rows.stream().filter(row -> !faults.containsKey(row)).toList();
    }

    private Optional<String> fault(SeriesKey key, Span row) {
        try {
            var start = system.timeGrid().startOf(row.start());
            boolean asItIs = StepMeans.onFiveMinutes(row);
            var entry = new Subject.Entry(
                    asItIs ? row.start() : start,
                    asItIs ? row.end() : null,
                    Map.of(key.quantity(), key.subject().checked(key.quantity(), row.value())));
            check.check(key.subject().message(system.id(), start, List.of(entry)));
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Rows as long as a step that straddle the steps would all be blurred, so they are refused. */
    private boolean fitSteps(List<Span> rows) {
        long step = system.timeGrid().length().toSeconds();
        var odd = rows.stream()
                .filter(row -> row.seconds() >= step
                        && (!StepMeans.onFiveMinutes(row)
                                || (row.seconds() % step == 0 && row.start().getEpochSecond() % step != 0)))
                .findFirst();
        odd.ifPresent(row -> problems.add(
                row.line(),
                "the row runs from " + row.start() + " to " + row.end()
                        + ", across the system's steps, which are counted in UTC"
                        + IntStream.of(30, 15, 5)
                                .filter(minutes -> StepMeans.onFiveMinutes(row)
                                        && row.start().getEpochSecond() % (60L * minutes) == 0)
                                .mapToObj(minutes -> "; set stepMinutes to " + minutes + (minutes > 5 ? " or less" : "")
                                        + " in the system file")
                                .findFirst()
                                .orElse("")));
        return odd.isEmpty();
    }
}
