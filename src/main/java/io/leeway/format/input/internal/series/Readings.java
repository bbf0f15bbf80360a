package io.leeway.format.input.internal.series;

import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.format.input.internal.time.RowTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The cells of one quantity of one subject, which it gives their intervals. */
final class Readings {
    private final Row first;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Instant, List<Cell>> twice = new LinkedHashMap<>();
    private Column column;
    private boolean anyValue;
    private @Nullable Row stranger;
    private int lone;

    /** The value is NaN for an empty cell, which ends a value in a log, and counts as a row of a repeated local hour. */
    record Cell(int line, RowTime when, @Nullable Instant issuedAt, double value, boolean energy) {
        Instant time() {
            return when.time();
        }

        Cell atLaterTime() {
            return new Cell(
                    line,
                    new RowTime(Objects.requireNonNull(when.later()), null, false, when.seconds()),
                    issuedAt,
                    value,
                    energy);
        }
    }

    Readings(Column column, Row first) {
        this.first = first;
        this.column = column;
    }

    Column column() {
        return column;
    }

    Row first() {
        return first;
    }

    /** The first row that some column of text sets apart from the series' own first. */
    Optional<Row> stranger() {
        return Optional.ofNullable(stranger);
    }

    void meet(Row other) {
        stranger = stranger == null ? other : stranger;
    }

    /** @param inUnit the column in the cell's unit, which an empty cell does not show */
    void add(Column inUnit, Cell cell) {
        if (!anyValue && !Double.isNaN(cell.value())) {
            anyValue = true;
            column = inUnit;
        }
        if (cell.when().later() != null) {
            twice.computeIfAbsent(cell.time(), time -> new ArrayList<>()).add(cell);
        } else {
            cells.add(cell);
        }
    }

    /** Local times that occur twice but have one row. */
    int lone() {
        return lone;
    }

    /** Every cell at its instant, in order of time. To be asked once. */
    List<Cell> inOrder() {
        boolean newestFirst = cells.size() > 1
                && cells.get(0).time().isAfter(cells.get(cells.size() - 1).time());
        var reached = Instant.MIN;
        var clocksWentBack = Instant.MIN;
        for (var rows : twice.values()) {
            // A log has other times in the second of the two hours, so only its step back shows where that begins.
            var time = rows.get(0).time();
            clocksWentBack = time.isBefore(reached) && !newestFirst ? time : clocksWentBack;
            reached = time;
            if (rows.size() == 1 && Math.abs(time.getEpochSecond() - clocksWentBack.getEpochSecond()) < 3600) {
                cells.add(rows.get(0).atLaterTime());
                continue;
            }
            var issues = rows.size() == 2
                    ? List.of(rows)
                    : rows.stream()
                            .collect(Collectors.groupingBy(
                                    row -> Optional.ofNullable(row.issuedAt()),
                                    LinkedHashMap::new,
                                    Collectors.toList()))
                            .values();
            issues.forEach(pair -> place(pair, newestFirst));
        }
        cells.sort(Comparator.comparing(Cell::time));
        return cells;
    }

    /** Of two rows for a local time that occurs twice, the order of the file says which is which. */
    private void place(List<Cell> rows, boolean newestFirst) {
        var first = rows.get(0);
        lone += rows.size() == 1
                        && !Double.isNaN(first.value())
                        && !first.when().usuallyLater()
                ? 1
                : 0;
        for (int i = 0; i < rows.size(); i++) {
            if (!Double.isNaN(rows.get(i).value())) {
                boolean second = rows.size() > 1
                        ? (i % 2 == 1) != newestFirst
                        : first.when().usuallyLater();
                cells.add(second ? rows.get(i).atLaterTime() : rows.get(i));
            }
        }
    }
}
