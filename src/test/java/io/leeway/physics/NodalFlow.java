package io.leeway.physics;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Rating;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldLUDecomposition;

/**
 * A second power flow that shares nothing with the product's: phasors on the bus admittance matrix, in volts and
 * siemens, by repeated solution of the nodal equations. It takes one grid connection and no zero impedance.
 */
public final class NodalFlow {
    private final ElectricNetwork network;
    private final List<String> ids;
    private final int grid;
    private final Complex[][] admittance;
    private final Complex[][] inverse;
    private Complex[] kv = new Complex[0];
    private double importMw;

    public NodalFlow(ElectricNetwork network) {
        this.network = network;
        ids = network.buses().stream().map(ElectricNetwork.Bus::id).toList();
        grid = ids.indexOf(network.grids().get(0).bus());
        admittance = new Complex[ids.size()][ids.size()];
        Arrays.stream(admittance).forEach(row -> Arrays.fill(row, Complex.ZERO));
        for (var branch : network.branches().stream().filter(Branch::closed).toList()) {
            int[] ends = {ids.indexOf(branch.from()), ids.indexOf(branch.to())};
            var twoPort = twoPort(branch);
            for (int entry = 0; entry < 4; entry++) {
                admittance[ends[entry / 2]][ends[entry % 2]] =
                        admittance[ends[entry / 2]][ends[entry % 2]].add(twoPort[entry]);
            }
        }
        for (var shunt : network.shunts()) {
            int bus = ids.indexOf(shunt.bus());
            admittance[bus][bus] = admittance[bus][bus].add(
                    new Complex(shunt.activeMw(), -shunt.reactiveMvar()).divide(base(bus) * base(bus)));
        }
        var fixedGrid = new Array2DRowFieldMatrix<>(admittance);
        IntStream.range(0, ids.size())
                .forEach(bus -> fixedGrid.setEntry(grid, bus, bus == grid ? Complex.ONE : Complex.ZERO));
        inverse = new FieldLUDecomposition<>(fixedGrid).getSolver().getInverse().getData();
    }

    /** Solves with these loads on top of the network's own. */
    public NodalFlow solve(List<ElectricNetwork.Load> extra) {
        var demand = new Complex[ids.size()];
        Arrays.fill(demand, Complex.ZERO);
        var generators = network.generators().stream()
                .map(unit -> new ElectricNetwork.Load(unit.bus(), -unit.activeMw(), -unit.reactiveMvar()));
        Stream.of(network.loads().stream(), extra.stream(), generators)
                .flatMap(loads -> loads)
                .forEach(load -> demand[ids.indexOf(load.bus())] =
                        demand[ids.indexOf(load.bus())].add(new Complex(load.activeMw(), load.reactiveMvar())));
        kv = IntStream.range(0, ids.size())
                .mapToObj(bus -> new Complex(base(bus)))
                .toArray(Complex[]::new);
        for (double change = 1; change > 1e-11; ) {
            var before = kv;
            var currents = new Complex[kv.length];
            Arrays.setAll(
                    currents,
                    bus -> bus == grid
                            ? new Complex(base(grid) * network.grids().get(0).voltagePu())
                            : demand[bus].divide(before[bus]).conjugate().negate());
            kv = Arrays.stream(inverse).map(row -> dot(row, currents)).toArray(Complex[]::new);
            change = IntStream.range(0, kv.length)
                    .mapToDouble(bus -> kv[bus].subtract(before[bus]).abs() / base(bus))
                    .max()
                    .orElseThrow();
        }
        importMw = kv[grid].multiply(dot(admittance[grid], kv).conjugate())
                .add(demand[grid])
                .getReal();
        return this;
    }

    /** Solves at these setpoints with this much wind available. */
    public NodalFlow solve(EnergySystem system, Setpoints setpoints, double... availableMw) {
        var hubs = IntStream.range(0, system.hubs().size()).mapToObj(index -> {
            var hub = system.hubs().get(index);
            return new ElectricNetwork.Load(
                    hub.bus(),
                    setpoints.hubs().get(index).electricityDrawMw(hub),
                    hub.load().reactiveMvar());
        });
        var sites = IntStream.range(0, availableMw.length)
                .mapToObj(site -> new ElectricNetwork.Load(
                        system.wind().sites().get(site).bus(),
                        -Math.min(availableMw[site], setpoints.wind().get(site).limitMw()),
                        0));
        return solve(Stream.concat(hubs, sites).toList());
    }

    public double importMw() {
        return importMw;
    }

    public double voltagePu(String bus) {
        return kv[ids.indexOf(bus)].abs() / base(ids.indexOf(bus));
    }

    /** Power entering the branch at its from end and at its to end. */
    public List<Complex> ends(Branch branch) {
        var twoPort = twoPort(branch);
        Complex[] volts = {kv[ids.indexOf(branch.from())], kv[ids.indexOf(branch.to())]};
        return IntStream.of(0, 1)
                .mapToObj(end -> volts[end].multiply(dot(Arrays.copyOfRange(twoPort, 2 * end, 2 * end + 2), volts)
                        .conjugate()))
                .toList();
    }

    /** The larger end's loading, in the unit given. */
    public double loading(Branch branch, Rating.Unit unit) {
        var ends = ends(branch);
        double toKv = base(ids.indexOf(branch.to()));
        return switch (unit) {
            case MW ->
                Math.max(Math.abs(ends.get(0).getReal()), Math.abs(ends.get(1).getReal()));
            case MVA -> Math.max(ends.get(0).abs(), ends.get(1).abs());
            case A ->
                1000
                        / Math.sqrt(3)
                        / toKv
                        * Math.max(
                                ends.get(0).abs() * branch.tap() / voltagePu(branch.from()),
                                ends.get(1).abs() / voltagePu(branch.to()));
        };
    }

    private Complex[] twoPort(Branch branch) {
        double turns = branch.tap() * base(ids.indexOf(branch.from())) / base(ids.indexOf(branch.to()));
        var series = new Complex(branch.rOhm(), branch.xOhm()).reciprocal();
        var own = series.add(new Complex(branch.gMicroS(), branch.bMicroS()).multiply(0.5e-6));
        return new Complex[] {own.divide(turns * turns), series.divide(-turns), series.divide(-turns), own};
    }

    private double base(int bus) {
        return network.buses().get(bus).baseKv();
    }

    private static Complex dot(Complex[] row, Complex[] vector) {
        var sum = Complex.ZERO;
        for (int index = 0; index < row.length; index++) {
            sum = sum.add(row[index].multiply(vector[index]));
        }
        return sum;
    }
}
