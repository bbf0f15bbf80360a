package io.leeway.format.input.internal.message;

import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.util.Locale;
import java.util.Set;

/** The words that people and spreadsheets use for yes, no and nothing. */
public final class CellValues {
    private static final Set<String> YES =
            Set.of("true", "yes", "y", "t", "x", "1", "1.0", "wahr", "ja", "vrai", "oui");
    private static final Set<String> NO = Set.of("false", "no", "n", "f", "0", "0.0", "falsch", "nein", "faux", "non");
    private static final Set<String> NOTHING =
            Set.of("", "-", "--", "\u2013", "\u2014", "na", "n/a", "n/e", "#n/a", "#nv", "nan", "null", "none", "\\n");

    private CellValues() {}

    public static boolean isEmpty(String cell) {
        return (cell.length() <= 4 && NOTHING.contains(cell.toLowerCase(Locale.ROOT)))
                || isBlank(cell)
                || cell.equalsIgnoreCase("unavailable")
                || cell.equalsIgnoreCase("unknown");
    }

    /** Whether it does not even say that a value is missing. Grafana writes "undefined" where another series has a row. */
    public static boolean isBlank(String cell) {
        return cell.isEmpty() || cell.equalsIgnoreCase("undefined");
    }

    private static boolean isFlag(String word) {
        var lower = word.toLowerCase(Locale.ROOT);
        return YES.contains(lower) || NO.contains(lower);
    }

    /** A whole word: a lone x could as well mark an outage. */
    public static boolean isYesOrNo(String word) {
        return word.length() > 1 && isFlag(word);
    }

    public static double flag(String key, String word) {
        if (!isFlag(word)) {
            throw new BadInputException(key + " must be true or false, not " + Words.quote(word));
        }
        return YES.contains(word.toLowerCase(Locale.ROOT)) ? 1 : 0;
    }
}
