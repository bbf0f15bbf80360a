package io.leeway.cli.internal.plan;

import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Intervals;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The steps that a back-test decides. */
record BacktestPeriod(Instant from, Instant to) {
    /** The model takes about a month of history to replace the system file's errors with learned ones. */
    private static final long WARM_UP_HOURS = 35 * 24;

    /** Takes what was not given from the readings of the sites, or from those of demand if there are none. */
    static BacktestPeriod of(@Nullable Instant from, @Nullable Instant to, List<InputMessage> messages, TimeGrid grid) {
        if (from != null && to != null) {
            return new BacktestPeriod(from, to);
        }
        var read = readings(messages, grid, value -> value instanceof InputMessage.WindValue)
                .or(() -> readings(
                        messages, grid, value -> value instanceof InputMessage.LoadValue load && load.metered()))
                .orElseThrow(
                        () -> new BadInputException(
                                "the files hold no wind observations or other readings to take the period from; give --from and --to"));
        var end = to != null ? to : grid.startOf(read.to());
        var first = grid.startOf(read.from());
        long warmUp = Math.min(WARM_UP_HOURS, Duration.between(first, end).toHours() / 2);
        return new BacktestPeriod(from != null ? from : Hours.after(first, warmUp), end);
    }

    private static Optional<BacktestPeriod> readings(
            List<InputMessage> messages, TimeGrid grid, Predicate<InputMessage.Value> counts) {
        return messages.stream()
                .filter(message -> !(message instanceof InputMessage.WindForecast))
                .flatMap(message -> {
                    var intervals = new Intervals(message, grid);
                    return Messages.values(message).stream()
                            .filter(counts)
                            .map(value -> new BacktestPeriod(value.start(), intervals.endOfReading(value)));
                })
                .reduce((one, other) -> new BacktestPeriod(
                        one.from.isBefore(other.from) ? one.from : other.from,
                        one.to.isAfter(other.to) ? one.to : other.to));
    }
}
