package io.leeway.link.internal.modbus;

import io.leeway.system.Site;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The ratings of one site's inverters, which all get the same share of its cap. Safe to share between threads. */
public final class SiteInverters {
    private final Site site;
    private final Map<String, Double> ratedMw = new ConcurrentHashMap<>();

    public SiteInverters(Site site) {
        this.site = site;
    }

    /** NaN while an inverter has not said. */
    void rate(String inverter, double mw) {
        ratedMw.put(inverter, mw);
    }

    /** Until every inverter has given its rating, the site's own counts if that is higher. */
    double percentOf(double capMw) {
        double knownMw = ratedMw.values().stream()
                .filter(mw -> !mw.isNaN())
                .mapToDouble(mw -> mw)
                .sum();
        double totalMw = ratedMw.containsValue(Double.NaN) ? Math.max(knownMw, site.ratedMw()) : knownMw;
        return totalMw > 0 ? Math.min(100, 100 * capMw / totalMw) : 0;
    }
}
