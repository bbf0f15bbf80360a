package io.leeway.operation.internal.inputs;

import io.leeway.operation.Feed;
import io.leeway.operation.Hours;
import io.leeway.operation.MessageType;
import java.time.Instant;
import java.util.Arrays;

/**
 * A piece of the inputs that is stored as one value: one UTC day of one series or of one site's wind, or the time of
 * a feed's latest message.
 *
 * @param kind {@link #WIND}, or the name of a {@link FedQuantity} or of a {@link MessageType}
 */
public record InputPage(String kind, long day, String id) {
    public static final String WIND = "WIND";

    public static InputPage of(FedQuantity.Series series, Instant start) {
        return new InputPage(series.quantity().name(), InputPage.dayOf(start), series.id());
    }

    public static InputPage ofWind(String site, Instant start) {
        return new InputPage(WIND, InputPage.dayOf(start), site);
    }

    public static InputPage of(Feed feed) {
        return new InputPage(feed.type().name(), 0, feed.id());
    }

    public static InputPage parse(String key) {
        String[] parts = key.split("/", 3);
        return new InputPage(parts[0], Long.parseLong(parts[1]), parts[2]);
    }

    static long dayOf(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), 86_400);
    }

    static Instant startOfDay(long day) {
        return Instant.ofEpochSecond(day * 86_400);
    }

    public String key() {
        return kind + "/" + day + "/" + id;
    }

    public boolean isFeed() {
        return Arrays.stream(MessageType.values()).anyMatch(type -> type.name().equals(kind));
    }

    public FedQuantity.Series series() {
        return FedQuantity.valueOf(kind).at(id);
    }

    public Feed feed() {
        return new Feed(MessageType.valueOf(kind), id);
    }

    public Instant hour(int ofDay) {
        return Hours.after(InputPage.startOfDay(day), ofDay);
    }
}
