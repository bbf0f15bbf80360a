package io.leeway.format.input.internal.series;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether a file's numbers have a decimal point or a decimal comma, judged from all of them together. */
final class NumberStyle {
    /** A number that reads either way: 1.234 or 12,345. */
    private static final Pattern EITHER = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}(_\\d{3}){1,6}(\\.\\d*)?");

    private final char delimiter;
    private @Nullable String withPoint;
    private @Nullable String withComma;

    NumberStyle(char delimiter) {
        this.delimiter = delimiter;
    }

    /** Shows it one cell. Every cell is shown before any is parsed. */
    void see(String written) {
        var cell = signFirst(written);
        int last = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
        if (last < 0 || EITHER.matcher(cell).matches()) {
            return;
        }
        boolean repeated = cell.indexOf(cell.charAt(last)) < last;
        boolean point = (cell.charAt(last) == '.') != repeated;
        if (point && withPoint == null && read(cell, '.') != null) {
            withPoint = cell;
        } else if (!point && withComma == null && read(cell, ',') != null) {
            withComma = cell;
        }
    }

    double parse(String heading, String written) {
        var cell = signFirst(written);
        Double value;
        if (EITHER.matcher(cell).matches()) {
            value = read(cell, decimalMark(heading, cell));
        } else {
            value = read(cell, '.');
            value = value != null ? value : read(cell, ',');
        }
        if (value == null) {
            throw new BadInputException(heading + " must be a number, not " + Words.quote(written));
        }
        return value;
    }

    /** Accounts write a negative number as (5.25) or 5.25-. */
    private static String signFirst(String cell) {
        if (cell.startsWith("(") && cell.endsWith(")")) {
            return "-" + cell.substring(1, cell.length() - 1);
        }
        return cell.endsWith("-") ? "-" + cell.substring(0, cell.length() - 1) : cell;
    }

    private char decimalMark(String heading, String cell) {
        if ((withPoint == null) != (withComma == null)) {
            return withPoint != null ? '.' : ',';
        }
        // Spreadsheets separate cells with semicolons exactly where the comma is the decimal mark.
        char usual = delimiter == ';' ? ',' : '.';
        if (withPoint == null && cell.indexOf(usual) >= 0) {
            return usual;
        }
        var why = withPoint == null || withComma == null
                ? "no other number shows the decimal mark"
                : "the file has both " + Words.quote(withPoint) + " and " + Words.quote(withComma);
        throw new BadInputException(heading + " " + Words.quote(cell) + " could have decimals or thousands, and " + why
                + "; write numbers with one decimal mark and no thousands separator");
    }

    private static @Nullable Double read(String cell, char decimalMark) {
        var plain = new StringBuilder(cell.length());
        boolean grouped = false;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            boolean separator = c != decimalMark && ".,'\u2019 \u00A0\u202F\u2009".indexOf(c) >= 0;
            grouped |= separator;
            plain.append(separator ? '_' : c == decimalMark ? '.' : c);
        }
        if (grouped && !GROUPED.matcher(plain).matches()) {
            return null;
        }
        return Decimals.parse(grouped ? plain.toString().replace("_", "") : plain.toString());
    }
}
