package io.leeway.format.input.internal.series;

import io.leeway.format.document.Problems;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Provider;
import io.leeway.format.input.internal.heading.Sunlight;
import io.leeway.format.input.internal.message.IsoTimes;
import io.leeway.format.input.internal.time.Rhythm;
import io.leeway.format.input.internal.time.RowTimes;
import io.leeway.operation.MessageType;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Gives the cells of one table's series their intervals, as rows in even steps or as a log of changes. */
final class RowSpans {
    private static final long HOUR = 3600;

    private final RowTimes times;
    private final TimeGrid grid;
    private final boolean onlyChanges;
    private final boolean unevenTable;
    private final Problems problems;
    private final Consumer<String> notes;

    /** @param rowTimes of every row of the table, since those with empty cells still show its steps */
    RowSpans(
            Header header,
            RowTimes times,
            LongStream rowTimes,
            TimeGrid grid,
            Problems problems,
            Consumer<String> notes) {
        this.times = times;
        this.grid = grid;
        this.problems = problems;
        this.notes = notes;
        onlyChanges = header.isOf(Provider.HOME_ASSISTANT);
        unevenTable = !times.ofWindows()
                && new Rhythm(rowTimes.sorted().distinct().toArray(), times.phases(), false).uneven(grid);
    }

    /** Whether the provider is known to write a row for every change, so that silence means no change. */
    boolean onlyChanges() {
        return onlyChanges;
    }

    /** Whether the cells are samples at times of their own, each of which stands until the next. */
    boolean isLog(SeriesKey key, Column column, List<Readings.Cell> cells) {
        if (!(onlyChanges || unevenTable)
                || column.counting() == Column.Counting.INTERVAL
                || cells.stream().anyMatch(cell -> cell.when().seconds() > 0 || cell.issuedAt() != null)) {
            return false;
        }
        // People write prices, forecasts and orders for single steps, but only a machine stamps them with seconds.
        boolean sampled = key.subject().type() == MessageType.LOAD
                || key.subject().meters(key.quantity())
                || 2
                                * cells.stream()
                                        .filter(cell -> cell.time().getEpochSecond() % 60 != 0)
                                        .count()
                        > cells.size();
        return onlyChanges || (sampled && rhythm(cells, false).uneven(grid));
    }

    /** Each cell of a log as its own second. Of several in one second the last counts, unless they are at the very same time. */
    List<Span> moments(List<Readings.Cell> cells) {
        var moments = new ArrayList<Span>();
        for (int at = 0; at < cells.size(); at++) {
            var cell = cells.get(at);
            var second = cell.time().truncatedTo(ChronoUnit.SECONDS);
            var next = at + 1 < cells.size() ? cells.get(at + 1) : null;
            boolean replaced = next != null
                    && next.time().getEpochSecond() == second.getEpochSecond()
                    && (onlyChanges || next.time().isAfter(cell.time()) || Double.isNaN(cell.value()));
            if (!replaced) {
                moments.add(new Span(cell.line(), second, second.plusSeconds(1), null, cell.value()));
            }
        }
        return moments;
    }

    /** How long a log's value may stand. Where the logger may have been down, that is no longer than a day. */
    Duration longestSilence() {
        return Duration.ofDays(onlyChanges ? 31 : 1);
    }

    /** Each moment of a log until the next, or from the one before where times end their intervals. */
    List<Span> held(Column column, List<Span> moments) {
        var spans = new ArrayList<Span>();
        int silences = 0;
        for (int at = 0; at < moments.size(); at++) {
            var moment = moments.get(at);
            int beside = times.atEnd() ? at - 1 : at + 1;
            var other = beside < 0 || beside == moments.size()
                    ? null
                    : moments.get(beside).start();
            boolean silent = other != null
                    && Duration.between(moment.start(), other).abs().compareTo(longestSilence()) > 0;
            if (other == null || silent) {
                other = times.atEnd()
                        ? grid.startOf(moment.start().minusSeconds(1))
                        : grid.after(grid.startOf(moment.start()), 1);
            }
            if (!Double.isNaN(moment.value())) {
                spans.add(times.atEnd() ? moment.during(other, moment.start()) : moment.during(moment.start(), other));
                silences += silent ? 1 : 0;
            }
        }
        notes.accept(column.heading() + " is read as a log of changes, in which each value holds "
                + (times.atEnd() ? "from the row before" : "until the next row, and the last to the end of its step")
                + (onlyChanges ? "" : "; if its rows are shorter, give them a start and an end column")
                + (silences == 0
                        ? ""
                        : "; silences of over " + longestSilence().toHours() + " hours that are left as gaps: "
                                + silences));
        return spans;
    }

    /** Rows in even steps, or with ends of their own. Empty if a problem was noted. */
    List<Span> even(SeriesKey key, Column column, List<Readings.Cell> given) {
        var cells = withoutCutWindow(
                given.stream().filter(cell -> !Double.isNaN(cell.value())).toList());
        var open = cells.stream().filter(cell -> cell.when().seconds() == 0).toList();
        boolean energy = !cells.isEmpty() && cells.get(0).energy();
        var rhythm = rhythm(
                open,
                key.subject().type() != MessageType.ASSET && (!key.subject().meters(key.quantity()) || energy));
        var slip = rhythm.slip(grid);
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
        boolean sun = column.measure().ofIrradiance() && !times.stampsStated();
        boolean before = sun && Sunlight.endsItsInterval(column.heading());
        if (before) {
            notes.accept(
                    column.heading() + " is taken as the mean of the interval before its time, as Open-Meteo gives it");
        }
        boolean atEnd = times.atEnd() || before;
        // As in a message, one row off the hour is not taken to last longer than a step.
        long longest =
                open.size() == 1 && rhythm.seconds() < HOUR ? grid.length().toSeconds() : Long.MAX_VALUE;
        var bounds = energy ? times.queryBounds() : List.<Instant>of();
        var spans = cells.stream()
                .map(cell -> {
                    var time = cell.time().truncatedTo(ChronoUnit.SECONDS);
                    long seconds = cell.when().seconds() > 0
                            ? cell.when().seconds()
                            : Math.min(longest, rhythm.secondsAt(time.getEpochSecond(), atEnd));
                    var start = atEnd ? time.minusSeconds(seconds) : time;
                    // Beside a reading, an issuedAt before its time is the forecast's; a later one dates a correction.
                    var issued = cell.issuedAt();
                    boolean forecasts =
                            key.subject().meters(key.quantity()) && issued != null && !issued.isAfter(start);
                    return new Span(
                            cell.line(), start, start.plusSeconds(seconds), forecasts ? null : issued, cell.value());
                })
                .filter(span -> bounds.isEmpty()
                        || whole(
                                span.line(),
                                !span.start().isBefore(bounds.get(0))
                                        && !span.end().isAfter(bounds.get(1))))
                .sorted(Comparator.comparing(Span::start))
                .toList();
        return sun && !atEnd && Sunlight.isInstant(column.heading()) ? betweenInstants(column, spans) : spans;
    }

    /** A query that ends at the present stamps its last window with that moment, off the steps of the others. */
    private List<Readings.Cell> withoutCutWindow(List<Readings.Cell> cells) {
        var bounds = times.queryBounds();
        var inner = cells.stream().filter(cell -> !bounds.contains(cell.time())).toList();
        if (bounds.isEmpty() || inner.isEmpty()) {
            return cells;
        }
        long seconds = inner.size() > 1 ? rhythm(inner, false).seconds() : IsoTimes.FINEST_SECONDS;
        long phase = inner.get(0).time().getEpochSecond();
        return cells.stream()
                .filter(cell -> !bounds.contains(cell.time())
                        || whole(cell.line(), (cell.time().getEpochSecond() - phase) % seconds == 0))
                .toList();
    }

    private boolean whole(int line, boolean whole) {
        if (!whole) {
            notes.accept("the window on line " + line + " is cut short by the query's range, and was not read");
        }
        return whole;
    }

    /** The sun moves too fast for a value at the start of an hour to stand for that hour. */
    private List<Span> betweenInstants(Column column, List<Span> spans) {
        notes.accept(column.heading() + " is of instants, so each interval gets the mean of its two ends");
        return IntStream.range(0, spans.size())
                .mapToObj(at -> {
                    var span = spans.get(at);
                    var next = spans.get(Math.min(at + 1, spans.size() - 1));
                    return next.start().equals(span.end()) && next.issue().equals(span.issue())
                            ? span.withValue((span.value() + next.value()) / 2)
                            : span;
                })
                .toList();
    }

    private Rhythm rhythm(List<Readings.Cell> cells, boolean mayBeCoarse) {
        return new Rhythm(
                cells.stream()
                        .mapToLong(cell -> cell.time().getEpochSecond())
                        .distinct()
                        .toArray(),
                times.phases(),
                mayBeCoarse);
    }
}
