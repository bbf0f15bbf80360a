package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.system.SizeLimits;

/** Names for stand-ins, which must be valid even when the user's name is what was wrong. */
final class Names {
    private Names() {}

    static String valid(String name) {
        var line = Words.oneLine(name.substring(0, Math.min(name.length(), SizeLimits.NAME_LENGTH)));
        return line.isBlank() ? "?" : line;
    }
}
