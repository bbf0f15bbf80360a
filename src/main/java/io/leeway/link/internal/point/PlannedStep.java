package io.leeway.link.internal.point;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;

/** A setpoints message. It is kept as text, since a horizon of parsed ones would fill the heap of a large system. */
public record PlannedStep(
        String system,
        Instant start,
        Instant end,
        Instant issuedAt,
        long revision,
        String status,
        boolean advisory,
        String text) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The clocks of two instances of the daemon may differ by this much. */
    private static final Duration SKEW = Duration.ofMinutes(1);

    /** Throws a {@link BadInputException} for anything but a setpoints message. */
    public static PlannedStep parse(String text) {
        var message = tree(text);
        if (message.path("schema").asInt(1) != 1
                || !message.path("type").asText("setpoints").equals("setpoints")) {
            throw new BadInputException("it is no setpoints message of schema 1");
        } else if (!message.path("revision").isIntegralNumber()
                || !message.path("status").isTextual()) {
            throw new BadInputException("it lacks its revision or its status");
        }
        return new PlannedStep(
                message.path("system").asText(),
                time(message, "start"),
                time(message, "end"),
                time(message, "issuedAt"),
                message.path("revision").asLong(),
                message.path("status").asText(),
                message.path("advisory").asBoolean(),
                text);
    }

    private static JsonNode tree(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new BadInputException("it is not JSON", e);
        }
    }

    private static Instant time(JsonNode message, String key) {
        try {
            var time = OffsetDateTime.parse(message.path(key).asText());
            if (time.getYear() >= 1900 && time.getYear() <= 2200) {
                return time.toInstant();
            }
            throw new DateTimeException("far from the present");
        } catch (DateTimeException e) {
            throw new BadInputException("its " + key + " is not a time", e);
        }
    }

    public JsonNode message() {
        return tree(text);
    }

    /** The highest revision stands, unless a daemon that lost its state has begun to count again. */
    public boolean replaces(PlannedStep other) {
        if (revision > other.revision) {
            return issuedAt.plus(SKEW).isAfter(other.issuedAt);
        }
        return issuedAt.isAfter(revision == other.revision ? other.issuedAt : other.issuedAt.plus(SKEW))
                && (revision == other.revision || revision == 1);
    }

    public boolean covers(Instant time) {
        return !time.isBefore(start) && time.isBefore(end);
    }
}
