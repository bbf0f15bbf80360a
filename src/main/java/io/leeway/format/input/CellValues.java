package io.leeway.format.input;

import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.util.Locale;
import java.util.Set;

/** The words that people and spreadsheets use for yes, no and nothing. */
final class CellValues {
    private static final Set<String> YES =
            Set.of("true", "yes", "y", "t", "x", "1", "1.0", "wahr", "ja", "vrai", "oui");
    private static final Set<String> NO = Set.of("false", "no", "n", "f", "0", "0.0", "falsch", "nein", "faux", "non");
    private static final Set<String> NOTHING =
            Set.of("", "-", "--", "\u2013", "\u2014", "na", "n/a", "n/e", "#n/a", "#nv", "nan", "null", "none", "\\n");

    private CellValues() {}

    static boolean isEmpty(String cell) {
        return cell.length() <= 4 && NOTHING.contains(cell.toLowerCase(Locale.ROOT));
    }

    static double flag(String key, String word) {
        var lower = word.toLowerCase(Locale.ROOT);
        if (!YES.contains(lower) && !NO.contains(lower)) {
            throw new BadInputException(key + " must be true or false, not " + Words.quote(word));
        }
        return YES.contains(lower) ? 1 : 0;
    }
}
