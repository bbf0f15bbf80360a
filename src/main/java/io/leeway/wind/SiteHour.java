package io.leeway.wind;

import io.leeway.system.Site;
import io.leeway.system.TimeGrid;
import io.leeway.uncertainty.internal.history.KnownStep;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** All that is known of one site or metered demand in one step, which need not be an hour. Immutable. */
public final class SiteHour {
    public static final SiteHour EMPTY = new SiteHour(KnownStep.EMPTY);

    final KnownStep step;

    private SiteHour(KnownStep step) {
        this.step = step;
    }

    @SuppressWarnings("ReferenceEquality")
    static SiteHour of(KnownStep step) {
        return step == KnownStep.EMPTY ? EMPTY : new SiteHour(step);
    }

    /** The latest forecast of this step, which begins at {@code start}. */
    public @Nullable Reading forecast(Instant start) {
        return step.forecastCount() == 0
                ? null
                : new Reading(
                        step.forecastIssuedAt(start),
                        KnownStep.widen(step.forecastMs(0)),
                        KnownStep.widen(step.forecastMw(0)),
                        false);
    }

    public @Nullable Reading observation() {
        var at = step.observedAt();
        return at == null
                ? null
                : new Reading(
                        at,
                        KnownStep.widen(step.observedMs()),
                        KnownStep.widen(step.observedMw()),
                        step.flaggedCurtailed());
    }

    /** Whether the observation is the mean of a longer interval, held over this step of that grid. */
    public boolean observationHeld(TimeGrid grid) {
        return step.observationHeld(grid);
    }

    /** The cap that Leeway last sent for this step. */
    public @Nullable Double capMw() {
        return step.capMw();
    }

    /** The share of the farm that is in service; 1 unless a message said otherwise. */
    public double available() {
        return step.available();
    }

    /** Whether the reading of power only shows that the site could have given at least so much. */
    public boolean heldByCap(Site site) {
        return step.heldByCap(site);
    }

    /** The stored form, whose first byte is its version. */
    public byte[] toBytes() {
        return step.toBytes();
    }

    public static SiteHour fromBytes(byte[] stored) {
        return of(KnownStep.fromBytes(stored));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SiteHour that && step.equals(that.step);
    }

    @Override
    public int hashCode() {
        return step.hashCode();
    }
}
