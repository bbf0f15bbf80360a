package io.leeway.dispatch.internal.plant;

import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.gas.GasSolution;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.internal.unit.Carrier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;

/** The nodes at which a step's setpoints take or supply gas, which is all that they do to the network's flow. */
final class GasInputs {
    final GasNetwork gas;
    final List<String> nodes;

    /** By node of this list: the most that its hubs can burn, the most that they can make, and how far its take can move. */
    final double[] mostBurntMw;

    final double[] mostMadeMw;
    final double[] rangeMw;

    private final EnergySystem system;

    GasInputs(EnergySystem system) {
        this.system = system;
        gas = system.gas();
        var used = new LinkedHashSet<String>();
        var toldSources = gas.sources().stream()
                .filter(source -> source.pressureBar() == null)
                .toList();
        toldSources.forEach(source -> used.add(source.node()));
        system.hubs().stream().filter(hub -> hub.gasNode() != null).forEach(hub -> used.add(hub.gasNode()));
        nodes = new ArrayList<>(used);
        mostBurntMw = new double[nodes.size()];
        mostMadeMw = new double[nodes.size()];
        for (var hub : system.hubs()) {
            int at = nodes.indexOf(hub.gasNode());
            if (at >= 0) {
                mostBurntMw[at] += hub.total(unit -> unit.mostTakenMw(Carrier.GAS));
                mostMadeMw[at] += hub.total(unit -> unit.mostGivenMw(Carrier.GAS));
            }
        }
        rangeMw = IntStream.range(0, nodes.size())
                .mapToDouble(at -> mostBurntMw[at] + mostMadeMw[at])
                .toArray();
        toldSources.forEach(source -> rangeMw[nodes.indexOf(source.node())] += source.maxMw());
    }

    double[] takenMw(Setpoints setpoints) {
        var taken = new double[nodes.size()];
        for (int index = 0; index < gas.sources().size(); index++) {
            if (gas.sources().get(index).pressureBar() == null) {
                taken[nodes.indexOf(gas.sources().get(index).node())] -=
                        setpoints.gasSources().get(index).supplyMw();
            }
        }
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            if (hub.gasNode() != null) {
                taken[nodes.indexOf(hub.gasNode())] +=
                        setpoints.hubs().get(index).gasDrawMw(hub);
            }
        }
        return taken;
    }

    /** The exact flow with this much taken on top of the network's own loads. */
    GasSolution flow(double[] takenMw) {
        var at = GasSolution.numbers(gas);
        double[] all = GasSolution.loadsMw(gas);
        for (int input = 0; input < takenMw.length; input++) {
            all[at.getOrDefault(nodes.get(input), 0)] += takenMw[input];
        }
        return new GasSolution(gas, all);
    }
}
