package io.leeway.operation.internal.steps;

import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.physics.Setpoints;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.WindSamples;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Stream;

/** Makes the steps of one system from its inputs and its standing schedules, as these are at the time of asking. */
public final class StepSource {
    private final EnergySystem system;
    private final FeederMap feeders;
    private final InputStore inputs;
    private final NavigableMap<Instant, HourSchedule> standing;
    private final long equipment;

    public StepSource(
            EnergySystem system, FeederMap feeders, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        this.system = system;
        this.feeders = feeders;
        this.inputs = inputs;
        this.standing = standing;
        equipment = equipmentOf(system);
    }

    /** {@code everyStep} holds the fallbacks that are not the step's own. */
    public OpenStep open(Instant start, Instant now, List<Fallback> everyStep) {
        var values = new StepValues(inputs, start, now);
        var filler = new StepFiller(system, feeders, values, StepFiller.Demand.FORECAST);
        var filled = filler.fill();
        var orders = StepOrders.of(filled, values);
        var siteOrders = StepOrders.ofSites(filled, values, filler.outage());
        return new OpenStep(
                start,
                filled,
                system.hubs(),
                filler.fedLoads(),
                Stream.concat(everyStep.stream(), values.fallbacks().stream()).toList(),
                equipment ^ values.exceptions(),
                orders,
                siteOrders,
                filler.outage(),
                StandingSetpoints.overlapping(standing, start, system.timeGrid().after(start, 1)));
    }

    /** The same as {@link OpenStep#equipment}, without the work of filling in the networks. */
    public long equipment(Instant start) {
        var values = new StepValues(inputs, start, start);
        var filler = new StepFiller(system, feeders, values, StepFiller.Demand.FORECAST);
        var filled = filler.fillPlant();
        StepOrders.of(filled, values);
        StepOrders.ofSites(filled, values, filler.outage());
        return equipment ^ values.exceptions();
    }

    public EnergySystem filled(Instant start, StepFiller.Demand demand) {
        return new StepFiller(system, feeders, new StepValues(inputs, start, start), demand).fill();
    }

    /** The one outcome of a {@linkplain StepFiller.Demand#METERED metered} step, in which the hubs follow whatever heat was read. */
    public WindSamples asMetered(Instant start, double[] sitesMw) {
        var values = new StepValues(inputs, start, start);
        return WindSamples.certain(sitesMw)
                .withDemands(system.hubs().stream()
                        .map(hub -> DemandPoint.heatOf(hub.id()))
                        .filter(point -> values.metered(point) != null)
                        .map(point -> new WindSamples.DemandError(point, new double[1]))
                        .toList());
    }

    /** These setpoints with each cap no higher than it is ordered to be. */
    public Setpoints underOrders(Instant start, Setpoints told) {
        var values = new StepValues(inputs, start, start);
        return told.withSites(told.sites().stream()
                .map(site -> site.withLimitMw(Math.min(
                        site.limitMw(), values.limit(FedQuantity.SITE_ORDER.at(site.id()), Double.POSITIVE_INFINITY))))
                .toList());
    }

    public Carryover into(Instant start, Instant now) {
        return Carryover.into(start, now, system, inputs, standing);
    }

    /** All that decides which setpoints are possible, as against what they must supply and what they cost. */
    private static long equipmentOf(EnergySystem system) {
        var digest = new Digest()
                .addValue(system.risk())
                .addValue(system.supervision().advisory())
                .addValue(system.controllers())
                .addValue(system.electricity().withLoads(List.of()))
                .addValue(system.gas().withLoads(List.of()));
        system.hubs().forEach(hub -> digest.addValue(hub.withLoad(new Hub.Load(0, 0, 0))));
        system.sites()
                .forEach(site -> digest.addValue(
                        List.of(site.id(), site.bus(), site.ratedMw(), site.curtailable(), site.minPowerFactor())));
        return digest.value();
    }
}
