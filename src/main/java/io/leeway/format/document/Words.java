package io.leeway.format.document;

import io.leeway.system.internal.Names;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/**
 * Users' words in error messages, and the known word that one was probably meant to be.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class Words {
    private static final int SHOWN = 60;
    private static final int MANY = 1000;

    private Words() {}

    /** In quotes, short and on one line, whatever the text holds. */
    public static String quote(String text) {
        return "'" + oneLine(text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "'";
    }

    public static String oneLine(String text) {
        var line = new StringBuilder();
        text.codePoints().forEach(c -> line.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
        return line.toString();
    }

    /** Lower case with only letters and digits, so that "Issued At" and "issued_at" are one word. */
    public static String fold(String text) {
        return Names.fold(text);
    }

    /** Also strips the no-break and zero-width spaces that come with pasted text. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** The name of a constant as files spell it: HEAT_PUMP is heatPump. */
    public static String camelCase(Enum<?> constant) {
        var name = new StringBuilder(constant.name().toLowerCase(Locale.ROOT));
        for (int at = name.indexOf("_"); at >= 0; at = name.indexOf("_")) {
            name.replace(at, at + 2, name.substring(at + 1, at + 2).toUpperCase(Locale.ROOT));
        }
        return name.toString();
    }

    public static Optional<String> nearest(String word, Collection<String> known) {
        var folded = fold(word.substring(0, Math.min(word.length(), SHOWN)));
        // Among thousands of names, only one of much the same length is worth the comparison.
        return known.stream()
                .filter(candidate -> known.size() < MANY || Math.abs(candidate.length() - word.length()) <= 2)
                .min(Comparator.comparingInt(candidate -> distance(folded, fold(candidate))));
    }

    /** Whether so few slips of the hand turn one into the other. */
    public static boolean withinEdits(String word, String known, int edits) {
        return word.length() <= 2 * known.length()
                && word.length() >= known.length() - edits
                && distance(fold(word), fold(known)) <= edits;
    }

    /** "there is no bus 'B44'; the nearest is 'B4'" */
    public static String noSuch(String kind, String name, Collection<String> known) {
        return "there is no " + kind + " " + quote(name)
                + nearest(name, known)
                        .map(near -> "; the nearest is " + quote(near))
                        .orElse("");
    }

    /** With each accent joined to its letter, as names in a system have it. */
    public static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x300) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B';
    }

    /** Edits from one word to the other, where swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        var cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
