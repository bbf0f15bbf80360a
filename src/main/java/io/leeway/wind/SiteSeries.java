package io.leeway.wind;

import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;

/**
 * One site's forecasts at one lead, and its usable observations, hour by hour over the window and on the scale that it
 * is learned on. Hours are counted from the window's start. NaN is a gap, and every observation has a forecast.
 */
final class SiteSeries {
    /** Metered power within this share of the rating of a cap is taken to have been held there. */
    private static final double AT_CAP = 0.01;

    /** With less of the farm in service, its power says too little about the wind. */
    private static final double LEAST_AVAILABLE = 0.2;

    private static final double AT_RATED = 0.999;

    private final WindSite site;
    private final Timeline timeline;
    private final long firstHour;
    private final double leadHours;
    private final boolean inSpeed;
    private final Scale scale;
    private final double[] forecast;
    private final double[] observed;
    private final boolean[] lowerBound;
    private final int stuckHours;

    SiteSeries(WindSite site, Timeline timeline, long now, WindLearning learning, double leadHours) {
        this.site = site;
        this.timeline = timeline;
        this.firstHour = now - learning.windowHours();
        this.leadHours = leadHours;
        var hours = timeline.slice(firstHour, learning.windowHours());
        inSpeed = mostlySpeeds(hours);
        scale = inSpeed || learning.model() == WindLearning.Model.UNCONDITIONAL ? Scale.PLAIN : Scale.STRETCHED;
        forecast = new double[hours.length];
        observed = new double[hours.length];
        lowerBound = new boolean[hours.length];
        for (int t = 0; t < hours.length; t++) {
            int issue = nearestIssue(hours[t]);
            forecast[t] = issue < 0 ? Double.NaN : forecastLevel(hours[t], issue);
            observed[t] = issue < 0 ? Double.NaN : observedLevel(hours[t], issue);
            lowerBound[t] = !inSpeed && observed[t] < 1 && heldByCap(hours[t]);
        }
        stuckHours = StuckSensor.blankOut(observed, forecast, lowerBound);
        for (int t = 0; t < hours.length; t++) {
            forecast[t] = scale.fromLevel(forecast[t]);
            observed[t] = scale.fromLevel(observed[t]);
        }
    }

    private static boolean mostlySpeeds(SiteHour[] hours) {
        int pairs = 0;
        int speeds = 0;
        for (var hour : hours) {
            if (hour.forecastCount() > 0 && !(Double.isNaN(hour.observedMs()) && Double.isNaN(hour.observedMw()))) {
                pairs++;
                speeds += Double.isNaN(hour.observedMs() + hour.forecastMs(0)) ? 0 : 1;
            }
        }
        return speeds > 0.9 * pairs;
    }

    /** Nearest by ratio. One issued after its hour began knew too much, and serves only when there is no other. */
    private int nearestIssue(SiteHour hour) {
        int nearest = hour.forecastCount() - 1;
        for (int issue = nearest - 1; issue >= 0 && hour.leadHours(issue) >= 0; issue--) {
            if ((1 + hour.leadHours(issue)) * (1 + hour.leadHours(nearest)) >= (1 + leadHours) * (1 + leadHours)) {
                nearest = issue;
            }
        }
        return nearest;
    }

    private double forecastLevel(SiteHour hour, int issue) {
        double bySpeed = PowerDistribution.levelOfSpeed(site, hour.forecastMs(issue));
        double byPower = hour.forecastMw(issue) / site.ratedMw();
        return inSpeed ? either(bySpeed, byPower) : share(either(byPower, bySpeed));
    }

    private double observedLevel(SiteHour hour, int issue) {
        if (inSpeed) {
            return PowerDistribution.levelOfSpeed(site, hour.observedMs());
        }
        if (hour.available() < LEAST_AVAILABLE || Double.isNaN(hour.observedMw())) {
            return share(site.powerMw(hour.observedMs()) / site.ratedMw());
        }
        double level = share(hour.observedMw() / (hour.available() * site.ratedMw()));
        // A forecast of speed has its cut-out from the power curve; learning it too would count it twice.
        boolean cutOut = level < 0.5 && hour.forecastMs(issue) > (site.ratedMs() + site.cutOutMs()) / 2;
        return cutOut ? Double.NaN : level;
    }

    private boolean heldByCap(SiteHour hour) {
        return !Double.isNaN(hour.observedMw())
                && (hour.flaggedCurtailed()
                        || Math.abs(hour.observedMw() - hour.sentCapMw()) <= AT_CAP * site.ratedMw());
    }

    private static double either(double first, double second) {
        return Double.isNaN(first) ? second : first;
    }

    private static double share(double level) {
        return level >= AT_RATED ? 1 : Math.max(0, level);
    }

    int length() {
        return observed.length;
    }

    /** Beyond the window it is the latest issue, the one that is planned on. */
    double forecast(int t) {
        if (t < forecast.length) {
            return t < 0 ? Double.NaN : forecast[t];
        }
        var hour = timeline.get(firstHour + t);
        return hour.forecastCount() == 0 ? Double.NaN : scale.fromLevel(forecastLevel(hour, 0));
    }

    double observed(int t) {
        return t < 0 || t >= observed.length ? Double.NaN : observed[t];
    }

    double error(int t) {
        return t < 0 || t >= observed.length ? Double.NaN : observed[t] - forecast[t];
    }

    /** Whether the meter gave only a lower bound, which {@link CappedHours} then raises. */
    boolean lowerBound(int t) {
        return t >= 0 && t < lowerBound.length && lowerBound[t] && !Double.isNaN(observed[t]);
    }

    void replace(int t, double value) {
        observed[t] = value;
    }

    /** Hours that tell what the wind really was. */
    int usableHours() {
        int usable = 0;
        for (int t = 0; t < observed.length; t++) {
            usable += Double.isNaN(observed[t]) || lowerBound[t] ? 0 : 1;
        }
        return usable;
    }

    /** The last hour before this one with an observation; negative if there is none. */
    int latestBefore(int hour) {
        int t = Math.min(hour, observed.length) - 1;
        while (t >= 0 && Double.isNaN(observed[t])) {
            t--;
        }
        return t;
    }

    /** For how long the latest observation has been stuck; zero if it is not. */
    int stuckHours() {
        return stuckHours;
    }

    boolean inSpeed() {
        return inSpeed;
    }

    Scale scale() {
        return scale;
    }

    WindSite site() {
        return site;
    }
}
