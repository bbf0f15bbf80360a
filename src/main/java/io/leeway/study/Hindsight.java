package io.leeway.study;

import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.EnergySystem;
import io.leeway.system.WindSite;
import io.leeway.wind.SiteHour;
import io.leeway.wind.WindHistory;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What really happened, from every message whenever it was issued. Only the scoring and perfect foresight may ask. */
final class Hindsight {
    private final Operation everything;
    private final WindHistory wind;
    private final List<WindSite> sites;

    Hindsight(EnergySystem system, List<InputMessage> messages) {
        everything = new Operation(system, OperationSettings.OFFLINE);
        messages.forEach(everything::accept);
        wind = everything.windHistory();
        sites = system.wind().sites();
    }

    /** With the last word on the hour's loads and prices. */
    EnergySystem systemAt(Instant start) {
        return everything.systemAt(start);
    }

    /** The power that each site could have given; absent unless that is known for all of them. Safe for any thread. */
    double @Nullable [] availableMw(Instant start) {
        double[] availableMw = sites.stream()
                .mapToDouble(site -> availableMw(site, wind.at(site.id(), start)))
                .toArray();
        return Arrays.stream(availableMw).allMatch(Double::isFinite) ? availableMw : null;
    }

    private static double availableMw(WindSite site, SiteHour hour) {
        var observed = hour.observation();
        if (observed == null) {
            return Double.NaN;
        }
        Double power = observed.powerMw();
        if (power != null && !observed.curtailed()) {
            return Math.max(0, power);
        }
        Double speed = observed.speedMs();
        return speed == null ? Double.NaN : hour.available() * site.powerMw(speed);
    }
}
