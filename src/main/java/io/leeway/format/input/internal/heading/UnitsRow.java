package io.leeway.format.input.internal.heading;

import io.leeway.format.input.internal.sheet.Row;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The second row of a header, which gives the units or says more of each column. */
final class UnitsRow {
    private static final int LONGEST = 40;
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d");
    private static final Pattern CURRENCY_OR_ZONE =
            Pattern.compile("(?i)(.*[\\[(])?(" + Money.CURRENCY + "|utc)[\\])]?");

    private UnitsRow() {}

    static boolean is(Row row) {
        return row.cells().stream().noneMatch(cell -> NUMBER.matcher(cell).lookingAt())
                && row.cells().stream()
                        .filter(cell -> cell.length() < LONGEST)
                        .anyMatch(cell -> UnitOfMeasure.of(cell).isPresent() || isCurrencyOrZone(cell, row));
    }

    /** "Price (EUR)" is a unit only below a heading, where the row leaves the time's cell empty; else it may be the header itself. */
    private static boolean isCurrencyOrZone(String cell, Row row) {
        var match = CURRENCY_OR_ZONE.matcher(cell);
        return match.matches()
                && (match.group(1) == null
                        || match.group(1).length() == 1
                        || row.cell(0).isEmpty());
    }

    static List<String> merged(Row headings, Row units) {
        return IntStream.range(0, headings.cells().size())
                .mapToObj(at ->
                        units.cell(at).isEmpty() ? headings.cell(at) : headings.cell(at) + " (" + units.cell(at) + ")")
                .toList();
    }
}
