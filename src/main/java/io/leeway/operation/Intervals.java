package io.leeway.operation;

import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;

/**
 * When the values of one message end, on a system with given steps, whether or not they say so.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class Intervals {
    /** A meter's clock may run this far ahead of the one that dates its message. */
    private static final Duration METER_SLACK = Duration.ofMinutes(2);

    private final TimeGrid grid;
    private final Instant issuedAt;
    private final Duration implied;

    public Intervals(InputMessage message, TimeGrid grid) {
        this.grid = grid;
        issuedAt = message.issuedAt();
        var spacing = Messages.spacing(message);
        // One value at half past cannot tell a half-hourly feed from a finer one, and a gap is safer than a wrong
        // value.
        boolean inDoubt = Messages.values(message).size() == 1 && spacing.toHours() < 1;
        implied = inDoubt && spacing.compareTo(grid.length()) > 0 ? grid.length() : spacing;
    }

    /** Of a forecast, a price or an announcement. */
    public Instant end(InputMessage.Value value) {
        var stated = value.end();
        return stated != null ? stated : value.start().plus(implied);
    }

    /** Of a meter's reading, which is not taken to cover later steps that had not ended when it was issued. */
    public Instant endOfReading(InputMessage.Value value) {
        var end = end(value);
        if (value.end() != null || implied.compareTo(grid.length()) <= 0) {
            return end;
        }
        var ended = grid.startOf(issuedAt.plus(METER_SLACK));
        var least = grid.after(value.start(), 1);
        return ended.isAfter(end) ? end : ended.isAfter(least) ? ended : least;
    }
}
