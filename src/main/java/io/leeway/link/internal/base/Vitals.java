package io.leeway.link.internal.base;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether one part of a link works. Only a change is logged, so a device that stays dead takes one line. */
public final class Vitals {
    private static final String UNTRIED = "it has not been tried yet";

    private final String name;
    private final LinkLog log;
    private @Nullable String problem = UNTRIED;

    Vitals(String name, LinkLog log) {
        this.name = name;
        this.log = log;
    }

    public String name() {
        return name;
    }

    public synchronized Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    public synchronized void works() {
        if (problem != null && !problem.equals(UNTRIED)) {
            log.info(name + " works again");
        }
        problem = null;
    }

    public synchronized void fails(String why) {
        if (problem == null || !kind(problem).equals(kind(why))) {
            log.warn(name + ": " + why);
        }
        problem = why;
    }

    /** The same for two texts that differ only in their figures. */
    public static String kind(String text) {
        return text.replaceAll("[\\d.-]+", "");
    }
}
