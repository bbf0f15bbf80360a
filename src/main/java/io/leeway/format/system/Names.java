package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.system.SizeLimits;
import java.util.Collection;
import java.util.stream.Collectors;

/** Names for notes, and for stand-ins, which must be valid even when the user's name is what was wrong. */
final class Names {
    private static final int SHOWN = 10;

    private Names() {}

    static String list(Collection<String> names) {
        var shown = names.stream().limit(SHOWN).collect(Collectors.joining(", "));
        return names.size() > SHOWN ? shown + " and " + (names.size() - SHOWN) + " more" : shown;
    }

    static String valid(String name) {
        var line = Words.oneLine(name.substring(0, Math.min(name.length(), SizeLimits.NAME_LENGTH)));
        return line.isBlank() ? "?" : line;
    }
}
