package io.leeway.operation.internal.desk;

import java.time.Instant;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * Something that needs an operator, for as long as its cause lasts.
 *
 * @param id the number of the event that raised it
 * @param kind that of a finding, {@code outage} or {@code infeasible}
 * @param acknowledgedBy absent also if the acknowledgement came straight from Kafka
 */
public record Alarm(
        long id,
        String kind,
        String subject,
        Instant since,
        @With String text,
        @With @Nullable Instant acknowledgedAt,
        @With @Nullable String acknowledgedBy) {
    public static final String OUTAGE = "outage";
}
