package io.leeway.format.input.internal.series;

import java.time.Instant;
import java.util.Optional;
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

    Optional<Instant> issue() {
        return Optional.ofNullable(issuedAt);
    }
}
