package io.leeway.format.network.internal.draft;

import io.leeway.physics.PowerFlow;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.Excitation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Switches off the control of an imported network's generators, and leaves each at the output that it has reached. */
final class VoltageHolders {
    private static final double SAME_VOLTAGE_PU = 1e-7;

    private VoltageHolders() {}

    /** Those at inner buses stand for a network's own behaviour rather than for a control, and go on regulating. */
    static ElectricNetwork fixed(ElectricNetwork network, Set<String> innerBuses, ImportLog log) {
        var buses = network.generators().stream()
                .filter(unit -> unit.regulates() && !innerBuses.contains(unit.bus()))
                .map(Generator::bus)
                .toList();
        if (buses.isEmpty()) {
            return network;
        }
        var regulated = PowerFlow.solve(network);
        var generators = new ArrayList<Generator>();
        var outputs = new ArrayList<String>();
        for (var unit : regulated.converged() ? network.generators() : List.<Generator>of()) {
            var range = unit.excitation();
            if (range == null || !range.regulates() || innerBuses.contains(unit.bus())) {
                generators.add(unit);
                continue;
            }
            double mvar = ImportLog.tidy(regulated.generatorsMvar().get(generators.size()));
            generators.add(new Generator(
                    unit.bus(),
                    unit.activeMw(),
                    mvar,
                    new Excitation(range.minMvar(), range.maxMvar(), range.voltagePu(), false)));
            outputs.add(String.format(Locale.ROOT, "%.4f Mvar at bus %s", mvar, unit.bus()));
        }
        var fixed = network.withGenerators(generators);
        if (!regulated.converged() || !sameVoltages(regulated, PowerFlow.solve(fixed))) {
            buses.forEach(bus ->
                    log.remark("generators left regulating, since no fixed output gives a solution, at buses", bus));
            return network;
        }
        outputs.forEach(output -> log.remark(
                "generators that hold a voltage, fixed at the reactive output that does so at the file's loads,"
                        + " or at their limit",
                output));
        return fixed;
    }

    private static boolean sameVoltages(PowerFlow first, PowerFlow second) {
        return second.converged()
                && IntStream.range(0, first.buses().size())
                        .allMatch(bus -> Math.abs(first.buses().get(bus).voltagePu()
                                        - second.buses().get(bus).voltagePu())
                                < SAME_VOLTAGE_PU);
    }
}
