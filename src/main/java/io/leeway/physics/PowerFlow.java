package io.leeway.physics;

import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.sweep.FlowBatch;
import io.leeway.physics.internal.sweep.Injections;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.RiskPolicy;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The exact AC power flow of one case.
 *
 * @param converged false when the feeder cannot carry the load; the other figures then mean nothing
 * @param buses and {@code branches}, which holds the closed ones, are in the network's order
 * @param lossMw lost in the branches; what the network's shunts draw is not counted
 * @param broken the ratings, bands and grid limits that it passes, the worst first
 * @param generatorsMvar what each of the network's generators feeds in, which those that regulate choose themselves
 */
public record PowerFlow(
        boolean converged,
        List<BusVoltage> buses,
        List<BranchFlow> branches,
        double importMw,
        double importMvar,
        double lossMw,
        List<BrokenLimit> broken,
        List<Double> generatorsMvar) {
    private static final double TOLERANCE_MW = 1e-10;

    /** Rounding in a transmission network's thousands of MW is above the tolerance for a feeder. */
    private static final double TOLERANCE_SHARE = 1e-11;

    public PowerFlow(
            boolean converged,
            List<BusVoltage> buses,
            List<BranchFlow> branches,
            double importMw,
            double importMvar,
            double lossMw) {
        this(converged, buses, branches, importMw, importMvar, lossMw, List.of(), List.of());
    }

    /** The amount is beyond the limit, in its own unit. */
    public record BrokenLimit(LimitKind kind, String id, double amount, String unit) {}

    public record BusVoltage(String id, double voltagePu) {}

    /** Power entering the branch at each end. */
    public record BranchFlow(String id, double fromMw, double fromMvar, double toMw, double toMvar) {}

    public static PowerFlow solve(ElectricNetwork network) {
        var batch = new FlowBatch(new Feeder(network), ControlledSites.NONE, 1);
        for (int bus = 0; bus < batch.feeder.size(); bus++) {
            batch.reactiveDemand[bus][0] = batch.feeder.load(bus).getImaginary();
            batch.demand[bus][0] = batch.feeder.load(bus).getReal();
        }
        return solve(network, batch);
    }

    private static PowerFlow solve(EnergySystem system, FeederSetting setting, double... availableMw) {
        var feeder = new Feeder(system.electricity());
        var batch = new FlowBatch(feeder, new ControlledSites(system, feeder), 1);
        new Injections(
                        system,
                        batch.feeder,
                        setting,
                        WindSamples.certain(
                                Arrays.copyOf(availableMw, system.sites().size())))
                .fill(batch, 0, 1);
        return solve(system.electricity(), batch);
    }

    private static PowerFlow solve(ElectricNetwork network, FlowBatch batch) {
        var feeder = batch.feeder;
        double sizeMw =
                Arrays.stream(batch.demand).mapToDouble(bus -> Math.abs(bus[0])).sum();
        boolean converged = batch.solve(Math.max(TOLERANCE_MW, TOLERANCE_SHARE * sizeMw));
        var buses = network.buses().stream()
                .map(bus -> new BusVoltage(
                        bus.id(), Math.sqrt(Math.max(batch.squaredVoltage[feeder.index(bus.id())][0], 0))))
                .toList();
        var branches = branchFlows(network, batch);
        var grids = IntStream.range(0, network.grids().size()).boxed().toList();
        return new PowerFlow(
                converged,
                buses,
                branches,
                grids.stream().mapToDouble(grid -> batch.active[grid][0]).sum(),
                grids.stream().mapToDouble(grid -> batch.reactive[grid][0]).sum(),
                branches.stream()
                        .mapToDouble(flow -> flow.fromMw() + flow.toMw())
                        .sum(),
                brokenLimits(batch),
                generatorsMvar(network, batch));
    }

    /** The flow with the hubs drawing their own electric loads, every converter off and no wind. */
    public static PowerFlow atLoads(EnergySystem system) {
        double[] drawMw = system.hubs().stream()
                .mapToDouble(hub -> hub.load().electricityMw())
                .toArray();
        return solve(
                system,
                FeederSetting.ofActivePower(
                        system, drawMw, new double[system.sites().size()]));
    }

    /** The flow at these setpoints when each site has this much power available, and its controllers have come to rest. */
    public static PowerFlow at(EnergySystem system, Setpoints setpoints, double... availableMw) {
        return solve(
                system.withElectricity(setpoints.withTapsSet(system.electricity())),
                FeederSetting.of(system, setpoints),
                availableMw);
    }

    public double minVoltagePu() {
        return buses.stream().mapToDouble(BusVoltage::voltagePu).min().orElseThrow();
    }

    private static List<BrokenLimit> brokenLimits(FlowBatch batch) {
        record Passed(Limit limit, double excess) {}
        return Limit.of(batch.feeder, RiskPolicy.DEFAULT).stream()
                .map(limit -> new Passed(limit, limit.gauge.excessOf(limit.gauge.measure(batch, new double[1])[0])))
                .filter(each -> each.excess() > Limit.TOLERANCE)
                .sorted(Comparator.comparingDouble(each -> -each.excess()))
                .map(each -> new BrokenLimit(
                        each.limit().kind(),
                        each.limit().id(),
                        each.excess() * each.limit().unitsPerExcess(),
                        each.limit().unit()))
                .toList();
    }

    private static List<Double> generatorsMvar(ElectricNetwork network, FlowBatch batch) {
        var outputs = new ArrayList<Double>();
        int regulating = 0;
        for (var unit : network.generators()) {
            outputs.add(unit.reactiveMvar() + (unit.regulates() ? batch.generators.moreMvar[regulating++][0] : 0));
        }
        return List.copyOf(outputs);
    }

    private static List<BranchFlow> branchFlows(ElectricNetwork network, FlowBatch batch) {
        var ends = batch.circuits;
        var flows = new HashMap<Branch, BranchFlow>();
        for (var circuit : batch.feeder.circuits()) {
            ends.compute(circuit);
            String id = circuit.branch().id();
            flows.put(
                    circuit.branch(),
                    circuit.fromParent()
                            ? new BranchFlow(
                                    id,
                                    ends.parentActive[0],
                                    ends.parentReactive[0],
                                    -ends.childActive[0],
                                    -ends.childReactive[0])
                            : new BranchFlow(
                                    id,
                                    -ends.childActive[0],
                                    -ends.childReactive[0],
                                    ends.parentActive[0],
                                    ends.parentReactive[0]));
        }
        return network.branches().stream()
                .map(flows::get)
                .filter(Objects::nonNull)
                .toList();
    }
}
