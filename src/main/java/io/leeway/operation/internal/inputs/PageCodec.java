package io.leeway.operation.internal.inputs;

import io.leeway.wind.SiteHour;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;

/** The stored form of a {@link InputPage}: a version byte, then its entries. A page with nothing on it has no bytes. */
public final class PageCodec {
    private static final byte VERSION = 1;
    private static final int HOURS_PER_DAY = 24;
    private static final byte[] NOTHING_KNOWN = SiteHour.EMPTY.toBytes();

    private PageCodec() {}

    public static byte[] encode(InputStore inputs, InputPage page) {
        var bytes = ByteBuffer.allocate(page.kind().equals(InputPage.WIND) ? 4096 : 512)
                .put(VERSION);
        if (page.kind().equals(InputPage.WIND)) {
            for (int hour = 0; hour < HOURS_PER_DAY; hour++) {
                var entry = inputs.wind().at(page.id(), page.hour(hour));
                byte[] stored = entry.toBytes();
                if (!Arrays.equals(stored, NOTHING_KNOWN)) {
                    bytes = withRoom(bytes, stored.length + 3);
                    bytes.put((byte) hour).putShort((short) stored.length).put(stored);
                }
            }
        } else if (page.isFeed()) {
            bytes.putLong(
                    Objects.requireNonNull(inputs.lastIssued().get(page.feed())).toEpochMilli());
        } else {
            var day = inputs.of(page.series()).subMap(page.hour(0), page.hour(HOURS_PER_DAY));
            for (var entry : day.entrySet()) {
                bytes.put((byte) Duration.between(page.hour(0), entry.getKey()).toHours());
                bytes.putLong(entry.getValue().issuedAt().toEpochMilli())
                        .putDouble(entry.getValue().value());
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position() == 1 ? 0 : bytes.position());
    }

    private static ByteBuffer withRoom(ByteBuffer bytes, int needed) {
        return bytes.remaining() >= needed
                ? bytes
                : ByteBuffer.allocate(2 * bytes.capacity() + needed).put(bytes.flip());
    }

    public static void decode(InputStore inputs, InputPage page, byte[] stored) {
        var bytes = ByteBuffer.wrap(stored);
        byte version = bytes.get();
        if (version != VERSION) {
            throw new IllegalStateException(
                    "The stored input " + page.key() + " has version " + version + "; this Leeway reads " + VERSION);
        }
        while (bytes.hasRemaining()) {
            if (page.kind().equals(InputPage.WIND)) {
                var start = page.hour(bytes.get());
                byte[] entry = new byte[bytes.getShort()];
                bytes.get(entry);
                inputs.putWind(page.id(), start, inputs.wind().with(page.id(), start, SiteHour.fromBytes(entry)));
            } else if (page.isFeed()) {
                inputs.heard(page.feed(), Instant.ofEpochMilli(bytes.getLong()));
            } else {
                inputs.put(
                        page.series(),
                        page.hour(bytes.get()),
                        Instant.ofEpochMilli(bytes.getLong()),
                        bytes.getDouble());
            }
        }
        inputs.markStored(page);
    }
}
