package io.leeway.operation.internal.steps;

import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Stretch;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.physics.internal.PlantBooks;
import io.leeway.physics.internal.Substation;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.wind.Quantiles;
import io.leeway.wind.WindOutlook;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The heat demand that a schedule's setpoints meet, and how far following the real one may take its units from them. */
public final class ToldHeat {
    /** A demand may be this many times as far out as its 1% and 99% quantiles, before that speaks of a unit and not of the weather. */
    private static final double FURTHEST = 2;

    /** Of the span from the 5% to the 95% quantile: how far demand moves about its mean within a step. */
    private static final double WITHIN_STEP = 0.25;

    private ToldHeat() {}

    /** By hub, of those whose heat erred. */
    public static Map<String, Double> of(HourSchedule schedule) {
        return schedule.hubs().stream()
                .filter(hub -> quantiles(schedule, hub.id()).isPresent())
                .collect(Collectors.toMap(Hub::id, hub -> hub.load().heatMw()));
    }

    public static EnergySystem in(EnergySystem step, Map<String, Double> heatMw) {
        return heatMw.isEmpty()
                ? step
                : step.withHubs(step.hubs().stream()
                        .map(hub -> hub.withHeatMw(
                                heatMw.getOrDefault(hub.id(), hub.load().heatMw())))
                        .toList());
    }

    private static Optional<Quantiles> quantiles(HourSchedule schedule, String hub) {
        return schedule.wind().demands().stream()
                .filter(demand -> demand.point().equals(DemandPoint.heatOf(hub)))
                .map(WindOutlook.Demand::quantiles)
                .findFirst();
    }

    /**
     * What a unit may take in a stretch of a schedule.
     *
     * @param readMw a hub's metered heat, or NaN
     */
    static ToldRange range(
            EnergySystem system,
            HourSchedule schedule,
            Stretch stretch,
            HubUnit name,
            ToDoubleFunction<String> readMw) {
        double toldMw = Continuity.toldTo(name, stretch.hubs()).orElse(0);
        var hubs = schedule.hubs();
        var ids = hubs.stream().map(Hub::id).toList();
        if (schedule.wind().demands().stream()
                        .noneMatch(demand -> demand.point().heat())
                || !ids.contains(name.hub())
                || !ids.equals(stretch.hubs().stream().map(HubSetpoint::id).toList())) {
            return ToldRange.exactly(toldMw);
        }
        var errors = hubs.stream()
                .map(hub -> errorMw(schedule, hub, readMw.applyAsDouble(hub.id())))
                .toList();
        int served = Substation.of(hubs).stream()
                .filter(each -> each.link().id().equals(name.unit()))
                .mapToInt(Substation::hub)
                .findFirst()
                .orElse(ids.indexOf(name.hub()));
        var followers = HeatFollowers.of(system, new PlantBooks(hubs, stretch.hubs()), Map.of())
                .get(served);
        double cold = followers.addedInputMw(
                name.unit(),
                Substation.handedOn(
                        hubs, errors.stream().mapToDouble(ToldRange::high).toArray())[served]);
        double mild = followers.addedInputMw(
                name.unit(),
                Substation.handedOn(
                        hubs, errors.stream().mapToDouble(ToldRange::low).toArray())[served]);
        return new ToldRange(toldMw + Math.min(cold, mild), toldMw + Math.max(cold, mild));
    }

    /** A meter narrows it, but to no less than the demand could be, since it also reads low where a unit has failed. */
    private static ToldRange errorMw(HourSchedule schedule, Hub hub, double readMw) {
        var heat = quantiles(schedule, hub.id()).orElse(null);
        if (heat == null) {
            return ToldRange.exactly(0);
        }
        double lowMw = Math.max(0, heat.q50() - FURTHEST * (heat.q50() - heat.q01()));
        double highMw = heat.q50() + FURTHEST * (heat.q99() - heat.q50());
        if (!Double.isNaN(readMw)) {
            double movesMw = WITHIN_STEP * (heat.q95() - heat.q05());
            highMw = Math.max(lowMw, readMw) + movesMw;
            lowMw = Math.max(lowMw, readMw - movesMw);
        }
        return new ToldRange(lowMw - hub.load().heatMw(), highMw - hub.load().heatMw());
    }
}
