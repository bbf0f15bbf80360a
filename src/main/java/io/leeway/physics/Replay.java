package io.leeway.physics;

import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.Lever;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs one step's feeder through the exact power flow for every outcome of wind, sun and demand. Safe to share between threads. */
public final class Replay {
    private static final int LANES = 256;
    private static final double TOLERANCE_MW = 2e-5;

    private final EnergySystem system;
    private final Feeder feeder;
    private final List<Limit> limits;
    private final int[] hubBus;
    private final int[] siteBus;
    private final double[] reactiveDemand;

    public Replay(EnergySystem system) {
        this.system = system;
        feeder = new Feeder(system.electricity());
        limits = Limit.of(feeder, system.risk());
        hubBus = system.hubs().stream().mapToInt(hub -> feeder.index(hub.bus())).toArray();
        siteBus = system.sites().stream()
                .mapToInt(site -> feeder.index(site.bus()))
                .toArray();
        reactiveDemand = IntStream.range(0, feeder.size())
                .mapToDouble(bus -> feeder.load(bus).getImaginary())
                .toArray();
        for (int hub = 0; hub < hubBus.length; hub++) {
            reactiveDemand[hubBus[hub]] += system.hubs().get(hub).load().reactiveMvar();
        }
    }

    /** Cost and risk of holding these setpoints whatever the wind. The cost of starting a CHP is not included. */
    public static Assessment assess(EnergySystem system, Setpoints setpoints, WindSamples wind) {
        return new Replay(system).run(setpoints, wind).assess(setpoints);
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

    public Outcomes run(Setpoints setpoints, WindSamples wind) {
        return run(FeederSetting.of(system, setpoints), wind, false);
    }

    /** Every limit, in the order of the tails of its outcomes. */
    public List<Limit> limits() {
        return limits;
    }

    /** The share of the outcomes in which the voltage collapses, so that the power flow has no solution. */
    public double collapsedShare(Setpoints setpoints, WindSamples wind) {
        var batch = batchFor(wind);
        var collapsed = new BitSet();
        solveAll(
                batch,
                FeederSetting.of(system, setpoints),
                wind,
                (first, count) -> IntStream.range(0, count)
                        .forEach(lane -> collapsed.set(first + lane, !batch.converged(lane) || batch.collapsed(lane))));
        return (double) collapsed.cardinality() / wind.count();
    }

    /**
     * Takes each hub's draw, and each site's cap, which is infinite where there is none. It is quicker without
     * {@code withFarLimits}, and limits that have much room then have no quantiles.
     */
    public Outcomes run(double[] drawMw, double[] capMw, WindSamples wind, boolean withFarLimits) {
        return run(FeederSetting.ofActivePower(system, drawMw, capMw), wind, withFarLimits);
    }

    /** For Leeway's own optimiser. */
    public Outcomes run(FeederSetting setting, WindSamples wind, boolean withFarLimits) {
        var batch = batchFor(wind);
        double anyAlpha = Objects.requireNonNullElse(system.risk().anyAlpha(), 0.0);
        var tails = limits.stream()
                .map(limit -> new Tail(limit, Math.max(limit.allowed(), anyAlpha), wind.count(), withFarLimits))
                .toList();
        var outcomes = new Outcomes(system, tails, batch, wind);
        solveAll(batch, setting, wind, (first, count) -> outcomes.record(batch, first, count));
        return outcomes;
    }

    /** Told that a batch holds the flows of {@code count} outcomes from {@code first} on. */
    private interface Solved {
        void take(int first, int count);
    }

    private FlowBatch batchFor(WindSamples wind) {
        return new FlowBatch(feeder, Math.min(LANES, wind.count()));
    }

    private void solveAll(FlowBatch batch, FeederSetting setting, WindSamples wind, Solved solved) {
        var injections = new Injections(system, feeder, hubBus, siteBus, setting, wind);
        for (int first = 0; first < wind.count(); first += batch.lanes) {
            int count = Math.min(batch.lanes, wind.count() - first);
            injections.fill(batch, first, count);
            // Whoever takes the batch asks it which lanes converged.
            batch.solve(TOLERANCE_MW);
            solved.take(first, count);
        }
    }

    /** Slopes of the power flow around these draws. */
    public Sensitivity sensitivity(double[] drawMw) {
        var levers = Stream.concat(
                IntStream.range(0, hubBus.length).mapToObj(hub -> new Lever(Lever.Kind.HUB_DRAW, hub)),
                IntStream.range(0, siteBus.length).mapToObj(site -> new Lever(Lever.Kind.SITE_POWER, site)));
        return sensitivity(
                FeederSetting.ofActivePower(system, drawMw, new double[siteBus.length]), levers.toList(), List.of());
    }

    /** For Leeway's own optimiser: slopes in these levers, where these demands err. */
    public Sensitivity sensitivity(FeederSetting setting, List<Lever> levers, List<DemandPoint> demands) {
        return new Sensitivity(
                feeder,
                levers,
                siteBus.length,
                demands,
                lanes -> new Injections(system, feeder, hubBus, siteBus, setting.uncapped(), lanes));
    }
}
