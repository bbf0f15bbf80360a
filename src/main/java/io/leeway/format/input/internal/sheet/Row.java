package io.leeway.format.input.internal.sheet;

import java.util.List;

/**
 * The cells of one row of a table, and where an error message should point for it.
 *
 * @param table tells apart a forecast's tables of quarter hours and of hours, which may cover the same times
 */
public record Row(int line, List<String> cells, int table) {
    public Row(int line, List<String> cells) {
        this(line, cells, 0);
    }

    /** Empty past the row's end, where spreadsheets leave cells out, and for column -1. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
