package io.leeway.daemon.internal.config;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Who may write through the page and the API, with their passwords by name. Writing is off while there is nobody. */
public record Writers(Map<String, String> passwords) {
    public static final Writers NOBODY = new Writers(Map.of());
    public static final String ROLE = "writer";
    public static final String NAME = "[\\w@.-]{1,200}";
    public static final int MOST_BODY_KIB = 256;

    public boolean any() {
        return !passwords.isEmpty();
    }

    /** No problem quotes the text, since it holds passwords. */
    public static Writers parse(String logins, Consumer<String> problems) {
        var passwords = new TreeMap<String, String>();
        String[] entries = logins.split("[,\\n]", -1);
        for (int index = 0; index < entries.length; index++) {
            String[] parts = entries[index].strip().split(":", 2);
            if (entries[index].isBlank()) {
                continue;
            }
            if (parts.length < 2 || !parts[0].matches(NAME) || parts[1].isEmpty()) {
                problems.accept("entry " + (index + 1) + " of leeway.http.writers must be NAME:PASSWORD, with a name of"
                        + " letters, digits and @ . - _ and no comma in the password");
            } else if (passwords.put(parts[0], parts[1]) != null) {
                problems.accept("leeway.http.writers names " + parts[0] + " twice");
            }
        }
        return new Writers(passwords);
    }

    @Override
    public String toString() {
        return "the writers " + passwords.keySet();
    }
}
