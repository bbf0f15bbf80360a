package io.leeway.operation;

import java.time.Instant;
import java.util.Arrays;

/**
 * A piece of the inputs that is stored as one value: one UTC day of one series or of one site's wind, or the time of
 * a feed's latest message.
 *
 * @param kind {@link #WIND}, or the name of a {@link Quantity} or of a {@link MessageType}
 */
record Page(String kind, long day, String id) {
    static final String WIND = "WIND";

    static Page of(Quantity.Series series, Instant start) {
        return new Page(series.quantity().name(), Hours.dayOf(start), series.id());
    }

    static Page ofWind(String site, Instant start) {
        return new Page(WIND, Hours.dayOf(start), site);
    }

    static Page of(Feed feed) {
        return new Page(feed.type().name(), 0, feed.id());
    }

    static Page parse(String key) {
        String[] parts = key.split("/", 3);
        return new Page(parts[0], Long.parseLong(parts[1]), parts[2]);
    }

    String key() {
        return kind + "/" + day + "/" + id;
    }

    boolean isFeed() {
        return Arrays.stream(MessageType.values()).anyMatch(type -> type.name().equals(kind));
    }

    Quantity.Series series() {
        return Quantity.valueOf(kind).at(id);
    }

    Feed feed() {
        return new Feed(MessageType.valueOf(kind), id);
    }

    Instant hour(int ofDay) {
        return Hours.after(Hours.startOfDay(day), ofDay);
    }
}
