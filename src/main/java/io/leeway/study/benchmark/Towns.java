package io.leeway.study.benchmark;

import io.leeway.physics.GasFlow;
import io.leeway.physics.GasState;
import io.leeway.physics.PowerFlow;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import java.util.List;
import java.util.Random;

/**
 * A town's own electricity and gas networks, with made-up hubs and farms and with bands that are near enough to bind.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class Towns {
    /** How far the lowest voltage, and the lowest pressure, may fall below those at the networks' own loads. */
    private static final double ROOM_PU = 0.002;

    private static final double ROOM_BAR = 0.002;

    private Towns() {}

    public static EnergySystem equipped(ElectricNetwork electricity, GasNetwork gas, int hubs, int farms) {
        var system = Workloads.equipped(electricity, hubs, farms);
        var places = gas.loads().stream().map(GasNetwork.Load::node).distinct().toList();
        if (places.isEmpty()) {
            throw new BadInputException("the gas network has no loads to put hubs beside");
        }
        double minPu = PowerFlow.atLoads(system).minVoltagePu() - ROOM_PU;
        var buses = electricity.buses().stream()
                .map(bus -> bus.withBand(Math.max(Math.min(bus.minPu(), minPu), 0), bus.maxPu()));
        double minBar = GasFlow.atLoads(gas).state().nodes().stream()
                        .mapToDouble(GasState.Pressure::pressureBar)
                        .min()
                        .orElseThrow()
                - ROOM_BAR;
        var nodes = gas.nodes().stream()
                .map(node -> new GasNetwork.Node(node.id(), Math.max(minBar, 0), node.maxBar(), node.heightM()));
        var random = new Random(1);
        var connected = system.hubs().stream()
                .map(hub -> new Hub(
                        hub.id(), hub.bus(), places.get(random.nextInt(places.size())), hub.load(), hub.units()));
        return system.withHubs(List.of())
                .withElectricity(electricity.withBuses(buses.toList()))
                .withGas(gas.withNodes(nodes.toList()))
                .withHubs(connected.toList());
    }
}
