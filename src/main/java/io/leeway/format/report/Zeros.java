package io.leeway.format.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table without the columns and the rows that show nothing but zero.
 *
 * @param leftOut their names, so that a reader can tell a zero from something that was not worked out
 */
record Zeros(Table rest, List<String> leftOut) {
    /** It is given and never zero, so it does not make a row worth printing. */
    private static final String ALLOWANCE = "allowed";

    static Zeros takenFrom(Table table) {
        var leftOut = new ArrayList<String>();
        var all = IntStream.range(0, table.columns().size()).boxed().toList();
        var figures = all.stream()
                .filter(column -> table.columns().get(column).numeric())
                .filter(column -> !table.columns().get(column).key().equals(ALLOWANCE))
                .toList();
        var rows = new ArrayList<List<Table.Cell>>();
        for (var row : table.rows()) {
            if (allZero(figures.stream().map(row::get).toList())) {
                leftOut.add(all.stream()
                        .filter(column -> !table.columns().get(column).numeric())
                        .map(column -> row.get(column).shown())
                        .distinct()
                        .collect(Collectors.joining(" "))
                        .strip());
            } else {
                rows.add(row);
            }
        }
        var kept = new ArrayList<Integer>();
        int columnsLeftOut = 0;
        for (int column : all) {
            if (allZero(rows.stream().map(row -> row.get(column)).toList())) {
                leftOut.add(columnsLeftOut++, table.columns().get(column).heading());
            } else {
                kept.add(column);
            }
        }
        return new Zeros(
                new Table(
                        table.key(),
                        table.title(),
                        table.reach(),
                        kept.stream().map(table.columns()::get).toList(),
                        rows.stream()
                                .map(row -> kept.stream().map(row::get).toList())
                                .toList()),
                leftOut.stream().distinct().toList());
    }

    private static boolean allZero(List<Table.Cell> cells) {
        return cells.stream().anyMatch(Table.Cell::showsZero)
                && cells.stream().allMatch(cell -> cell.showsZero() || cell.equals(Table.Cell.ABSENT));
    }
}
