package io.leeway.operation.internal.supervision;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.operation.internal.steps.StepFiller;
import io.leeway.operation.internal.steps.StepSource;
import io.leeway.operation.internal.steps.ToldHeat;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Limit;
import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.physics.Tariff;
import io.leeway.system.BadInputException;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.Supervision;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.uncertainty.internal.sources.Uncertainties;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Replays a step that has ended on its readings, through the exact power flow: as the plant ran, and as it was told to. */
public final class MeteredReplay {
    /** Of all the power that was metered, what the meters' errors and the network's model may leave unexplained. */
    private static final double UNEXPLAINED = 0.05;

    /** The same of demand that has no meter. */
    private static final double UNMETERED = 0.3;

    /** Setpoints that stood for this share of a step are those under which its means were read. */
    private static final double NEARLY_ALL = 0.9;

    private final Evidence evidence;
    private final EnergySystem system;
    private final StepSource source;
    private final List<DemandPoint> meters;

    /**
     * One part of a step, had it lasted for all of it.
     *
     * @param cost without starts and the peak charge
     * @param excesses of the limits that are broken, each as a share of the limit or in p.u.
     * @param collapsed whether the power flow has no solution
     * @param heatMwh that the converters made
     */
    public record Flow(double cost, Map<LimitRisk, Double> excesses, boolean collapsed, double heatMwh) {}

    /** The time for which one revision stood, as a share of its step. */
    public record Part(double share, Flow real, Flow told) {}

    /** By which the metered import of one connection is above that of the replay. */
    record Gap(String grid, Instant start, double mw, double toleranceMw) {}

    MeteredReplay(Evidence evidence, StepSource source) {
        this.evidence = evidence;
        this.source = source;
        system = evidence.system();
        meters = Uncertainties.meteredPoints(system, evidence.inputs().history().keys());
    }

    /** Whether the system still has the steps, the sites and the hubs that it was planned for. */
    public boolean fits(HourSchedule step) {
        var told = step.plan().setpoints();
        return step.end().equals(system.timeGrid().after(step.start(), 1))
                && system.sites().stream().map(Site::id).toList().equals(MeteredPlant.ids(told.sites()))
                && system.hubs().stream()
                        .map(Hub::id)
                        .toList()
                        .equals(told.hubs().stream().map(HubSetpoint::id).toList());
    }

    /** Whether it {@linkplain #fits fits}, every site has a reading of it, and something has even where there is no site. */
    public boolean possible(HourSchedule step) {
        var plant = new MeteredPlant(evidence, step);
        return fits(step)
                && system.sites().stream().allMatch(plant::metered)
                && (!system.sites().isEmpty()
                        || demandMetered(step.start())
                        || system.electricity().grids().stream()
                                .anyMatch(grid -> importMw(grid.bus(), step).isPresent())
                        || system.hubs().stream()
                                .anyMatch(hub -> hub.has(unit ->
                                        plant.inputMw(hub, unit, step.start()).isPresent())));
    }

    public boolean awaitsMeter(Instant start) {
        return meters.stream()
                .anyMatch(meter -> Double.isNaN(
                        evidence.inputs().believed(meter.historyKey(), start).observedMw()));
    }

    public boolean demandMetered(Instant start) {
        return !meters.isEmpty() && !awaitsMeter(start);
    }

    private OptionalDouble importMw(String grid, HourSchedule step) {
        var read =
                evidence.inputs().believed(FedQuantity.OBSERVED_IMPORT.at(grid)).between(step.start(), step.end());
        var mean =
                evidence.inputs().believed(FedQuantity.OBSERVED_IMPORT.at(grid)).mean(step.start(), step.end());
        // The mean of several steps says nothing of one of them.
        return mean == null
                        || mean.covered() < 1
                        || read.stream()
                                .anyMatch(each -> each.issued().minutes()
                                        > system.timeGrid().stepMinutes())
                ? OptionalDouble.empty()
                : OptionalDouble.of(mean.value());
    }

    /** What the metered starts of a step cost. Empty unless every unit that costs or makes anything has a reading of it. */
    public OptionalDouble meteredStartCost(HourSchedule step) {
        var plant = new MeteredPlant(evidence, step);
        double cost = 0;
        for (var hub : system.hubs()) {
            for (var unit : hub.units()) {
                var read = plant.inputMw(hub, unit, step.start());
                if (read.isEmpty() && unit.input() != Carrier.HEAT) {
                    return OptionalDouble.empty();
                }
                boolean starts = read.orElse(0) > 0
                        && plant.inputMw(hub, unit, system.timeGrid().after(step.start(), -1))
                                        .orElse(1)
                                == 0;
                cost += starts && unit instanceof Converter converter
                        ? converter.running().startCost()
                        : 0;
            }
        }
        return OptionalDouble.of(cost);
    }

    /** Of the connections that are metered; none where the step cannot be replayed, or its readings leave the plant unknown. */
    List<Gap> gaps(HourSchedule step) {
        if (!possible(step) || (step.advisory() && meteredStartCost(step).isEmpty())) {
            return List.of();
        }
        try {
            return new Run(step).gaps;
        } catch (BadInputException unusable) {
            // The inputs of a step that has ended must not keep later ones from being planned.
            return List.of();
        }
    }

    /** The step must be {@linkplain #possible possible}. */
    public List<Part> parts(HourSchedule step) {
        var run = new Run(step);
        return IntStream.range(0, run.real.size()).mapToObj(run::part).toList();
    }

    private final class Run {
        final HourSchedule step;
        final MeteredPlant plant;
        final EnergySystem metered;
        final Replay replay;
        final List<Outcomes> real;
        final List<Gap> gaps = new ArrayList<>();

        Run(HourSchedule step) {
            this.step = step;
            plant = new MeteredPlant(evidence, step);
            metered = source.filled(step.start(), StepFiller.Demand.METERED);
            replay = new Replay(metered);
            var followedAsRead = withoutMeteredFollowers();
            var asLeft = followedAsRead.equals(metered) ? replay : new Replay(followedAsRead);
            // Readings show what was trimmed. But a mean over several setpoints does not show when, so then the
            // controllers say.
            var asRead = metered.controllers().isEmpty()
                    ? asLeft
                    : new Replay(
                            followedAsRead.withControllers(metered.controllers().withoutTrimming()));
            real = plant.parts().stream()
                    .map(part -> (plant.shareOf(part) >= NEARLY_ALL ? asRead : asLeft)
                            .run(plant.real(part), source.asMetered(step.start(), plant.powerMw(part))))
                    .toList();
            var grids = metered.electricity().grids();
            for (int index = 0; index < grids.size(); index++) {
                var bus = grids.get(index).bus();
                int grid = index;
                importMw(bus, step)
                        .ifPresent(readMw -> gaps.add(new Gap(
                                bus,
                                step.start(),
                                readMw
                                        - IntStream.range(0, real.size())
                                                .mapToDouble(part -> plant.shareOf(
                                                                plant.parts().get(part))
                                                        * real.get(part).importMw(grid)[0])
                                                .sum(),
                                toleranceMw())));
            }
        }

        /** What a metered unit did to follow the heat is in its reading already. */
        private EnergySystem withoutMeteredFollowers() {
            return metered.withHubs(metered.hubs().stream()
                    .map(hub -> !read(DemandPoint.Place.HEAT, hub.id())
                            ? hub
                            : hub.withFollows(hub.followers().stream()
                                    .filter(unit -> plant.inputMw(hub, unit, step.start())
                                            .isEmpty())
                                    .map(Unit::id)
                                    .toList()))
                    .toList());
        }

        private double toleranceMw() {
            var last = plant.parts().get(plant.parts().size() - 1);
            var hubs = plant.real(last).hubs();
            double demandMw = metered.electricity().loads().stream()
                    .mapToDouble(load -> Math.abs(load.activeMw()))
                    .sum();
            double hubsMw = IntStream.range(0, hubs.size())
                    .mapToDouble(hub -> Math.abs(metered.hubs().get(hub).load().electricityMw())
                            + metered.hubs()
                                    .get(hub)
                                    .total(unit -> Math.abs(unit.netMw(
                                            Carrier.ELECTRICITY, hubs.get(hub).of(unit.id())))))
                    .sum();
            return UNEXPLAINED
                            * (demandMw
                                    + hubsMw
                                    + Arrays.stream(plant.powerMw(last)).sum())
                    + UNMETERED * unmeteredMw();
        }

        private double unmeteredMw() {
            var feeders = new FeederMap(metered.electricity());
            return metered.electricity().loads().stream()
                            .filter(load -> !read(DemandPoint.Place.BUS, load.bus())
                                    && !read(DemandPoint.Place.FEEDER, feeders.of(load.bus())))
                            .mapToDouble(load -> Math.abs(load.activeMw()))
                            .sum()
                    + metered.hubs().stream()
                            .filter(hub -> !read(DemandPoint.Place.HUB, hub.id()))
                            .mapToDouble(hub -> Math.abs(hub.load().electricityMw()))
                            .sum()
                    + ToldHeat.of(step).keySet().stream()
                            .mapToDouble(this::unmeteredFollowingMw)
                            .sum();
        }

        /** The electricity that goes with a hub's heat, where neither that nor the units that follow it have a meter. */
        private double unmeteredFollowingMw(String id) {
            return metered.hubs().stream()
                    .filter(hub -> hub.id().equals(id) && !read(DemandPoint.Place.HEAT, id))
                    .flatMapToDouble(hub -> hub.followers().stream()
                            .filter(unit ->
                                    plant.inputMw(hub, unit, step.start()).isEmpty() && unit.mostMw() > 0)
                            .mapToDouble(unit -> Math.min(1, hub.load().heatMw() / unit.mostGivenMw(Carrier.HEAT))
                                    * (unit.mostTakenMw(Carrier.ELECTRICITY) + unit.mostGivenMw(Carrier.ELECTRICITY))))
                    .max()
                    .orElse(0);
        }

        /** By how much, in MW, readings may seem to pass a limit that held: one that a limiter keeps, or a balance of several meters. */
        private double doubtMw(LimitKind kind, String id) {
            if (kind == LimitKind.HEAT_SHORT || kind == LimitKind.HEAT_SURPLUS) {
                return metered.hubs().stream()
                        .filter(hub -> hub.id().equals(id))
                        .mapToDouble(hub -> UNEXPLAINED * hub.load().heatMw())
                        .sum();
            }
            return metered.controllers().limiters().stream()
                    .filter(limiter -> limiter.inService() && limiter.holdShare() <= 1 && kind.measuredBy(limiter, id))
                    .mapToDouble(limiter -> UNMETERED * unmeteredMw()
                            + Supervision.USUAL.capToleranceShare()
                                    * metered.sites().stream()
                                            .filter(site -> limiter.sites().contains(site.id()))
                                            .mapToDouble(Site::ratedMw)
                                            .sum())
                    .max()
                    .orElse(0);
        }

        private boolean read(DemandPoint.Place place, String id) {
            var point = DemandPoint.active(place, id);
            return meters.contains(point)
                    && !Double.isNaN(evidence.inputs()
                            .believed(point.historyKey(), step.start())
                            .observedMw());
        }

        /**
         * As much of a gap as unmetered demand can explain would have been there whatever the plant did. Advice is compared with
         * the metered plant on the same demand, so all of it counts there.
         */
        Part part(int index) {
            var part = plant.parts().get(index);
            var told = plant.told(part);
            double mostMw = step.advisory()
                    ? meteredStartCost(step).isPresent() ? Double.POSITIVE_INFINITY : 0
                    : UNMETERED * unmeteredMw();
            return new Part(
                    plant.shareOf(part),
                    flow(real.get(index), plant.real(part), told, Double.POSITIVE_INFINITY),
                    flow(replay.run(told, source.asMetered(step.start(), plant.powerMw(part))), told, told, mostMw));
        }

        /** With each connection's import moved towards its meter, by at most so much. */
        private Flow flow(Outcomes outcomes, Setpoints ran, Setpoints told, double mostMw) {
            var assessment = outcomes.assess(ran);
            var tariff = Tariff.of(metered);
            var importsMw = new HashMap<String, Double>();
            double perHour = 0;
            for (var gap : gaps) {
                double replayedMw = outcomes.importMw(metered.electricity().grids().stream()
                        .map(ElectricNetwork.GridConnection::bus)
                        .toList()
                        .indexOf(gap.grid))[0];
                double importMw = replayedMw + Math.max(-mostMw, Math.min(mostMw, gap.mw));
                importsMw.put(gap.grid, importMw);
                perHour += tariff.tradeCost(importMw) - tariff.tradeCost(replayedMw);
            }
            double heatMw = outcomes.setting()
                    .following()
                    .mean(move -> move.unit().kind().makes(Carrier.HEAT) ? 1 : 0);
            for (int index = 0; index < metered.hubs().size(); index++) {
                var hub = metered.hubs().get(index);
                var own = ran.hubs().get(index);
                // The gas sources were told what to supply for the setpoints, and must have supplied what was burnt.
                perHour += hub.gasNode() == null
                        ? 0
                        : tariff.gasPrice()
                                * (own.gasDrawMw(hub) - told.hubs().get(index).gasDrawMw(hub));
                heatMw += hub.total(unit -> unit.madeMw(Carrier.HEAT, own.of(unit.id())));
            }
            double hours = metered.timeGrid().hours();
            return new Flow(
                    assessment.expected().cost() + hours * perHour,
                    excesses(outcomes, importsMw),
                    outcomes.unsolvedCount() > 0,
                    hours * heatMw);
        }

        @SuppressWarnings("deprecation")
        private Map<LimitRisk, Double> excesses(Outcomes outcomes, Map<String, Double> importsMw) {
            var excesses = new LinkedHashMap<LimitRisk, Double>();
            for (var tail : outcomes.tails()) {
                var limit = tail.limit();
                var importMw = limit.kind() == LimitKind.IMPORT || limit.kind() == LimitKind.EXPORT
                        ? importsMw.get(limit.id())
                        : null;
                double excess = importMw != null
                        ? limit.excessOf(limit.kind() == LimitKind.IMPORT ? importMw : -importMw)
                        : tail.brokenCount() > 0 ? tail.excessAt(0) : 0;
                if (excess > Limit.TOLERANCE && excess * limit.mwPerExcess() > doubtMw(limit.kind(), limit.id())) {
                    excesses.put(new LimitRisk(limit.kind(), limit.id(), 1, limit.allowed(), 0, limit.unit()), excess);
                }
            }
            return excesses;
        }
    }
}
