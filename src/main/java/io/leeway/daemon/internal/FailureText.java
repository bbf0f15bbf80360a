package io.leeway.daemon.internal;

import io.leeway.system.BadInputException;
import java.util.Objects;
import java.util.stream.Stream;

/** Puts a failure into one line. */
public final class FailureText {
    private static final int MOST_DEPTH = 10;

    /** The text goes into every step's reasons. */
    private static final int MOST_CHARACTERS = 600;

    private FailureText() {}

    /** The innermost two messages, which usually give the place and the cause. */
    public static String describe(Throwable failure) {
        var messages = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MOST_DEPTH)
                .filter(cause ->
                        cause.getCause() == null || !cause.getCause().toString().equals(cause.getMessage()))
                .map(cause -> Objects.requireNonNullElse(
                        cause.getMessage(), cause.getClass().getSimpleName()))
                .distinct()
                .toList();
        var text = oneLine(String.join(": ", messages.subList(Math.max(0, messages.size() - 2), messages.size())));
        return text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "..." : text;
    }

    /** Why a message cannot be used. */
    public static String describeInput(RuntimeException failure) {
        return failure instanceof BadInputException bad
                ? String.join("; ", bad.problems())
                : "the message cannot be read: " + describe(failure);
    }

    /** Keeps other people's text from forging lines in a log. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
    }
}
