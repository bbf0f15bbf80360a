package io.leeway.uncertainty.internal.history;

import io.leeway.system.Site;
import io.leeway.system.TimeGrid;
import io.leeway.system.WindSite;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one site or metered demand in one step. Immutable, and packed because a daemon holds millions. The result of a set
 * of updates does not depend on their order, the cap aside.
 */
public final class KnownStep {
    static final long MILLIS_PER_HOUR = 3_600_000;
    private static final long NEVER = Long.MIN_VALUE;
    private static final long NO_VALUES = pack(null, null);
    private static final byte VERSION = 1;
    private static final byte VERSION_WITH_MINUTES = 2;
    private static final byte VERSION_IN_PARTS = 3;
    private static final int FIXED_BYTES = 34;
    private static final int HOUR_MINUTES = 60;

    /** A meter under a cap reads a little less than the cap. */
    private static final double AT_CAP = 0.98;

    /** Metered power within this share of the rating of a cap is taken to have been held there. */
    private static final double NEAR_CAP = 0.01;

    /** Of the forecasts whose leads fall between the same two of these hours, only the latest is kept. */
    private static final int[] LEAD_EDGES = {0, 1, 3, 6, 12, 24, 48};

    public static final KnownStep EMPTY =
            new KnownStep(new long[0], NEVER, NO_VALUES, HOUR_MINUTES, false, Float.NaN, NEVER, 1, null);

    /** Pairs of lead in milliseconds and packed values, the shortest lead first. */
    private final long[] forecasts;

    private final long observedAt;
    private final long observed;
    private final short observedMinutes;
    private final boolean curtailed;
    private final float capMw;
    private final long availableAt;
    private final float available;

    /** Equal parts of the step where they differ, of which the other fields are then the mean. */
    private final KnownStep @Nullable [] parts;

    private KnownStep(
            long[] forecasts,
            long observedAt,
            long observed,
            int observedMinutes,
            boolean curtailed,
            float capMw,
            long availableAt,
            float available,
            KnownStep @Nullable [] parts) {
        this.forecasts = forecasts;
        this.observedAt = observedAt;
        this.observed = observed;
        this.observedMinutes = (short) Math.min(observedMinutes, Short.MAX_VALUE);
        this.curtailed = curtailed;
        this.capMw = capMw;
        this.availableAt = availableAt;
        this.available = available;
        this.parts = parts;
    }

    public KnownStep withForecast(long leadMillis, @Nullable Double speedMs, @Nullable Double powerMw) {
        return withForecast(leadMillis, pack(speedMs, powerMw));
    }

    private KnownStep withForecast(long lead, long values) {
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
        return withForecasts(next);
    }

    private KnownStep withForecasts(long[] next) {
        return new KnownStep(
                next, observedAt, observed, observedMinutes, curtailed, capMw, availableAt, available, null);
    }

    /** Of two readings issued together, the one that covers fewer minutes wins. */
    public KnownStep withObservation(
            Instant issuedAt, @Nullable Double speedMs, @Nullable Double powerMw, boolean held, int minutes) {
        long at = issuedAt.toEpochMilli();
        long values = pack(speedMs, powerMw);
        int kept = Math.min(minutes, Short.MAX_VALUE);
        boolean addsFlag = at == observedAt && values == observed && held && !curtailed;
        boolean wins = (at == observedAt && kept != observedMinutes)
                ? kept < observedMinutes
                : addsFlag || supersedes(at, values, observedAt, observed);
        return wins ? new KnownStep(forecasts, at, values, kept, held, capMw, availableAt, available, null) : this;
    }

    /** A part of a step, with its reading of power as a lower bound. */
    public KnownStep asHeld() {

        return curtailed || Double.isNaN(observedMw())
                ? this
                : new KnownStep(
                        forecasts, observedAt, observed, observedMinutes, true, capMw, availableAt, available, null);
    }

    /** As though it had never been metered. */
    public KnownStep withoutObservation() {
        return new KnownStep(forecasts, NEVER, NO_VALUES, HOUR_MINUTES, false, capMw, availableAt, available, null);
    }

    public KnownStep withCap(@Nullable Double mw) {
        float cap = mw == null ? Float.NaN : mw.floatValue();
        return Float.compare(cap, capMw) == 0
                ? this
                : new KnownStep(
                        forecasts, observedAt, observed, observedMinutes, curtailed, cap, availableAt, available, null);
    }

    public KnownStep withAvailability(Instant issuedAt, double share) {
        long at = issuedAt.toEpochMilli();
        return at > availableAt || (at == availableAt && (float) share < available)
                ? new KnownStep(
                        forecasts, observedAt, observed, observedMinutes, curtailed, capMw, at, (float) share, null)
                : this;
    }

    /** This part of a step, with its leads counted to a start that is later by so much. */
    public KnownStep countedTo(long laterMillis) {
        var moved = withForecasts(new long[0]);
        for (int at = 0; at < forecasts.length; at += 2) {
            moved = moved.withForecast(forecasts[at] + laterMillis, forecasts[at + 1]);
        }
        return moved;
    }

    /** Itself alone where the step is alike throughout. */
    public List<KnownStep> parts() {
        return parts == null ? List.of(this) : List.of(parts);
    }

    /** A step of these equal parts, none of which has parts of its own. */
    public static KnownStep ofParts(List<KnownStep> parts) {
        var first = parts.get(0);
        if (parts.stream().allMatch(first::equals)) {
            return first;
        }
        var seen = parts.stream().filter(part -> part.observedAt != NEVER).toList();
        boolean oneCap = parts.stream().allMatch(part -> Float.compare(part.capMw, first.capMw) == 0);
        // Half a step says more than a forecast does; less would pass a gust for the whole.
        boolean observed = 2 * seen.size() >= parts.size();
        return new KnownStep(
                meanForecasts(parts),
                observed
                        ? seen.stream().mapToLong(part -> part.observedAt).max().orElseThrow()
                        : NEVER,
                observed ? mean(seen.stream().mapToLong(part -> part.observed).toArray()) : NO_VALUES,
                seen.stream().mapToInt(part -> part.observedMinutes).max().orElse(HOUR_MINUTES),
                // With caps that differ, the step has no one cap to show that a part of it was held down.
                observed
                        && seen.stream()
                                .anyMatch(part ->
                                        part.curtailed || (!oneCap && part.observedMw() >= AT_CAP * part.capMw)),
                oneCap ? first.capMw : Float.NaN,
                parts.stream().mapToLong(part -> part.availableAt).max().orElseThrow(),
                (float) parts.stream()
                        .mapToDouble(part -> part.available)
                        .average()
                        .orElseThrow(),
                parts.toArray(KnownStep[]::new));
    }

    /** For each range of leads in which some part was forecast, the mean of what was known of the parts by then. */
    private static long[] meanForecasts(List<KnownStep> parts) {
        var means = LongStream.builder();
        for (int range = 0; range <= LEAD_EDGES.length; range++) {
            long lead = Long.MAX_VALUE;
            var known = LongStream.builder();
            for (var part : parts) {
                int at = 0;
                while (at < part.forecasts.length && leadClass(part.forecasts[at]) < range) {
                    at += 2;
                }
                if (at < part.forecasts.length) {
                    lead = Math.min(lead, part.forecasts[at]);
                    known.add(part.forecasts[at + 1]);
                }
            }
            if (lead != Long.MAX_VALUE && leadClass(lead) == range) {
                means.add(lead).add(mean(known.build().toArray()));
            }
        }
        return means.build().toArray();
    }

    /** Where more of the values give a speed than a power, or the reverse, the rarer is left out. */
    private static long mean(long[] values) {
        var speeds = Arrays.stream(values)
                .mapToDouble(KnownStep::speed)
                .filter(Double::isFinite)
                .summaryStatistics();
        var powers = Arrays.stream(values)
                .mapToDouble(KnownStep::power)
                .filter(Double::isFinite)
                .summaryStatistics();
        return pack(
                speeds.getCount() >= Math.max(1, powers.getCount()) ? speeds.getAverage() : null,
                powers.getCount() >= Math.max(1, speeds.getCount()) ? powers.getAverage() : null);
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

    /** When the latest forecast was issued, for a step that begins at {@code start}. There must be one. */
    public Instant forecastIssuedAt(Instant start) {
        return start.minusMillis(forecasts[0]);
    }

    boolean observed() {
        return observedAt != NEVER;
    }

    public @Nullable Instant observedAt() {
        return observedAt == NEVER ? null : Instant.ofEpochMilli(observedAt);
    }

    /** Whether the observation is the mean of a longer interval, held over this step of that grid. */
    public boolean observationHeld(TimeGrid grid) {
        return observedAt != NEVER && observedMinutes > grid.stepMinutes();
    }

    /** The length of the reading that it has, or of the longest. */
    public int observedMinutes() {
        return observedMinutes;
    }

    /** The cap that Leeway last sent for this step. */
    public @Nullable Double capMw() {
        return widen(capMw);
    }

    /** The share of the farm that is in service; 1 unless a message said otherwise. */
    public double available() {
        return available;
    }

    public int forecastCount() {
        return forecasts.length / 2;
    }

    public double leadHours(int forecast) {
        return (double) forecasts[2 * forecast] / MILLIS_PER_HOUR;
    }

    // The accessors below serve the fit's inner loops, and give NaN for what is absent.

    public double forecastMs(int forecast) {
        return speed(forecasts[2 * forecast + 1]);
    }

    public double forecastMw(int forecast) {
        return power(forecasts[2 * forecast + 1]);
    }

    /** What the latest forecast gives of the part of the farm that is in service. */
    public double expectedMw(Site site) {
        if (forecasts.length == 0) {
            return Double.NaN;
        }
        return available
                * (Double.isNaN(forecastMw(0)) && site instanceof WindSite farm
                        ? farm.powerMw(forecastMs(0))
                        : forecastMw(0));
    }

    public double observedMs() {
        return speed(observed);
    }

    public double observedMw() {
        return power(observed);
    }

    /** Whether the reading of power only shows that the site could have given at least so much. */
    public boolean heldByCap(Site site) {
        return !Double.isNaN(observedMw())
                && (curtailed || Math.abs(observedMw() - capMw) <= NEAR_CAP * site.ratedMw());
    }

    public boolean flaggedCurtailed() {
        return curtailed;
    }

    /** The stored form, whose first byte is its version: 1 for what an hourly feed gives, 2 or 3 for the rest. */
    public byte[] toBytes() {
        if (parts != null) {
            var stored = Arrays.stream(parts).map(KnownStep::toBytes).toList();
            var bytes = ByteBuffer.allocate(1
                            + stored.stream().mapToInt(part -> 1 + part.length).sum())
                    .put(VERSION_IN_PARTS);
            stored.forEach(part -> bytes.put((byte) part.length).put(part));
            return bytes.array();
        }
        boolean hourly = observedMinutes == HOUR_MINUTES;
        var bytes = ByteBuffer.allocate(FIXED_BYTES + (hourly ? 0 : Short.BYTES) + Long.BYTES * forecasts.length);
        bytes.put(hourly ? VERSION : VERSION_WITH_MINUTES)
                .putLong(observedAt)
                .putLong(observed)
                .put((byte) (curtailed ? 1 : 0));
        bytes.putFloat(capMw).putLong(availableAt).putFloat(available);
        if (!hourly) {
            bytes.putShort(observedMinutes);
        }
        bytes.asLongBuffer().put(forecasts);
        return bytes.array();
    }

    public static KnownStep fromBytes(byte[] stored) {
        int version = stored.length == 0 ? 0 : stored[0];
        if (version == VERSION_IN_PARTS) {
            return partsFromBytes(stored);
        }
        int fixed = version == VERSION ? FIXED_BYTES : FIXED_BYTES + Short.BYTES;
        if ((version != VERSION && version != VERSION_WITH_MINUTES)
                || stored.length < fixed
                || (stored.length - fixed) % 16 != 0) {
            throw unreadable();
        }
        var bytes = ByteBuffer.wrap(stored).position(fixed);
        long[] forecasts = new long[bytes.remaining() / Long.BYTES];
        bytes.asLongBuffer().get(forecasts);
        int minutes = version == VERSION ? HOUR_MINUTES : bytes.getShort(FIXED_BYTES);
        bytes.position(1);
        return new KnownStep(
                forecasts,
                bytes.getLong(),
                bytes.getLong(),
                minutes,
                bytes.get() == 1,
                bytes.getFloat(),
                bytes.getLong(),
                bytes.getFloat(),
                null);
    }

    private static KnownStep partsFromBytes(byte[] stored) {
        var parts = new ArrayList<KnownStep>();
        for (int at = 1; at < stored.length; ) {
            int end = at + 1 + Byte.toUnsignedInt(stored[at]);
            if (end > stored.length || end == at + 1 || stored[at + 1] == VERSION_IN_PARTS) {
                throw unreadable();
            }
            parts.add(fromBytes(Arrays.copyOfRange(stored, at + 1, end)));
            at = end;
        }
        if (parts.isEmpty()) {
            throw unreadable();
        }
        return ofParts(parts);
    }

    private static IllegalArgumentException unreadable() {
        return new IllegalArgumentException("Not a stored step of history of version 1, 2 or 3");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof KnownStep that && Arrays.equals(toBytes(), that.toBytes()));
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

    /** Goes through the decimal form, so that 7.1 comes back as 7.1. */
    public static @Nullable Double widen(double value) {
        return Double.isNaN(value) ? null : Double.valueOf(Float.toString((float) value));
    }
}
