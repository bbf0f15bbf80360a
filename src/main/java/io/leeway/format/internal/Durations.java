package io.leeway.format.internal;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lengths of time as settings give them. */
public final class Durations {
    public static final String EXPECTED = "a time above zero, such as 500ms, 30s, 10m, 36h or 2d";

    private static final Pattern FORM = Pattern.compile("(\\d{1,9})\\s*(ms|s|m|min|h|d)");

    private Durations() {}

    public static Optional<Duration> parse(String text) {
        var parts = FORM.matcher(text);
        if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
            return Optional.empty();
        }
        var unit = switch (parts.group(2)) {
            case "ms" -> ChronoUnit.MILLIS;
            case "s" -> ChronoUnit.SECONDS;
            case "m", "min" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
        return Optional.of(Duration.of(Long.parseLong(parts.group(1)), unit));
    }

    /** In the largest unit that it is a whole number of. */
    public static String print(Duration time) {
        long millis = time.toMillis();
        if (millis % 3_600_000 == 0) {
            return time.toHours() + "h";
        } else if (millis % 60_000 == 0) {
            return time.toMinutes() + "m";
        }
        return millis % 1000 == 0 ? time.toSeconds() + "s" : millis + "ms";
    }
}
