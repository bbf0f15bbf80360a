package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.InputLimits;
import io.leeway.system.BadInputException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A sheet whose rows are held in memory. */
record ListedSheet(String name, List<Row> rows) implements Sheet, Rows {
    @Override
    public Iterator<List<Opening>> openings() {
        return IntStream.range(0, Math.min(TITLE_ROWS, rows.size()))
                .mapToObj(at -> List.of(new Opening(
                        rows.subList(0, at),
                        rows.get(at),
                        at + 1 < rows.size() ? rows.get(at + 1) : new Row(0, List.of()),
                        from(at + 1),
                        from(at + 2))))
                .iterator();
    }

    private Rows from(int at) {
        return new ListedSheet(name, rows.subList(Math.min(at, rows.size()), rows.size()));
    }

    @Override
    public void forEach(Consumer<Row> action) {
        rows.forEach(action);
    }

    @Override
    public char delimiter() {
        return ',';
    }

    @Override
    public boolean cutFromText() {
        return false;
    }

    /** A number that a program wrote, spelt so that its decimals cannot be taken for thousands. */
    static String number(String digits) {
        return digits.matches("-?\\d{1,3}\\.\\d{3}") ? digits + "0" : digits;
    }

    static void requireWithinLimit(String name, long cells) {
        if (cells > InputLimits.SHEET_CELLS) {
            throw new BadInputException(name + ": more than the limit of " + InputLimits.SHEET_CELLS
                    + " cells; split it, or save it as CSV");
        }
    }
}
