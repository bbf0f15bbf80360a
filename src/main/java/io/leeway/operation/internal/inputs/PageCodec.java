package io.leeway.operation.internal.inputs;

import io.leeway.system.TimeGrid;
import io.leeway.wind.SiteHour;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The stored form of an {@link InputPage}: a version byte, then its entries. A page with nothing on it has no bytes.
 * Version 1 places an entry by its hour of the day, and is still written for a page that holds only whole hours, so that
 * instances of two releases can share an hourly system. Version 2 places it by its minute.
 */
public final class PageCodec {
    private static final byte BY_HOUR = 1;
    private static final byte BY_MINUTE = 2;
    private static final int HOUR_MINUTES = 60;
    private static final int MOST_VALUE_BYTES = 24;

    private PageCodec() {}

    public static byte[] encode(InputStore inputs, InputPage page) {
        if (page.isFeed()) {
            var issued = Objects.requireNonNull(inputs.lastIssued().get(page.feed()));
            return ByteBuffer.allocate(1 + Long.BYTES)
                    .put(BY_HOUR)
                    .putLong(issued.toEpochMilli())
                    .array();
        }
        return page.isHistory() ? encodeHistory(inputs, page) : encodeValues(inputs, page);
    }

    /** After the version, version 2 has the step's minutes. Each entry is its place, its length and a stored step. */
    private static byte[] encodeHistory(InputStore inputs, InputPage page) {

        var grid = inputs.history().timeGrid();
        var entries = new TreeMap<Integer, byte[]>();
        for (var start = page.start(); start.isBefore(page.end()); start = grid.after(start, 1)) {
            var known = inputs.history().at(page.id(), start);
            if (!known.equals(SiteHour.EMPTY)) {
                entries.put(minuteOf(page, start), known.toBytes());
            }
        }
        boolean hourly =
                grid.equals(TimeGrid.HOURLY) && entries.values().stream().allMatch(stored -> stored[0] == BY_HOUR);
        var bytes = new ByteArrayOutputStream();
        if (!entries.isEmpty()) {
            bytes.writeBytes(hourly ? new byte[] {BY_HOUR} : new byte[] {BY_MINUTE, (byte) grid.stepMinutes()});
        }
        entries.forEach((minute, stored) -> {
            var head = ByteBuffer.allocate(2 * Short.BYTES);
            putPlace(head, minute, hourly).putShort((short) stored.length);
            bytes.write(head.array(), 0, head.position());
            bytes.writeBytes(stored);
        });
        return bytes.toByteArray();
    }

    /** Each entry is its place, in version 2 its own minutes and those of the value as issued, its issue and its value. */
    private static byte[] encodeValues(InputStore inputs, InputPage page) {
        var series = page.series();
        List<ValueSeries.Stretch> day = inputs.of(series).between(page.start(), page.end());
        if (day.isEmpty()) {
            return new byte[0];
        }
        int whole = series.quantity().momentary() ? (int) ValueSeries.SLOT.toMinutes() : HOUR_MINUTES;
        boolean hourly = day.stream()
                .allMatch(stretch -> minuteOf(page, stretch.start()) % HOUR_MINUTES == 0
                        && minutesOf(stretch) == whole
                        && stretch.issued().minutes() == whole);
        var bytes = ByteBuffer.allocate(1 + MOST_VALUE_BYTES * day.size()).put(hourly ? BY_HOUR : BY_MINUTE);
        for (var stretch : day) {
            putPlace(bytes, minuteOf(page, stretch.start()), hourly);
            if (!hourly) {
                bytes.putShort((short) minutesOf(stretch))
                        .putInt(stretch.issued().minutes());
            }
            bytes.putLong(stretch.issued().issuedAt().toEpochMilli()).putDouble(stretch.value());
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    public static void decode(InputStore inputs, InputPage page, byte[] stored) {
        var bytes = ByteBuffer.wrap(stored);
        byte version = bytes.get();
        if (version != BY_HOUR && version != BY_MINUTE) {
            throw new IllegalStateException("The stored input " + page.key() + " has version " + version
                    + "; this Leeway reads " + BY_HOUR + " and " + BY_MINUTE);
        }
        if (page.isFeed()) {
            inputs.heard(page.feed(), Instant.ofEpochMilli(bytes.getLong()));
        } else if (page.isHistory()) {
            decodeHistory(inputs, page, bytes, version == BY_HOUR);
        } else {
            decodeValues(inputs, page, bytes, version == BY_HOUR);
        }
        inputs.markStored(page);
    }

    private static void decodeHistory(InputStore inputs, InputPage page, ByteBuffer bytes, boolean hourly) {
        var storedOn = hourly ? TimeGrid.HOURLY : new TimeGrid(bytes.get());
        var history = inputs.history();
        while (bytes.hasRemaining()) {
            var start = place(page, bytes, hourly);
            byte[] entry = new byte[bytes.getShort()];
            bytes.get(entry);
            history = history.withStored(page.id(), start, storedOn, SiteHour.fromBytes(entry));
        }
        inputs.putHistory(page.id(), page.start(), page.end(), history);
    }

    /** Nothing of a page is taken unless all of it can be read. */
    private static void decodeValues(InputStore inputs, InputPage page, ByteBuffer bytes, boolean hourly) {
        var series = page.series();
        int whole = series.quantity().momentary() ? (int) ValueSeries.SLOT.toMinutes() : HOUR_MINUTES;
        var day = new ArrayList<ValueSeries.Stretch>();
        while (bytes.hasRemaining()) {
            var start = place(page, bytes, hourly);
            var end = start.plus(Duration.ofMinutes(hourly ? whole : bytes.getShort()));
            int issuedMinutes = hourly ? whole : bytes.getInt();
            day.add(new ValueSeries.Stretch(
                    start,
                    end,
                    new IssuedValue(Instant.ofEpochMilli(bytes.getLong()), issuedMinutes, bytes.getDouble())));
        }
        day.forEach(stretch -> inputs.put(series, stretch.start(), stretch.end(), stretch.issued()));
    }

    private static ByteBuffer putPlace(ByteBuffer bytes, int minute, boolean hourly) {
        return hourly ? bytes.put((byte) (minute / HOUR_MINUTES)) : bytes.putShort((short) minute);
    }

    private static Instant place(InputPage page, ByteBuffer bytes, boolean hourly) {
        var start =
                page.start().plus(Duration.ofMinutes(hourly ? (long) HOUR_MINUTES * bytes.get() : bytes.getShort()));
        if (start.isBefore(page.start()) || !start.isBefore(page.end())) {
            throw new IllegalStateException("The stored input " + page.key() + " has an entry outside its day");
        }
        return start;
    }

    private static int minuteOf(InputPage page, Instant time) {
        return (int) Duration.between(page.start(), time).toMinutes();
    }

    private static int minutesOf(ValueSeries.Stretch stretch) {
        return (int) Duration.between(stretch.start(), stretch.end()).toMinutes();
    }
}
