package io.leeway.format.input.internal.series;

import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lombok.AccessLevel;
import lombok.With;
import org.jspecify.annotations.Nullable;

/** One value over one interval, in the unit of its quantity. */
public record Span(
        int line,
        Instant start,
        Instant end,
        @Nullable Instant issuedAt,
        @With(AccessLevel.PACKAGE) double value) {
    public long seconds() {
        return end.getEpochSecond() - start.getEpochSecond();
    }

    Span during(Instant from, Instant until) {
        return new Span(line, from, until, issuedAt, value);
    }

    /** The same value in pieces that each lie within one step. */
    Stream<Span> cutAt(TimeGrid grid) {
        UnaryOperator<Instant> next = time -> grid.after(grid.startOf(time), 1);
        return Stream.iterate(start, end::isAfter, next)
                .map(from -> during(from, next.apply(from).isBefore(end) ? next.apply(from) : end));
    }

    Optional<Instant> issue() {
        return Optional.ofNullable(issuedAt);
    }
}
