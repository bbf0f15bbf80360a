package io.leeway.dispatch.internal.plant;

import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.internal.gas.GasSolution;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.internal.Forest;
import io.leeway.system.internal.unit.Carrier;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A gas network taken as level trees of Weymouth pipes, in which gas flows from {@code from} to {@code to}. */
public final class OneWayTrees extends GasApproximation {
    private final @Nullable List<Double> exactNearMw;

    /** With the pipes' flows around which their drops are held exact, where the relaxation alone has proved not to be. */
    public OneWayTrees(@Nullable List<Double> exactNearMw) {
        this.exactNearMw = exactNearMw;
    }

    /** Whether the network is of this kind, with every node downstream of a source. */
    public static boolean describe(GasNetwork gas) {
        boolean plain = gas.valves().isEmpty()
                && gas.regulators().isEmpty()
                && gas.pipes().stream().allMatch(pipe -> pipe.bore() == null)
                && gas.compressors().stream().allMatch(unit -> unit.minRatio() == 1)
                && gas.sources().stream().allMatch(source -> source.pressureBar() == null)
                && gas.nodes().stream().map(GasNetwork.Node::heightM).distinct().count() <= 1;
        if (!plain) {
            return false;
        }
        var at = GasSolution.numbers(gas);
        var forest = new Forest(gas.nodes().stream().map(GasNetwork.Node::id).toList());
        for (var link : gas.links()) {
            if (!forest.join(at.getOrDefault(link.from(), 0), at.getOrDefault(link.to(), 0))) {
                return false;
            }
        }
        return downstream(gas, gas.sources().stream().map(GasNetwork.Source::node))
                        .size()
                == at.size();
    }

    /** Whether gas can enter anywhere but at the head of a tree, so that some pipe could carry it backwards. */
    public static boolean mayReverse(EnergySystem system) {
        var gas = system.gas();
        var outlets = gas.links().stream().map(GasNetwork.Link::to).toList();
        var fedByLinks = new HashSet<>(outlets);
        var entries = Stream.of(
                        gas.sources().stream().map(GasNetwork.Source::node),
                        gas.loads().stream().filter(load -> load.gasMw() < 0).map(GasNetwork.Load::node),
                        system.hubs().stream()
                                .filter(hub -> hub.has(unit -> unit.kind().makes(Carrier.GAS)))
                                .map(Hub::gasNode))
                .flatMap(nodes -> nodes);
        return fedByLinks.size() < outlets.size() || entries.anyMatch(fedByLinks::contains);
    }

    @Override
    GasModel addTo(StepProgram stage, List<HubModel> hubs) {
        return new RelaxedGasModel(stage, hubs, exactNearMw);
    }

    private static Set<String> downstream(GasNetwork gas, Stream<String> starts) {
        var leaving = gas.links().stream().collect(Collectors.groupingBy(GasNetwork.Link::from));
        var reached = starts.collect(Collectors.toCollection(HashSet::new));
        for (var queue = new ArrayDeque<>(reached); !queue.isEmpty(); ) {
            leaving.getOrDefault(queue.remove(), List.of()).stream()
                    .map(GasNetwork.Link::to)
                    .filter(reached::add)
                    .forEach(queue::add);
        }
        return reached;
    }
}
