package io.leeway.operation.internal.screening;

import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.system.Site;
import io.leeway.system.TimeGrid;
import io.leeway.system.WindSite;
import io.leeway.uncertainty.internal.history.KnownStep;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Judges a farm's readings. Every power here is a share of its rating. */
final class SiteScreen extends HistoryScreen {
    /** A farm at a standstill draws no more than this. */
    private static final double OWN_USE = 0.02;

    private static final double NOTHING = 0.001;

    /** Weather seldom takes a farm from this to nothing within a step, or moves it so far beyond what was expected. */
    private static final double SURELY_RUNNING = 0.15;

    private static final double SPIKE = 0.7;
    private static final double SPIKE_AT_NIGHT = 0.25;

    /** The same two for the wind's speed. */
    private static final double SURELY_BLOWING_MS = 5;

    private static final double SPIKE_MS = 12;

    /** After a longer gap, the reading before says nothing. */
    private static final double RECENT_HOURS = 3;

    private final Site site;
    private final @Nullable WindSite farm;
    private final int recentSteps;
    private KnownStep before = KnownStep.EMPTY;
    private long beforeIndex;

    /** Since the last reading that was clearly positive. */
    private int negatives;

    SiteScreen(Site site, TimeGrid grid) {
        super(grid);
        this.site = site;
        farm = site instanceof WindSite wind ? wind : null;
        recentSteps = grid.stepsIn(RECENT_HOURS);
    }

    @Override
    @Nullable
    Doubt doubt(long index, KnownStep step) {
        double share = metered(step);
        negatives = share < -OWN_USE ? negatives + 1 : share > OWN_USE ? 0 : negatives;
        // What a turned meter shows at dawn or in a breeze would pass for a standstill.
        if (share < -OWN_USE || (negatives > 1 && !Double.isNaN(share))) {
            return Doubt.NEGATIVE;
        } else if (index - beforeIndex > recentSteps) {
            return null;
        }
        var ofSpeed = ofSpeed(step);
        return ofSpeed != null || explained(step) ? ofSpeed : ofPower(step, share);
    }

    private @Nullable Doubt ofSpeed(KnownStep step) {
        double speedMs = step.observedMs();
        if (Double.isNaN(speedMs + before.observedMs())) {
            return null;
        }
        var expected = Expected.of(forecastMs(step), before.observedMs(), forecastMs(before));
        if (speedMs == 0 && expected.low() > SURELY_BLOWING_MS) {
            return Doubt.DROP_TO_ZERO;
        }
        return Math.abs(expected.departure(speedMs)) > SPIKE_MS ? Doubt.SPIKE : null;
    }

    private @Nullable Doubt ofPower(KnownStep step, double share) {
        double was = metered(before);
        if (Double.isNaN(share + was)) {
            return null;
        }
        double forecast = forecast(step);
        double fall = forecast(before) - forecast;
        if (share <= NOTHING && was - (fall > 0 ? fall : 0) > SURELY_RUNNING) {
            return Doubt.DROP_TO_ZERO;
        }
        var expected = Expected.of(forecast, was, forecast(before));
        boolean night = farm == null && !Double.isNaN(forecast) && expected.high() < OWN_USE;
        double departure = expected.departure(share);
        boolean released = departure > 0 && (before.heldByCap(site) || stormy(before));
        return !released && Math.abs(departure) > (night ? SPIKE_AT_NIGHT : SPIKE) ? Doubt.SPIKE : null;
    }

    /** Whether something other than the weather's usual ways may have moved its power. */
    private boolean explained(KnownStep step) {
        return step.heldByCap(site)
                || step.available() != before.available()
                || stormy(step)
                || (farm != null && farm.powerMw(step.observedMs()) == 0 && !Double.isNaN(step.observedMs()));
    }

    private boolean stormy(KnownStep step) {
        if (farm == null) {
            return false;
        }
        double nearCutOutMs = (farm.ratedMs() + farm.cutOutMs()) / 2;
        return forecastMs(step) > nearCutOutMs || step.observedMs() > nearCutOutMs;
    }

    private double metered(KnownStep step) {
        return site.ratedMw() == 0 ? Double.NaN : step.observedMw() / site.ratedMw();
    }

    private static double forecastMs(KnownStep step) {
        return step.forecastCount() == 0 ? Double.NaN : step.forecastMs(0);
    }

    private double forecast(KnownStep step) {
        return step.expectedMw(site) / site.ratedMw();
    }

    @Override
    boolean alike(KnownStep one, KnownStep other) {
        return !(Math.abs(metered(one) - metered(other)) > SPIKE / 2
                || Math.abs(one.observedMs() - other.observedMs()) > SPIKE_MS / 2);
    }

    @Override
    void believe(long index, KnownStep step) {
        before = step;
        beforeIndex = index;
    }

    @Override
    SetAside worded(Instant start, Instant end, KnownStep step, Doubt doubt) {
        boolean power = !Double.isNaN(step.observedMw());
        return doubt.about(site.id(), start, end, power ? step.observedMw() : step.observedMs(), power ? "MW" : "m/s");
    }
}
