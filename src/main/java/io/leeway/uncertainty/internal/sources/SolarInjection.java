package io.leeway.uncertainty.internal.sources;

import io.leeway.system.SolarSite;
import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.history.Timeline;
import io.leeway.uncertainty.internal.learning.ErrorSeries;
import io.leeway.uncertainty.internal.learning.LearnedLevel;
import io.leeway.uncertainty.internal.learning.Scale;
import io.leeway.uncertainty.internal.learning.StuckSensor;
import io.leeway.uncertainty.internal.learning.Window;
import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.uncertainty.internal.math.ScoreTable;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A solar farm. Its level is its power as a share of what a clear sky would give at that time of day, which is taken from
 * the best of the last two weeks. So the spread follows the sun through that share, and the clouds through the level.
 */
final class SolarInjection implements UncertainInjection {
    /** Long enough to hold a clear day, and short enough to follow the seasons. */
    private static final int CLEAR_SKY_DAYS = 14;

    private static final int DAYS_TO_KNOW_NIGHT = 3;

    /** Shares of the rating. A meter reads up to the first at night. Under the second, the level is mostly noise. */
    private static final double NIGHT = 0.002;

    private static final double TWILIGHT = 0.03;

    /** A forecast above this is believed even where the meter has been at zero, as it is under snow or in an outage. */
    private static final double SURE_OF_SUN = 0.1;

    /** A forecast near the rating means a clear sky, so its error is a share of the room up to this. */
    private static final double CLEAR_SKY_ROOM = 1.2;

    /** With no forecast and no history: local noon under summer time, and half the longest day, in hours. */
    private static final double NOON = 12.5;

    private static final double HALF_DAY = 9;

    private final SolarSite site;
    private final ZoneId zone;
    private final Timeline timeline;
    private final Window window;

    /** As shares of the rating. */
    private final double[] observed;

    private final double[] clearSky;
    private final boolean stuck;
    private final ErrorSeries series;

    /** What the meter read at one time of day over the last two weeks. */
    private record Lately(int days, double most) {}

    SolarInjection(SolarSite site, ZoneId zone, Timeline timeline, Window window, double leadHours) {
        this.site = site;
        this.zone = zone;
        this.timeline = timeline;
        this.window = window;
        var steps = timeline.slice(window.first(), window.length());
        var levels = new ErrorSeries.Levels(steps.length);
        for (int t = 0; t < steps.length; t++) {
            var step = steps[t];
            levels.forecast()[t] = forecastShare(step, Meter.nearestIssue(step, leadHours));
            boolean usable = !Double.isNaN(levels.forecast()[t]) && step.available() >= Meter.LEAST_AVAILABLE;
            levels.observed()[t] = usable ? share(step.observedMw() / step.available()) : Double.NaN;
            levels.lowerBound()[t] = levels.observed()[t] < 1 && step.heldByCap(site);
        }
        Meter.markRepeats(levels, steps, window.grid());
        stuck = StuckSensor.blankOut(levels, ErrorSeries.Kind.SOLAR, window);
        observed = levels.observed().clone();
        clearSky = new double[steps.length];
        for (int t = 0; t < steps.length; t++) {
            clearSky[t] = clearSky(t, levels.forecast()[t]);
            levels.forecast()[t] /= clearSky[t];
            levels.observed()[t] /= clearSky[t];
        }
        series = new ErrorSeries(
                ErrorSeries.Kind.SOLAR,
                Scale.PLAIN,
                levels,
                t -> comingShare(t) / clearSky(t, comingShare(t)),
                t -> site.ratedMw() * (t < clearSky.length ? clearSky[t] : clearSky(t, comingShare(t))));
    }

    private double share(double mw) {
        return Math.max(0, Math.min(1, mw / site.ratedMw()));
    }

    private double forecastShare(KnownStep step, int issue) {
        return issue < 0 ? Double.NaN : share(step.forecastMw(issue));
    }

    private double comingShare(int t) {
        var step = timeline.get(window.first() + t);
        return forecastShare(step, step.forecastCount() == 0 ? -1 : 0);
    }

    private Lately lately(int t) {
        int day = window.stepsIn(24);
        int days = 0;
        double most = 0;
        for (int earlier = t - day; earlier >= Math.max(0, t - CLEAR_SKY_DAYS * day); earlier -= day) {
            if (earlier < observed.length && !Double.isNaN(observed[earlier])) {
                days++;
                most = Math.max(most, observed[earlier]);
            }
        }
        return new Lately(days, most);
    }

    /** NaN at night and in twilight, which makes them gaps. */
    private double clearSky(int t, double forecast) {
        var lately = lately(t);
        double most = Math.max(forecast, lately.most);
        return most < TWILIGHT || night(lately, forecast) ? Double.NaN : most;
    }

    /** Forecasts from a regression often leave a little power at night, which the meter never shows. */
    private static boolean night(Lately lately, double forecast) {
        return lately.days >= DAYS_TO_KNOW_NIGHT && lately.most <= NIGHT && !(forecast > SURE_OF_SUN);
    }

    @Override
    public Marginal in(ComingStep coming, @Nullable LearnedLevel learned) {
        double capacityMw =
                site.ratedMw() * timeline.get(window.first() + coming.t()).available();
        boolean fromFile = coming.unfedFromFile() && !timeline.hasForecastSince(window.first());
        double forecast = site.ratedMw() == 0 ? 0 : fromFile ? share(site.forecastMw()) : comingShare(coming.t());
        var lately = lately(coming.t());
        double skyShare = lately.days >= DAYS_TO_KNOW_NIGHT ? lately.most : daylight(coming.start());
        ScoreTable level;
        if (night(lately, forecast) || (Double.isNaN(forecast) && skyShare == 0)) {
            // Many providers send nothing for the night, and nothing is missed.
            forecast = Double.isNaN(forecast) ? 0 : forecast;
            level = ScoreTable.of(z -> 0);
        } else if (Double.isNaN(forecast)) {
            level = ScoreTable.of(z -> skyShare * Gaussian.cdf(z));
        } else {
            var stated = stated(site, forecast);
            level = learned == null
                    ? ScoreTable.of(stated)
                    : learned.blendedWith(stated, clearSky(coming.t(), forecast));
        }
        return Marginal.ofPower(
                Double.isNaN(forecast) ? null : forecast * capacityMw,
                new PowerDistribution(level, Double.POSITIVE_INFINITY, capacityMw));
    }

    private static DoubleUnaryOperator stated(SolarSite site, double forecast) {
        double sd = site.sdShare() * Math.min(forecast, CLEAR_SKY_ROOM - forecast);
        return z -> forecast + sd * z;
    }

    /** The most that any season could give at this time by the clock. */
    private double daylight(Instant start) {
        double fromNoon = Math.abs(start.atZone(zone).toLocalTime().toSecondOfDay() / 3600.0
                + window.grid().hours() / 2
                - NOON);
        return fromNoon >= HALF_DAY ? 0 : Math.cos(fromNoon / HALF_DAY * Math.PI / 2);
    }

    @Override
    public String label() {
        return site.id();
    }

    @Override
    public ErrorSeries series() {
        return series;
    }

    @Override
    public boolean stuck() {
        return stuck;
    }
}
