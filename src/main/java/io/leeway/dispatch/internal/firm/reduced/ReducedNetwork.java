package io.leeway.dispatch.internal.firm.reduced;

import io.leeway.dispatch.HourProblem;
import io.leeway.physics.Feeder;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.LoadErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * A network with its laterals lumped into loads and its lines in series merged. The buses and branches that are kept have
 * their own names and limits, and nearly their own voltages and flows. Nothing that is published comes from it.
 */
public final class ReducedNetwork {
    /** Smaller networks, and those that would keep more of their buses, are not worth a second search. */
    private static final int LEAST_BUSES = 60;

    private static final double MOST_KEPT_SHARE = 0.6;

    private final ElectricNetwork network;
    private final Feeder feeder;
    private final Trunk trunk;
    private final BitSet nodes;

    /** By bus, as power drawn. Only loads follow an error in demand, and only shunts follow the voltage. */
    private final Complex[] loads;

    private final Complex[] constant;
    private final Complex[] shunts;
    private final List<Branch> branches = new ArrayList<>();

    /** The same step on a reduced network, unless that would save little. */
    public static Optional<HourProblem> of(HourProblem step, Feeder feeder) {
        if (feeder.size() < LEAST_BUSES) {
            return Optional.empty();
        }
        var trunk = KeptBuses.of(step, feeder);
        if (trunk.nodes().cardinality() > MOST_KEPT_SHARE * feeder.size()) {
            return Optional.empty();
        }
        var system = step.system();
        var reduced = new ReducedNetwork(system.electricity(), feeder, trunk).build();
        // The outcomes hold the errors already, and the stated ones may name buses that are gone.
        return Optional.of(new HourProblem(
                system.withLoadErrors(LoadErrors.NONE).withElectricity(reduced), step.samples(), step.before()));
    }

    private ReducedNetwork(ElectricNetwork network, Feeder feeder, Trunk trunk) {
        this.network = network;
        this.feeder = feeder;
        this.trunk = trunk;
        nodes = trunk.nodes();
        loads = new Complex[feeder.size()];
        Arrays.fill(loads, Complex.ZERO);
        constant = loads.clone();
        shunts = loads.clone();
    }

    private ElectricNetwork build() {
        network.loads().forEach(load -> add(loads, load.bus(), load.activeMw(), load.reactiveMvar()));
        network.shunts().forEach(shunt -> add(shunts, shunt.bus(), shunt.activeMw(), shunt.reactiveMvar()));
        network.generators().stream()
                .filter(unit -> !unit.regulates())
                .forEach(unit -> add(constant, unit.bus(), -unit.activeMw(), -unit.reactiveMvar()));
        feeder.circuits().forEach(this::keepOrTakeCharging);
        for (int bus = feeder.size() - 1; bus >= 0; bus--) {
            if (!trunk.holds(bus)) {
                lumpIntoParent(bus);
            }
        }
        nodes.stream()
                .filter(bus -> bus >= feeder.grids().size() && !nodes.get(parent(bus)))
                .forEach(this::mergeRunTo);
        return new ElectricNetwork(
                nodes.stream().mapToObj(feeder::bus).toList(),
                network.grids(),
                branches,
                placed(loads, ElectricNetwork.Load::new),
                Stream.concat(
                                network.generators().stream().filter(ElectricNetwork.Generator::regulates),
                                placed(constant, (bus, mw, mvar) -> new ElectricNetwork.Generator(bus, -mw, -mvar))
                                        .stream())
                        .toList(),
                placed(shunts, ElectricNetwork.Shunt::new));
    }

    private void keepOrTakeCharging(Feeder.Circuit circuit) {
        int bus = circuit.bus();
        if (bus >= feeder.size() || (nodes.get(bus) && nodes.get(parent(bus)))) {
            branches.add(circuit.branch());
        } else {
            shunts[bus] = shunts[bus].add(circuit.childShunt());
            shunts[parent(bus)] = shunts[parent(bus)].add(circuit.parentShunt());
        }
    }

    private void lumpIntoParent(int bus) {
        constant[bus] = constant[bus].add(loss(bus, drawn(bus)));
        move(bus, parent(bus), 1);
    }

    /** Each load on the way is shared between the ends so that the drop along the run stays as it was. */
    private void mergeRunTo(int end) {
        var between = new ArrayList<Integer>();
        var total = impedance(end);
        int start = parent(end);
        for (; !nodes.get(start); start = parent(start)) {
            between.add(start);
            total = total.add(impedance(start));
        }
        double length = impedance(end).abs()
                + between.stream().mapToDouble(bus -> impedance(bus).abs()).sum();
        double fromEnd = impedance(end).abs();
        var movedToEnd = Complex.ZERO;
        for (int bus : between) {
            move(bus, start, fromEnd / length);
            move(bus, end, 1 - fromEnd / length);
            movedToEnd = movedToEnd.add(drawn(bus).multiply(1 - fromEnd / length));
            fromEnd += impedance(bus).abs();
        }
        // The real flow varies along the run about the merged one, and that variation has losses of its own.
        var variation = movedToEnd.negate();
        var lost = loss(end, variation);
        for (int bus : between) {
            variation = variation.add(drawn(bus));
            lost = lost.add(loss(bus, variation));
        }
        constant[start] = constant[start].add(lost.divide(2));
        constant[end] = constant[end].add(lost.divide(2));
        var last = feeder.circuits().stream()
                .filter(circuit -> circuit.bus() == end)
                .findFirst()
                .orElseThrow();
        var ohms = total.multiply(Math.pow(feeder.bus(end).baseKv(), 2));
        branches.add(Branch.line(
                last.branch().id(),
                feeder.bus(start).id(),
                feeder.bus(end).id(),
                Math.max(0, ohms.getReal()),
                ohms.getImaginary(),
                null));
    }

    private Complex drawn(int bus) {
        return loads[bus].add(constant[bus]).add(shunts[bus]);
    }

    /** In the section that feeds a bus, at nominal voltage. */
    private Complex loss(int bus, Complex flow) {
        return impedance(bus).multiply(flow.abs() * flow.abs());
    }

    private void move(int from, int to, double share) {
        for (var powers : List.of(loads, constant, shunts)) {
            powers[to] = powers[to].add(powers[from].multiply(share));
        }
    }

    private void add(Complex[] powers, String bus, double mw, double mvar) {
        powers[feeder.index(bus)] = powers[feeder.index(bus)].add(new Complex(mw, mvar));
    }

    private int parent(int bus) {
        return feeder.section(bus).parent();
    }

    private Complex impedance(int bus) {
        return new Complex(feeder.section(bus).r(), feeder.section(bus).x());
    }

    private interface AtBus<T> {
        T of(String bus, double mw, double mvar);
    }

    private <T> List<T> placed(Complex[] powers, AtBus<T> item) {
        return nodes.stream()
                .filter(bus -> powers[bus].abs() > 0)
                .mapToObj(bus -> item.of(feeder.bus(bus).id(), powers[bus].getReal(), powers[bus].getImaginary()))
                .toList();
    }
}
