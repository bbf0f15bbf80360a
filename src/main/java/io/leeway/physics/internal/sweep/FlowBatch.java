package io.leeway.physics.internal.sweep;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.response.MovingTap;
import io.leeway.physics.internal.response.RegulatingGenerators;
import io.leeway.physics.internal.response.Response;
import io.leeway.physics.internal.response.SiteControllers;
import io.leeway.physics.internal.response.VoltageDependentLoad;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The exact AC power flow of a feeder for several cases at once, one in each lane, by backward and forward sweeps over
 * the branch-flow equations. Between the two, {@link BackboneFlow} solves whatever loops and moving taps there are. Each
 * inner loop runs along the lanes and is kept short, so that the JIT vectorises it.
 */
public final class FlowBatch extends LaneFlows {

    /** The transformers whose taps move, in the network's order, each with its own inputs by lane. */
    public final List<MovingTap> taps;

    public final RegulatingGenerators generators;

    public final SiteControllers controllers;
    public final HeatLanes heat;

    /** Reads the branches, once it is solved. */
    public final CircuitFlow circuits;

    final Map<Integer, VoltageDependentLoad> dependentLoads = new TreeMap<>();

    private final List<PartFlow> parts;
    private final double[] change;
    private final double[] lowestSquaredVoltage;
    private double toleranceMw;

    public FlowBatch(Feeder feeder, ControlledSites controlled, int lanes) {
        super(feeder, lanes);
        change = new double[lanes];
        lowestSquaredVoltage = new double[lanes];

        for (int bus = 0; bus < feeder.size(); bus++) {
            var model = feeder.bus(bus).loadModel();
            if (model != null) {
                dependentLoads.put(bus, new VoltageDependentLoad(feeder, bus, model, lanes));
            }
        }
        taps = feeder.circuits().stream()
                .filter(circuit -> circuit.branch().tapsMove())
                .map(circuit -> new MovingTap(feeder, circuit, lanes))
                .sorted(Comparator.comparingInt(tap -> tap.branch))
                .toList();
        generators = new RegulatingGenerators(feeder, lanes);
        circuits = new CircuitFlow(this, taps);
        controllers =
                new SiteControllers(controlled, feeder, lanes, limiter -> new LimiterMeter(this, circuits, limiter));
        heat = new HeatLanes(lanes);
        parts = parts(Stream.of(
                        dependentLoads.values(),
                        taps,
                        controlled.isEmpty() ? List.of(generators) : List.of(generators, controllers))
                .<Response>flatMap(Collection::stream)
                .toList());
    }

    private List<PartFlow> parts(List<Response> responses) {
        var measured = controllers.controlled.limiters.stream()
                .mapToInt(limiter -> feeder.wiring().busAt(limiter.end()));
        var special = Stream.of(
                        Arrays.stream(feeder.backbone().buses),
                        responses.stream().flatMapToInt(Response::buses),
                        measured)
                .flatMapToInt(buses -> buses)
                .mapToObj(feeder::firstGridOf)
                .collect(Collectors.toSet());
        var byPart = new TreeMap<Integer, IntStream.Builder>();
        for (int bus = 0; bus < feeder.size(); bus++) {
            int grid = feeder.firstGridOf(bus);
            byPart.computeIfAbsent(special.contains(grid) ? -1 : grid, part -> IntStream.builder())
                    .add(bus);
        }
        return byPart.entrySet().stream()
                .map(part -> new PartFlow(
                        this, part.getValue().build().toArray(), part.getKey() >= 0 ? List.of() : responses))
                .toList();
    }

    /** Sweeps until no grid import moves by more than the tolerance, and says whether that is a solution. */
    public boolean solve(double toleranceMw) {
        this.toleranceMw = toleranceMw;
        Arrays.fill(change, 0);
        Arrays.fill(lowestSquaredVoltage, Double.POSITIVE_INFINITY);
        for (var part : parts) {
            part.solve(toleranceMw);
            Lanes.raiseTo(change, part.change);
            Lanes.lowerTo(lowestSquaredVoltage, part.lowestSquaredVoltage);
        }
        boolean converged = true;
        for (int lane = 0; lane < lanes; lane++) {
            converged &= converged(lane);
        }
        return converged;
    }

    /** Gives every lane the same demand. */
    void setDemand(double[] demandMw, double[] demandMvar) {
        for (int bus = 0; bus < demand.length; bus++) {
            Arrays.fill(demand[bus], demandMw[bus]);
            Arrays.fill(reactiveDemand[bus], demandMvar[bus]);
        }
        dependentLoads.values().forEach(VoltageDependentLoad::reset);
    }

    /** After {@link #setDemand}, makes a bus's own loads larger by these shares of themselves, by lane. */
    void raiseLoads(int bus, double[] activeShare, double[] reactiveShare) {
        Lanes.addScaled(demand[bus], feeder.wiring().consumption().get(bus).getReal(), activeShare);
        Lanes.addScaled(
                reactiveDemand[bus], feeder.wiring().consumption().get(bus).getImaginary(), reactiveShare);
        var dependent = dependentLoads.get(bus);
        if (dependent != null) {
            dependent.raise(activeShare, reactiveShare);
        }
    }

    /** Counts demand that was added at a bus among its own loads. Without reactive power, it has their power factor. */
    void followVoltage(int bus, double[] addedMw, double @Nullable [] addedMvar) {
        Objects.requireNonNull(dependentLoads.get(bus)).add(addedMw, addedMvar);
    }

    /** Whether a lane's sweeps had come to rest at a solution when the last solve ended. */
    public boolean converged(int lane) {
        return change[lane] <= toleranceMw && !collapsed(lane);
    }

    /** Whether the flow of a lane has a solution wherever its sites stand, but their controllers were still moving them. */
    public boolean restless(int lane) {
        return !converged(lane)
                && Double.isFinite(change[lane])
                && !collapsed(lane)
                && controllers.moving(lane, toleranceMw);
    }

    /** Of the last solve. */
    public double toleranceMw() {
        return toleranceMw;
    }

    /** What is lost in each lane, in the branches and in shunts. */
    public void losses(double[] result) {
        Arrays.fill(result, 0);
        for (int bus = 0; bus < feeder.size(); bus++) {
            Lanes.addScaled(result, -1, demand[bus]);
        }
        for (int grid = 0; grid < gridVoltage.length; grid++) {
            Lanes.addScaled(result, 1, active[grid]);
        }
        dependentLoads.values().forEach(load -> Lanes.addScaled(result, -1, load.moreMw));
        for (int site = 0; site < controllers.sites.offeredMw.length; site++) {
            Lanes.addWithScaled(result, controllers.sites.deliveredMw[site], -1, controllers.sites.offeredMw[site]);
        }
    }

    boolean collapsed(int lane) {
        return !(lowestSquaredVoltage[lane] >= LEAST_SQUARED_VOLTAGE);
    }
}
