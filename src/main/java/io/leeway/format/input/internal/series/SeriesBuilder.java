package io.leeway.format.input.internal.series;

import io.leeway.format.document.Problems;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.time.Rhythm;
import io.leeway.format.input.internal.time.RowTimes;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the readings of one table into series: gives each its interval and its power, and checks them. */
final class SeriesBuilder {
    private static final long HOUR = 3600;

    private final EnergySystem system;
    private final RowTimes times;
    private final RowFilter filter;
    private final FileOptions options;
    private final Problems problems;
    private final Consumer<String> notes;
    private final MessageCheck check;
    private int partSteps;
    private int lone;

    SeriesBuilder(
            EnergySystem system,
            RowTimes times,
            RowFilter filter,
            FileOptions options,
            Problems problems,
            Consumer<String> notes) {
        this.system = system;
        this.times = times;
        this.filter = filter;
        this.options = options;
        this.problems = problems;
        this.notes = notes;
        check = new MessageCheck(system);
    }

    /** Empty if it has no values, or if a problem was noted. */
    Optional<Series> build(SeriesKey key, Readings readings) {
        var column = readings.column();
        var cells = readings.inOrder();
        lone += readings.lone();
        var rows = cells.isEmpty() ? List.<Span>of() : intervals(key, cells);
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        var energyLines = cells.stream()
                .filter(Readings.Cell::energy)
                .map(Readings.Cell::line)
                .collect(Collectors.toSet());
        rows = distinct(key, column, rows);
        var counting = energyLines.isEmpty() ? Column.Counting.NOT_SAID : counting(key, column, rows);
        if (counting == Column.Counting.REGISTER) {
            rows = Register.differences(
                    rows, times.atEnd() || cells.get(0).when().seconds() > 0);
        }
        var powers = rows.stream()
                .map(row -> energyLines.contains(row.line()) ? row.withValue(row.value() * HOUR / row.seconds()) : row)
                .toList();
        powers.forEach(row -> check(key, row));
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

    private List<Span> intervals(SeriesKey key, List<Readings.Cell> cells) {
        var open = cells.stream().filter(cell -> cell.when().seconds() == 0).toList();
        boolean mayBeCoarse = key.subject().type() != MessageType.ASSET
                && (!key.subject().meters(key.quantity()) || cells.get(0).energy());
        var rhythm = new Rhythm(
                open.stream()
                        .mapToLong(cell -> cell.time().getEpochSecond())
                        .distinct()
                        .toArray(),
                times.phases(),
                mayBeCoarse);
        var slip = rhythm.slip(system.timeGrid());
        if (slip.isPresent()) {
            var odd = open.stream()
                    .filter(cell -> cell.time().getEpochSecond() == slip.getAsLong())
                    .findFirst()
                    .orElseThrow();
            problems.add(odd.line(), odd.time() + " is neither the start of an hour nor one of even steps within it");
            return List.of();
        }
        if (rhythm.seconds() > HOUR) {
            notes.accept(
                    "its rows are " + rhythm.seconds() / HOUR + " hours apart, so each is taken to last that long");
        }
        // As in a message, one row off the hour is not taken to last longer than a step.
        long longest = open.size() == 1 && rhythm.seconds() < HOUR
                ? system.timeGrid().length().toSeconds()
                : Long.MAX_VALUE;
        return cells.stream()
                .map(cell -> {
                    var time = cell.time().truncatedTo(ChronoUnit.SECONDS);
                    long seconds = cell.when().seconds() > 0
                            ? cell.when().seconds()
                            : Math.min(longest, rhythm.secondsAt(time.getEpochSecond(), times.atEnd()));
                    var start = times.atEnd() ? time.minusSeconds(seconds) : time;
                    // Beside a reading, an issuedAt before its time is the forecast's; a later one dates a correction.
                    var issued = cell.issuedAt();
                    boolean forecasts =
                            key.subject().meters(key.quantity()) && issued != null && !issued.isAfter(start);
                    return new Span(
                            cell.line(), start, start.plusSeconds(seconds), forecasts ? null : issued, cell.value());
                })
                .sorted(Comparator.comparing(Span::start))
                .toList();
    }

    /** Drops the rows that repeat another, and notes those that contradict one. */
    private List<Span> distinct(SeriesKey key, Column column, List<Span> rows) {
        var kept = new ArrayList<Span>();
        var latest = new HashMap<Optional<Instant>, Span>();
        for (var row : rows) {
            var before = latest.get(row.issue());
            boolean overlaps = before != null && row.start().isBefore(before.end());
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

    private Column.Counting counting(SeriesKey key, Column column, List<Span> energies) {
        if (column.counting() != Column.Counting.NOT_SAID) {
            return column.counting();
        }
        var named = (column.subject() == null ? "" : column.subject().id() + " ")
                + column.measure().usual();
        var asInterval = options.advice("--column", named + " interval=" + column.heading());
        var likeness = Register.likeness(energies, Register.systemMw(system, key.quantity()));
        if (likeness == Register.Likeness.SURE) {
            notes.accept(column.heading()
                    + " only rises, so it is read as a meter's register, by its differences; if each row is the energy of its own interval, give "
                    + asInterval);
        } else if (likeness == Register.Likeness.POSSIBLE) {
            problems.addForRow(
                    0,
                    column.heading() + " only rises, as a meter's register does; read its differences with "
                            + options.advice("--column", named + " register=" + column.heading())
                            + ", or each row as the energy of its own interval with " + asInterval);
        }
        return likeness == Register.Likeness.NONE ? Column.Counting.INTERVAL : Column.Counting.REGISTER;
    }

    private void check(SeriesKey key, Span row) {
        try {
            var start = system.timeGrid().startOf(row.start());
            boolean asItIs = StepMeans.onFiveMinutes(row);
            var entry = new Subject.Entry(
                    asItIs ? row.start() : start,
                    asItIs ? row.end() : null,
                    Map.of(key.quantity(), key.subject().checked(key.quantity(), row.value())));
            check.check(key.subject().message(system.id(), start, List.of(entry)));
        } catch (BadInputException e) {
            problems.addForRow(row.line(), String.valueOf(e.getMessage()));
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
