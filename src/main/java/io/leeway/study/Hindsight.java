package io.leeway.study;

import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.physics.Assessment;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import io.leeway.wind.SiteHour;
import io.leeway.wind.WindHistory;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What really happened, from every message whenever it was issued. Only the scoring and perfect foresight may ask. */
final class Hindsight {
    private final Operation everything;
    private final WindHistory wind;
    private final EnergySystem system;
    private final List<DemandPoint> meters;

    Hindsight(EnergySystem system, List<InputMessage> messages) {
        everything = new Operation(system, OperationSettings.OFFLINE);
        messages.forEach(everything::accept);
        wind = everything.windHistory();
        meters = everything.meteredPoints();
        this.system = system;
    }

    /** The setpoints under what was metered, and the last word on orders and all else; empty unless every site was observed. */
    Optional<Assessment> replay(Instant start, Setpoints setpoints) {
        var source = everything.standingPlan().source();
        return Optional.ofNullable(availableMw(start))
                .map(availableMw -> Replay.assess(
                        everything.meteredSystemAt(start),
                        source.underOrders(start, setpoints),
                        source.asMetered(start, availableMw)));
    }

    /** What a site delivered under these setpoints, if it has controllers and gave less than it had; otherwise infinite. */
    double trimmedToMw(String site, Instant start, Setpoints setpoints) {
        double[] availableMw = system.controllers().mayTrim(site) ? availableMw(start) : null;
        int index = system.sites().stream().map(Site::id).toList().indexOf(site);
        double lostMw = availableMw == null
                ? 0
                : replay(start, setpoints)
                                .orElseThrow()
                                .expected()
                                .siteCurtailmentMwh()
                                .get(index)
                        / system.timeGrid().hours();
        return availableMw != null && lostMw > 0 ? Math.max(0, availableMw[index] - lostMw) : Double.POSITIVE_INFINITY;
    }

    /** Whether some demand has a meter, and every meter has a reading of this step. */
    boolean demandMetered(Instant start) {
        return !meters.isEmpty()
                && meters.stream()
                        .allMatch(point -> wind.at(point.historyKey(), start).observation() != null);
    }

    /** What the wind sites together could have given. */
    double windMw(Instant start) {
        return system.wind().sites().stream()
                .mapToDouble(site -> availableMw(site, wind.at(site.id(), start)))
                .sum();
    }

    /** The power that each site could have given; absent unless that is known for all of them. Safe for any thread. */
    double @Nullable [] availableMw(Instant start) {
        double[] availableMw = system.sites().stream()
                .mapToDouble(site -> availableMw(site, wind.at(site.id(), start)))
                .toArray();
        return Arrays.stream(availableMw).allMatch(Double::isFinite) ? availableMw : null;
    }

    private static double availableMw(Site site, SiteHour step) {
        var observed = step.observation();
        if (observed == null) {
            return Double.NaN;
        }
        Double power = observed.powerMw();
        if (power != null && !observed.curtailed()) {
            return Math.max(0, power);
        }
        Double speed = observed.speedMs();
        return speed != null && site instanceof WindSite farm ? step.available() * farm.powerMw(speed) : Double.NaN;
    }
}
