package io.leeway.cli.internal.options;

import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;

/** Spans of time as people type them on a command line. */
public final class TimeArguments {
    private static final Pattern SPAN = Pattern.compile("(\\d{1,6}) ?(m|min|h|d)", Pattern.CASE_INSENSITIVE);

    private TimeArguments() {}

    public static Duration span(String option, String text) {
        var span = SPAN.matcher(text.strip().equals("0") ? "0h" : text.strip());
        if (!span.matches()) {
            throw new BadInputException(option + " must be a span such as 30m, 1h or 2d, not " + Words.quote(text));
        }
        long amount = Long.parseLong(span.group(1));
        return switch (span.group(2).toLowerCase(Locale.ROOT)) {
            case "d" -> Duration.ofDays(amount);
            case "h" -> Duration.ofHours(amount);
            default -> Duration.ofMinutes(amount);
        };
    }
}
