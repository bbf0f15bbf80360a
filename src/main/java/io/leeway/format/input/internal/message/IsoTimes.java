package io.leeway.format.input.internal.message;

import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.Locale;
import java.util.function.IntUnaryOperator;

/** The times of messages: ISO-8601 with an offset. */
public final class IsoTimes {
    /** Intervals begin and end on whole multiples of the shortest step. */
    public static final int FINEST_SECONDS = 300;

    private static final String USUAL = "0000-00-00T00:00:00Z";
    private static final Instant FIRST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-01-01T00:00:00Z");
    private static final DateTimeFormatter FORMAT = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .appendPattern("[XXX][XX][X]")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private IsoTimes() {}

    public static Instant parse(String key, String text) {
        try {
            return inRange(
                    key,
                    isUsual(text)
                            ? usual(text)
                            : OffsetDateTime.parse(text.replace(' ', 'T'), FORMAT)
                                    .toInstant());
        } catch (DateTimeException e) {
            throw new BadInputException(
                    key + " must be an ISO-8601 time with an offset, such as 2026-01-05T12:00:00Z, not "
                            + Words.quote(text),
                    e);
        }
    }

    private static boolean isUsual(String text) {
        boolean same = text.length() == USUAL.length();
        for (int i = 0; same && i < USUAL.length(); i++) {
            char c = text.charAt(i);
            same = USUAL.charAt(i) == '0' ? c >= '0' && c <= '9' : c == USUAL.charAt(i);
        }
        return same;
    }

    /** The formatter would be much of the cost of taking in a message. */
    private static Instant usual(String text) {
        IntUnaryOperator pair = at -> Integer.parseInt(text, at, at + 2, 10);
        return LocalDateTime.of(
                        Integer.parseInt(text, 0, 4, 10),
                        pair.applyAsInt(5),
                        pair.applyAsInt(8),
                        pair.applyAsInt(11),
                        pair.applyAsInt(14),
                        pair.applyAsInt(17))
                .toInstant(ZoneOffset.UTC);
    }

    public static Instant inRange(String key, Instant time) {
        if (time.isBefore(FIRST) || !time.isBefore(LAST)) {
            throw new BadInputException(key + " " + time + " is not in the years 1900 to 9998");
        }
        return time;
    }
}
