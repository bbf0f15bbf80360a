package io.leeway.format.input.internal.heading;

import java.time.LocalDate;
import java.util.List;

/** The names of weekdays in lower case, English or German, in full or cut short. */
public final class Weekdays {
    private static final List<String> NAMES = List.of(
            "mon?(day|tag)?",
            "tue?s?(day)?|di(enstag)?",
            "wed?(nesday)?|mi(ttwoch)?",
            "thu?r?s?(day)?|do(nnerstag)?",
            "fri?(day)?|freitag",
            "sat?(urday)?|samstag",
            "sun?(day)?|so(nntag)?");

    /** A regular expression for any of them. */
    public static final String PATTERN = "(?:" + String.join("|", NAMES) + ")";

    private Weekdays() {}

    public static boolean fallsOn(LocalDate date, String weekday) {
        return weekday.matches(NAMES.get(date.getDayOfWeek().getValue() - 1));
    }
}
