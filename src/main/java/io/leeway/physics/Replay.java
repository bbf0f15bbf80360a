package io.leeway.physics;

import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.Following;
import io.leeway.physics.internal.HeatErrors;
import io.leeway.physics.internal.Lever;
import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.risk.HeatGauge;
import io.leeway.physics.internal.sweep.BatchRelay;
import io.leeway.physics.internal.sweep.FlowBatch;
import io.leeway.physics.internal.sweep.Injections;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs one step's feeder through the exact power flow for every outcome of wind, sun and demand. Safe to share between threads. */
public final class Replay {
    private static final int LANES = 256;
    private static final double TOLERANCE_MW = 2e-5;

    /** While exploring, as a share of all the system's power. The last sweep's own error is some twenty times less. */
    private static final double EXPLORING_TOLERANCE = 2e-4;

    /** Below this many buses times outcomes, a second thread costs more than it saves. */
    private static final int WORTH_SHARING = 400_000;

    private final Queue<FlowBatch> spare = new ConcurrentLinkedQueue<>();
    private final double exploringToleranceMw;
    private final EnergySystem system;
    private final Feeder feeder;
    private final List<Limit> limits;
    private final ControlledSites controlled;

    /** By the hubs whose heat errs. */
    private final Map<Set<String>, List<Limit>> withHeat = new ConcurrentHashMap<>();

    private final Map<WindSamples, Map<String, HeatErrors>> heatErrors =
            Collections.synchronizedMap(new WeakHashMap<>());
    private final int[] hubBus;
    private final int[] siteBus;
    private final double[] reactiveDemand;

    public Replay(EnergySystem system) {
        this.system = system;
        feeder = new Feeder(system.electricity());
        var sites = new ControlledSites(system, feeder);
        controlled = sites;
        limits = Limit.of(feeder, system.risk()).stream()
                .map(limit -> limit.keptBy(sites.limiters))
                .toList();
        hubBus = system.hubs().stream().mapToInt(hub -> feeder.index(hub.bus())).toArray();
        siteBus = system.sites().stream()
                .mapToInt(site -> feeder.index(site.bus()))
                .toArray();
        exploringToleranceMw = Math.max(
                TOLERANCE_MW,
                EXPLORING_TOLERANCE
                        * (system.sites().stream()
                                        .mapToDouble(Site::ratedMw)
                                        .max()
                                        .orElse(0)
                                + IntStream.range(0, feeder.size())
                                        .mapToDouble(bus -> feeder.load(bus).abs())
                                        .sum()));
        reactiveDemand = IntStream.range(0, feeder.size())
                .mapToDouble(bus -> feeder.load(bus).getImaginary())
                .toArray();
        for (int hub = 0; hub < hubBus.length; hub++) {
            reactiveDemand[hubBus[hub]] += system.hubs().get(hub).load().reactiveMvar();
        }
    }

    /** Cost and risk of holding these setpoints whatever the wind. The cost of starting a CHP is not included. */
    public static Assessment assess(EnergySystem system, Setpoints setpoints, WindSamples samples) {
        return new Replay(system).run(setpoints, samples).assess(setpoints);
    }

    public Feeder feeder() {
        return feeder;
    }

    /** The bus of each hub, and then of each site. */
    public int[] controlBuses() {
        return IntStream.concat(Arrays.stream(hubBus), Arrays.stream(siteBus)).toArray();
    }

    /** For each bus, the hubs and sites at it or further from the grid, numbered as in {@link #controlBuses}. */
    public BitSet[] controlsBelow() {
        var below = new BitSet[feeder.size()];
        Arrays.setAll(below, bus -> new BitSet());
        int[] buses = controlBuses();
        for (int control = 0; control < buses.length; control++) {
            below[buses[control]].set(control);
        }
        for (int bus = feeder.size() - 1; bus >= feeder.grids().size(); bus--) {
            below[feeder.section(bus).parent()].or(below[bus]);
        }
        return below;
    }

    public double reactiveDemandMvar(int bus) {
        return reactiveDemand[bus];
    }

    /** For Leeway's own use: how the hubs follow their heat, with the stores beginning at these levels or else at the system's. */
    public Following following(Setpoints setpoints, WindSamples samples, Map<HubUnit, Double> levelsMwh) {
        return Following.of(system, setpoints, heatErrors(samples), levelsMwh);
    }

    /** For Leeway's own use: by hub. */
    public Map<String, HeatErrors> heatErrors(WindSamples samples) {
        return heatErrors.computeIfAbsent(samples, same -> HeatErrors.of(system, samples));
    }

    /** For Leeway's own use. A search may begin from setpoints that supply no gas, and that then have no pressures. */
    public FeederSetting setting(Setpoints setpoints, Following following) {
        boolean supplied =
                !following.hubs().isEmpty() && !setpoints.gasSources().isEmpty();
        return FeederSetting.of(system, setpoints)
                .withFollowing(
                        supplied ? following.inGasNetwork(system, GasFlow.takenMw(system, setpoints)) : following);
    }

    public Outcomes run(Setpoints setpoints, WindSamples samples) {
        return run(setpoints, samples, Map.of());
    }

    /** For Leeway's own use: with stores that begin the step at these levels. */
    public Outcomes run(Setpoints setpoints, WindSamples samples, Map<HubUnit, Double> levelsMwh) {
        var setting = setting(setpoints, following(setpoints, samples, levelsMwh));
        var sites = system.sites();
        // A site without supply has no rating in that step, and delivers nothing whatever it was told.
        Arrays.setAll(setting.capMw(), site -> sites.get(site).ratedMw() == 0 ? 0 : setting.capMw()[site]);
        return run(setting, samples, false, Runnable::run);
    }

    /** Every limit of the feeder, in the order of the tails of its outcomes. */
    public List<Limit> limits() {
        return limits;
    }

    /** The same, and then those that the errors in heat among these outcomes bring. */
    public List<Limit> limits(WindSamples samples) {
        return withHeat.computeIfAbsent(
                Set.copyOf(heatErrors(samples).keySet()),
                erring -> Stream.concat(
                                limits.stream(),
                                Limit.ofHeat(
                                        system,
                                        system.hubs().stream()
                                                .filter(hub -> erring.contains(hub.id()))
                                                .toList())
                                        .stream())
                        .toList());
    }

    /** The share of the outcomes in which the voltage collapses, so that the power flow has no solution. */
    public double collapsedShare(Setpoints setpoints, WindSamples samples) {
        var collapsed = new BitSet();
        relay(
                        setting(setpoints, following(setpoints, samples, Map.of())),
                        samples,
                        TOLERANCE_MW,
                        (solved, first, count) -> IntStream.range(0, count)
                                .forEach(lane ->
                                        collapsed.set(first + lane, !solved.converged(lane) && !solved.restless(lane))))
                .run();
        return (double) collapsed.cardinality() / samples.count();
    }

    /**
     * Takes each hub's draw, and each site's cap, which is infinite where there is none. It is quicker without
     * {@code withFarLimits}, and limits that have much room then have no quantiles.
     */
    public Outcomes run(double[] drawMw, double[] capMw, WindSamples samples, boolean withFarLimits) {
        var setting = FeederSetting.ofActivePower(system, drawMw, capMw);
        var outcomes = empty(setting, samples, withFarLimits, false);
        relay(setting, samples, TOLERANCE_MW, outcomes::record).run();
        return outcomes;
    }

    /**
     * For Leeway's own optimiser. While it is {@code exploring}, the flow is less exact and far limits are only estimated.
     *
     * @param shared runs its argument on one or more threads at once, and waits for them
     */
    public Outcomes run(FeederSetting setting, WindSamples samples, boolean exploring, Consumer<Runnable> shared) {
        for (boolean mayGuess = true; ; mayGuess = false) {
            var outcomes = empty(setting, samples, exploring, mayGuess);
            var relay = relay(setting, samples, exploring ? exploringToleranceMw : TOLERANCE_MW, outcomes::record);
            if ((long) feeder.size() * samples.count() < WORTH_SHARING) {
                relay.run();
            } else {
                shared.accept(relay);
            }
            if (outcomes.tails().stream().allMatch(Tail::keptEnough)) {
                return outcomes;
            }
        }
    }

    private Outcomes empty(FeederSetting setting, WindSamples samples, boolean withFarLimits, boolean mayGuess) {
        double anyAlpha = Objects.requireNonNullElse(system.risk().anyAlpha(), 0.0);
        var tails = (setting.following().hubs().isEmpty() ? limits : limits(samples))
                .stream()
                        .map(limit -> new Tail(
                                limit,
                                Math.max(limit.allowed(), anyAlpha),
                                samples.count(),
                                withFarLimits && !(limit.gauge instanceof HeatGauge),
                                mayGuess));
        return new Outcomes(
                this, system, tails.toList(), Math.min(LANES, samples.count()), samples, setting, controlled);
    }

    private BatchRelay relay(
            FeederSetting setting, WindSamples samples, double toleranceMw, BatchRelay.Receiver receiver) {
        int lanes = Math.min(LANES, samples.count());
        return new BatchRelay(
                () -> new FlowBatch(feeder, controlled, lanes),
                lanes,
                lanes == LANES ? spare : new ConcurrentLinkedQueue<>(),
                new Injections(system, feeder, setting, samples),
                samples.count(),
                toleranceMw,
                receiver);
    }

    /** Slopes of the power flow around these draws. */
    public Sensitivity sensitivity(double[] drawMw) {
        var levers = Stream.concat(
                IntStream.range(0, hubBus.length).mapToObj(hub -> new Lever(Lever.Kind.HUB_DRAW, hub)),
                IntStream.range(0, siteBus.length).mapToObj(site -> new Lever(Lever.Kind.SITE_POWER, site)));
        return sensitivity(
                FeederSetting.ofActivePower(system, drawMw, new double[siteBus.length]), levers.toList(), List.of());
    }

    /** For Leeway's own optimiser: slopes in these levers, where these electric demands err. */
    public Sensitivity sensitivity(FeederSetting setting, List<Lever> levers, List<DemandPoint> demands) {
        return new Sensitivity(
                new FlowBatch(feeder, controlled, levers.size() + 1),
                levers,
                siteBus.length,
                demands,
                lanes -> new Injections(system, feeder, setting.uncapped(), lanes));
    }
}
