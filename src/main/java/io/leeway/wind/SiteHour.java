package io.leeway.wind;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one site in one hour. Immutable, and packed because a daemon holds millions. The result of a set
 * of updates does not depend on their order, the cap aside.
 */
public final class SiteHour {
    static final long MILLIS_PER_HOUR = 3_600_000;
    private static final long NEVER = Long.MIN_VALUE;
    private static final long NO_VALUES = pack(null, null);
    private static final byte VERSION = 1;
    private static final int FIXED_BYTES = 34;

    /** Of the forecasts whose leads fall between the same two of these hours, only the latest is kept. */
    private static final int[] LEAD_EDGES = {0, 1, 3, 6, 12, 24, 48};

    public static final SiteHour EMPTY = new SiteHour(new long[0], NEVER, NO_VALUES, false, Float.NaN, NEVER, 1);

    /** Pairs of lead in milliseconds and packed values, the shortest lead first. */
    private final long[] forecasts;

    private final long observedAt;
    private final long observed;
    private final boolean curtailed;
    private final float capMw;
    private final long availableAt;
    private final float available;

    private SiteHour(
            long[] forecasts,
            long observedAt,
            long observed,
            boolean curtailed,
            float capMw,
            long availableAt,
            float available) {
        this.forecasts = forecasts;
        this.observedAt = observedAt;
        this.observed = observed;
        this.curtailed = curtailed;
        this.capMw = capMw;
        this.availableAt = availableAt;
        this.available = available;
    }

    SiteHour withForecast(Instant start, Reading reading) {
        long lead = start.toEpochMilli() - reading.issuedAt().toEpochMilli();
        long values = pack(reading.speedMs(), reading.powerMw());
        int at = 0;
        while (at < forecasts.length && leadClass(forecasts[at]) < leadClass(lead)) {
            at += 2;
        }
        boolean rival = at < forecasts.length && leadClass(forecasts[at]) == leadClass(lead);
        if (rival && !supersedes(-lead, values, -forecasts[at], forecasts[at + 1])) {
            return this;
        }
        long[] next = Arrays.copyOf(forecasts, forecasts.length + (rival ? 0 : 2));
        if (!rival) {
            System.arraycopy(forecasts, at, next, at + 2, forecasts.length - at);
        }
        next[at] = lead;
        next[at + 1] = values;
        return new SiteHour(next, observedAt, observed, curtailed, capMw, availableAt, available);
    }

    SiteHour withObservation(Reading reading) {
        long at = reading.issuedAt().toEpochMilli();
        long values = pack(reading.speedMs(), reading.powerMw());
        boolean addsFlag = at == observedAt && values == observed && reading.curtailed() && !curtailed;
        return addsFlag || supersedes(at, values, observedAt, observed)
                ? new SiteHour(forecasts, at, values, reading.curtailed(), capMw, availableAt, available)
                : this;
    }

    SiteHour withCap(@Nullable Double mw) {
        float cap = mw == null ? Float.NaN : mw.floatValue();
        return Float.compare(cap, capMw) == 0
                ? this
                : new SiteHour(forecasts, observedAt, observed, curtailed, cap, availableAt, available);
    }

    SiteHour withAvailability(Instant issuedAt, double share) {
        long at = issuedAt.toEpochMilli();
        return at > availableAt || (at == availableAt && (float) share < available)
                ? new SiteHour(forecasts, observedAt, observed, curtailed, capMw, at, (float) share)
                : this;
    }

    /** Equal issue times are settled by the values, so that the order of arrival never matters. */
    private static boolean supersedes(long at, long values, long rivalAt, long rivalValues) {
        return at > rivalAt || (at == rivalAt && values > rivalValues);
    }

    private static int leadClass(long leadMillis) {
        int edge = 0;
        while (edge < LEAD_EDGES.length && leadMillis >= LEAD_EDGES[edge] * MILLIS_PER_HOUR) {
            edge++;
        }
        return edge;
    }

    /** The latest forecast of this hour, which begins at {@code start}. */
    public @Nullable Reading forecast(Instant start) {
        return forecasts.length == 0 ? null : reading(start.toEpochMilli() - forecasts[0], forecasts[1], false);
    }

    public @Nullable Reading observation() {
        return observedAt == NEVER ? null : reading(observedAt, observed, curtailed);
    }

    /** The cap that Leeway last sent for this hour. */
    public @Nullable Double capMw() {
        return widen(capMw);
    }

    /** The share of the farm that is in service; 1 unless a message said otherwise. */
    public double available() {
        return available;
    }

    int forecastCount() {
        return forecasts.length / 2;
    }

    double leadHours(int forecast) {
        return (double) forecasts[2 * forecast] / MILLIS_PER_HOUR;
    }

    // The accessors below serve the fit's inner loops, and give NaN for what is absent.

    double forecastMs(int forecast) {
        return speed(forecasts[2 * forecast + 1]);
    }

    double forecastMw(int forecast) {
        return power(forecasts[2 * forecast + 1]);
    }

    double observedMs() {
        return speed(observed);
    }

    double observedMw() {
        return power(observed);
    }

    double sentCapMw() {
        return capMw;
    }

    boolean flaggedCurtailed() {
        return curtailed;
    }

    /** The stored form, whose first byte is its version. */
    public byte[] toBytes() {
        var bytes = ByteBuffer.allocate(FIXED_BYTES + Long.BYTES * forecasts.length);
        bytes.put(VERSION).putLong(observedAt).putLong(observed).put((byte) (curtailed ? 1 : 0));
        bytes.putFloat(capMw).putLong(availableAt).putFloat(available);
        bytes.asLongBuffer().put(forecasts);
        return bytes.array();
    }

    public static SiteHour fromBytes(byte[] stored) {
        if (stored.length < FIXED_BYTES || stored[0] != VERSION || (stored.length - FIXED_BYTES) % 16 != 0) {
            throw new IllegalArgumentException("Not a stored wind hour of version " + VERSION);
        }
        var bytes = ByteBuffer.wrap(stored).position(FIXED_BYTES);
        long[] forecasts = new long[bytes.remaining() / Long.BYTES];
        bytes.asLongBuffer().get(forecasts);
        bytes.position(1);
        return new SiteHour(
                forecasts,
                bytes.getLong(),
                bytes.getLong(),
                bytes.get() == 1,
                bytes.getFloat(),
                bytes.getLong(),
                bytes.getFloat());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SiteHour that && Arrays.equals(toBytes(), that.toBytes());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(toBytes());
    }

    private static long pack(@Nullable Double speedMs, @Nullable Double powerMw) {
        return (bits(speedMs) << 32) | bits(powerMw);
    }

    private static long bits(@Nullable Double value) {
        return Integer.toUnsignedLong(Float.floatToIntBits(value == null ? Float.NaN : value.floatValue()));
    }

    private static float speed(long values) {
        return Float.intBitsToFloat((int) (values >>> 32));
    }

    private static float power(long values) {
        return Float.intBitsToFloat((int) values);
    }

    private static Reading reading(long at, long values, boolean curtailed) {
        return new Reading(Instant.ofEpochMilli(at), widen(speed(values)), widen(power(values)), curtailed);
    }

    /** Goes through the decimal form, so that 7.1 comes back as 7.1. */
    private static @Nullable Double widen(float value) {
        return Float.isNaN(value) ? null : Double.valueOf(Float.toString(value));
    }
}
