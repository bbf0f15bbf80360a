package io.leeway.system.internal;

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
}
