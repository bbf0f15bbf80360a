package io.leeway.daemon.status;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Base64;
import lombok.AccessLevel;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A message of the rejected topic.
 *
 * @param system absent when the message does not say, or names none that exists
 * @param text the start of the message, for people to read
 * @param bytesBase64 the message itself; absent if it had no value, and cut short if {@code truncated}
 */
public record Rejection(
        int schema,
        String type,
        Instant rejectedAt,
        String topic,
        int partition,
        long offset,
        @Nullable String system,
        String reason,
        String text,
        @With(AccessLevel.PRIVATE) @Nullable String bytesBase64,
        @With(AccessLevel.PRIVATE) boolean truncated) {

    private static final int MOST_CHARACTERS = 500;
    private static final int MOST_REASON_CHARACTERS = 2000;

    /** In Base64 this still fits a topic with Kafka's default limit of 1 MB. */
    private static final int MOST_BYTES = 700_000;

    public static Rejection of(
            Instant now,
            String topic,
            int partition,
            long offset,
            @Nullable String system,
            String reason,
            byte @Nullable [] value) {
        byte[] kept = value == null ? new byte[0] : Arrays.copyOf(value, Math.min(value.length, MOST_BYTES));
        var text = new String(kept, 0, Math.min(kept.length, 4 * MOST_CHARACTERS), StandardCharsets.UTF_8);
        return new Rejection(
                StoredJson.SCHEMA,
                "rejected",
                now.truncatedTo(ChronoUnit.MILLIS),
                topic,
                partition,
                offset,
                system,
                head(reason, MOST_REASON_CHARACTERS),
                head(text, MOST_CHARACTERS),
                value == null ? null : Base64.getEncoder().encodeToString(kept),
                value != null && value.length > kept.length);
    }

    /** With no more of the message than this many bytes. */
    public Rejection cutTo(int bytes) {
        int characters = Math.max(0, bytes / 3 * 4);
        return bytesBase64 == null || bytesBase64.length() <= characters
                ? this
                : withBytesBase64(bytesBase64.substring(0, characters)).withTruncated(true);
    }

    private static String head(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most));
    }

    Rejection withoutBytes() {
        return withBytesBase64(null);
    }
}
