package io.leeway.physics;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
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
 */
public record PowerFlow(
        boolean converged,
        List<BusVoltage> buses,
        List<BranchFlow> branches,
        double importMw,
        double importMvar,
        double lossMw) {
    private static final double TOLERANCE_MW = 1e-10;

    public record BusVoltage(String id, double voltagePu) {}

    /** Power entering the branch at each end. */
    public record BranchFlow(String id, double fromMw, double fromMvar, double toMw, double toMvar) {}

    public static PowerFlow solve(ElectricNetwork network) {
        var feeder = new Feeder(network);
        var batch = new FlowBatch(feeder, 1);
        for (int bus = 0; bus < feeder.size(); bus++) {
            batch.reactiveDemand[bus][0] = feeder.load(bus).getImaginary();
            batch.demand[bus][0] = feeder.load(bus).getReal();
        }
        boolean converged = batch.solve(TOLERANCE_MW) && !batch.collapsed(0);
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
                        .sum());
    }

    /** The flow with the hubs drawing their own electric loads, every converter off and no wind. */
    public static PowerFlow atLoads(EnergySystem system) {
        var loads = new ArrayList<>(system.electricity().loads());
        system.hubs()
                .forEach(hub -> loads.add(new ElectricNetwork.Load(
                        hub.bus(), hub.load().electricityMw(), hub.load().reactiveMvar())));
        return solve(system.electricity().withLoads(loads));
    }

    /** The flow at these setpoints when each site has this much power available. */
    public static PowerFlow at(EnergySystem system, Setpoints setpoints, double... availableMw) {
        var loads = new ArrayList<>(system.electricity().loads());
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            loads.add(new ElectricNetwork.Load(
                    hub.bus(),
                    setpoints.hubs().get(index).electricityDrawMw(hub),
                    setpoints.hubs().get(index).reactiveDrawMvar(hub)));
        }
        var sites = system.sites();
        var told = setpoints.sites();
        for (int site = 0; site < availableMw.length; site++) {
            double delivered = Math.min(availableMw[site], told.get(site).limitMw());
            loads.add(new ElectricNetwork.Load(
                    sites.get(site).bus(),
                    -delivered,
                    -delivered * told.get(site).mvarPerMw()));
        }
        var grids = system.electricity().grids().stream()
                .map(grid -> new ElectricNetwork.GridConnection(
                        grid.bus(), setpoints.voltagePuOf(grid), grid.importMaxMw(), grid.exportMaxMw()));
        return solve(system.electricity().withLoads(loads).withGrids(grids.toList()));
    }

    public double minVoltagePu() {
        return buses.stream().mapToDouble(BusVoltage::voltagePu).min().orElseThrow();
    }

    private static List<BranchFlow> branchFlows(ElectricNetwork network, FlowBatch batch) {
        var ends = new CircuitFlow(batch);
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
