package io.leeway.format.input.internal.sheet;

import java.util.List;

/** The cells of one row of a table, and where an error message should point for it. */
public record Row(int line, List<String> cells) {
    /** Empty past the row's end, where spreadsheets leave cells out, and for column -1. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
