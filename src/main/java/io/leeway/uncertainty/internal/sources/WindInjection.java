package io.leeway.uncertainty.internal.sources;

import io.leeway.system.WindSite;
import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.history.Timeline;
import io.leeway.uncertainty.internal.learning.ErrorSeries;
import io.leeway.uncertainty.internal.learning.LearnedLevel;
import io.leeway.uncertainty.internal.learning.Scale;
import io.leeway.uncertainty.internal.learning.StuckSensor;
import io.leeway.uncertainty.internal.learning.Window;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A wind farm. Its level is its place on the rising part of the power curve: 0 at cut-in and 1 at rated power. */
final class WindInjection implements UncertainInjection {
    private static final double AT_RATED = 0.999;

    private final WindSite site;
    private final Timeline timeline;
    private final Window window;
    private final boolean inSpeed;
    private final boolean stuck;
    private final ErrorSeries series;

    WindInjection(WindSite site, Timeline timeline, Window window, double leadHours) {
        this.site = site;
        this.timeline = timeline;
        this.window = window;
        var steps = timeline.slice(window.first(), window.length());
        inSpeed = mostlySpeeds(steps);
        var levels = new ErrorSeries.Levels(steps.length);
        for (int t = 0; t < steps.length; t++) {
            int issue = Meter.nearestIssue(steps[t], leadHours);
            levels.forecast()[t] = issue < 0 ? Double.NaN : forecastLevel(steps[t], issue);
            levels.observed()[t] = issue < 0 ? Double.NaN : observedLevel(steps[t], issue);
            levels.lowerBound()[t] = !inSpeed && levels.observed()[t] < 1 && steps[t].heldByCap(site);
        }
        Meter.markRepeats(levels, steps, window.grid());
        stuck = StuckSensor.blankOut(levels, ErrorSeries.Kind.WIND, window);
        series = new ErrorSeries(
                ErrorSeries.Kind.WIND,
                inSpeed || !window.conditional() ? Scale.PLAIN : Scale.EVENED,
                levels,
                this::comingLevel,
                t -> site.ratedMw());
    }

    private static boolean mostlySpeeds(KnownStep[] steps) {
        int pairs = 0;
        int speeds = 0;
        for (var step : steps) {
            if (step.forecastCount() > 0 && !(Double.isNaN(step.observedMs()) && Double.isNaN(step.observedMw()))) {
                pairs++;
                speeds += Double.isNaN(step.observedMs() + step.forecastMs(0)) ? 0 : 1;
            }
        }
        return speeds > 0.9 * pairs;
    }

    private double comingLevel(int t) {
        var step = timeline.get(window.first() + t);
        return step.forecastCount() == 0 ? Double.NaN : forecastLevel(step, 0);
    }

    private double forecastLevel(KnownStep step, int issue) {
        double bySpeed = PowerDistribution.levelOfSpeed(site, step.forecastMs(issue));
        double byPower = step.forecastMw(issue) / site.ratedMw();
        return inSpeed ? either(bySpeed, byPower) : share(either(byPower, bySpeed));
    }

    private double observedLevel(KnownStep step, int issue) {
        if (inSpeed) {
            return PowerDistribution.levelOfSpeed(site, step.observedMs());
        }
        if (step.available() < Meter.LEAST_AVAILABLE || Double.isNaN(step.observedMw())) {
            return share(site.powerMw(step.observedMs()) / site.ratedMw());
        }
        double level = share(step.observedMw() / (step.available() * site.ratedMw()));
        // A forecast of speed has its cut-out from the power curve; learning it too would count it twice.
        boolean cutOut = level < 0.5 && step.forecastMs(issue) > (site.ratedMs() + site.cutOutMs()) / 2;
        return cutOut ? Double.NaN : level;
    }

    private static double either(double first, double second) {
        return Double.isNaN(first) ? second : first;
    }

    private static double share(double level) {
        return level >= AT_RATED ? 1 : Math.max(0, level);
    }

    @Override
    public Marginal in(ComingStep coming, @Nullable LearnedLevel learned) {
        var step = timeline.get(window.first() + coming.t());
        boolean fromFile =
                step.forecastCount() == 0 && coming.unfedFromFile() && !timeline.hasForecastSince(window.first());
        if (step.forecastCount() == 0 && !fromFile) {
            return Marginal.ofPower(null, PowerDistribution.wide(site, step.available()));
        }
        Double speed = fromFile ? Double.valueOf(site.forecastMs()) : KnownStep.widen(step.forecastMs(0));
        Double mw = fromFile ? null : KnownStep.widen(step.forecastMw(0));
        // Under the system file's model, a forecast of power stands for the speed that gives it.
        double level = speed == null
                ? Math.min(1, Objects.requireNonNull(mw) / site.ratedMw())
                : PowerDistribution.levelOfSpeed(site, speed);
        double wholeFarmMw =
                mw == null ? site.powerMw(Objects.requireNonNull(speed)) : Math.max(0, Math.min(mw, site.ratedMw()));
        var stated = PowerDistribution.stated(site, level, step.available());
        return Marginal.ofPower(
                step.available() * wholeFarmMw, learned == null ? stated : blend(stated, learned, step));
    }

    private PowerDistribution blend(PowerDistribution stated, LearnedLevel learned, KnownStep step) {
        var level = learned.blendedWith(stated.level()::at, 1);
        if (inSpeed) {
            return PowerDistribution.ofSpeeds(site, level, step.available());
        }
        // With forecasts of power, storms are among the learned errors.
        boolean stormsLearned = Double.isNaN(step.forecastMs(0)) && learned.trust() > 0.5;
        return new PowerDistribution(
                level, stormsLearned ? Double.POSITIVE_INFINITY : stated.stormScore(), stated.capacityMw());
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
