package io.leeway.operation;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Moves recorded messages through time by whole hours, so that a recording can be run as if it were live.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class TimeShift {
    private static final int HOURS_AHEAD = 24;

    private TimeShift() {}

    /**
     * The hour of the recording that is to become the present one: a day before the last hour forecast, so that there
     * is a horizon to plan, but not before the last forecast was issued. With no forecasts, observations are all past.
     */
    public static Instant presentOf(List<InputMessage> messages) {
        var forecasts = messages.stream()
                .filter(InputMessage.WindForecast.class::isInstance)
                .toList();
        var deciding = forecasts.isEmpty() ? messages : forecasts;
        var lastHour = latest(deciding.stream().flatMap(message -> Messages.starts(message).stream()));
        var lastIssue = latest(deciding.stream().map(InputMessage::issuedAt));
        return latest(Stream.of(
                Hours.after(lastHour, -HOURS_AHEAD),
                Hours.startOf(Hours.after(lastIssue, 1).minusNanos(1))));
    }

    public static List<InputMessage> shift(List<InputMessage> messages, Duration by) {
        return messages.stream().map(message -> Messages.shift(message, by)).toList();
    }

    private static Instant latest(Stream<Instant> times) {
        return times.max(Comparator.naturalOrder()).orElse(Instant.EPOCH);
    }
}
