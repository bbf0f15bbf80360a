package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.MessageType;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A piece of the inputs that is stored as one value: one UTC day of one series or of one site's or demand's history, or
 * the time of a feed's latest message.
 *
 * @param kind {@link #HISTORY}, or the stored name of a series, or the name of a {@link MessageType}
 */
public record InputPage(String kind, long day, String id) {
    private static final String HISTORY = "WIND";
    private static final long DAY_SECONDS = 86_400;

    static InputPage of(FedQuantity.Series series, Instant start) {
        return new InputPage(series.storedName(), dayOf(start), series.id());
    }

    static InputPage ofHistory(String key, Instant start) {
        return new InputPage(HISTORY, dayOf(start), key);
    }

    static InputPage of(Feed feed) {
        return new InputPage(feed.type().name(), 0, feed.id());
    }

    public static InputPage parse(String key) {
        String[] parts = key.split("/", 3);
        return new InputPage(parts[0], Long.parseLong(parts[1]), parts[2]);
    }

    private static long dayOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), DAY_SECONDS);
    }

    public String key() {
        return kind + "/" + day + "/" + id;
    }

    /** This page and those after it that begin before {@code end}. */
    List<InputPage> through(Instant end) {
        return LongStream.rangeClosed(day, dayOf(end.minusNanos(1)))
                .mapToObj(each -> new InputPage(kind, each, id))
                .toList();
    }

    boolean isHistory() {
        return kind.equals(HISTORY);
    }

    boolean isFeed() {
        return Arrays.stream(MessageType.values()).anyMatch(type -> type.name().equals(kind));
    }

    FedQuantity.Series series() {
        return FedQuantity.Series.stored(kind, id);
    }

    Feed feed() {
        return new Feed(MessageType.valueOf(kind), id);
    }

    Instant start() {
        return Instant.ofEpochSecond(day * DAY_SECONDS);
    }

    Instant end() {
        return start().plusSeconds(DAY_SECONDS);
    }
}
