package io.leeway.format.network;

import io.leeway.physics.PowerFlow;
import io.leeway.system.BadInputException;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Generator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** Finds, by Newton's method around the power flow, the reactive power that holds some buses at given voltages. */
final class VoltageControl {
    private static final int MOST_BUSES = 100;
    private static final int MOST_STEPS = 20;
    private static final double TOLERANCE_PU = 1e-9;
    private static final double NUDGE_MVAR = 1e-4;

    private VoltageControl() {}

    static Map<String, Double> reactiveOutput(ElectricNetwork network, Map<String, Double> targets) {
        if (targets.size() > MOST_BUSES) {
            throw new BadInputException("there are more than the limit of " + MOST_BUSES);
        }
        var buses = List.copyOf(targets.keySet());
        var output = MatrixUtils.createRealVector(new double[buses.size()]);
        for (int step = 0; step < MOST_STEPS; step++) {
            var miss = miss(network, targets, output);
            if (miss.getLInfNorm() < TOLERANCE_PU) {
                var found = new LinkedHashMap<String, Double>();
                for (int i = 0; i < buses.size(); i++) {
                    found.put(buses.get(i), output.getEntry(i));
                }
                return found;
            }
            var slopes = MatrixUtils.createRealMatrix(buses.size(), buses.size());
            for (int i = 0; i < buses.size(); i++) {
                var nudged = output.copy();
                nudged.addToEntry(i, NUDGE_MVAR);
                slopes.setColumnVector(
                        i, miss(network, targets, nudged).subtract(miss).mapDivide(NUDGE_MVAR));
            }
            var solver = new LUDecomposition(slopes).getSolver();
            if (!solver.isNonSingular()) {
                break;
            }
            output = output.subtract(solver.solve(miss));
        }
        throw unreachable(targets);
    }

    private static RealVector miss(ElectricNetwork network, Map<String, Double> targets, RealVector output) {
        var generators = new ArrayList<>(network.generators());
        int index = 0;
        for (var bus : targets.keySet()) {
            generators.add(new Generator(bus, 0, output.getEntry(index++)));
        }
        var flow = PowerFlow.solve(new ElectricNetwork(
                network.buses(), network.grids(), network.branches(), network.loads(), generators, network.shunts()));
        if (!flow.converged()) {
            throw unreachable(targets);
        }
        var voltages = flow.buses().stream()
                .collect(Collectors.toMap(PowerFlow.BusVoltage::id, PowerFlow.BusVoltage::voltagePu));
        return MatrixUtils.createRealVector(targets.entrySet().stream()
                .mapToDouble(target -> voltages.getOrDefault(target.getKey(), 0.0) - target.getValue())
                .toArray());
    }

    private static BadInputException unreachable(Map<String, Double> targets) {
        return new BadInputException("found no reactive output that holds the voltage at bus "
                + NetworkDraft.list(targets.keySet()) + "; give them a fixed one");
    }
}
