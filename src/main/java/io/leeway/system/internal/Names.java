package io.leeway.system.internal;

import java.util.Locale;

/** The rule that names in a system and in the messages about it share. */
public final class Names {
    private Names() {}

    public static boolean hasControlCharacter(String name) {
        for (int at = 0; at < name.length(); at++) {
            if (Character.isISOControl(name.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    /** Lower case with only letters and digits, so that "Issued At" and "issued_at" are one word. */
    public static String fold(String text) {
        var folded = new StringBuilder();
        var lower = text.toLowerCase(Locale.ROOT);
        for (int at = 0; at < lower.length(); at = lower.offsetByCodePoints(at, 1)) {
            if (Character.isLetterOrDigit(lower.codePointAt(at))) {
                folded.appendCodePoint(lower.codePointAt(at));
            }
        }
        return folded.toString();
    }
}
