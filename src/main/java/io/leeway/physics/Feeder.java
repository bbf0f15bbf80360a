package io.leeway.physics;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Rating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;

/**
 * An electricity network as trees in per unit on 1 MVA, so that powers are in MW. Buses are numbered so that a parent
 * comes before its children, and the grid connections' buses come first, in the network's order.
 */
public final class Feeder {
    /** Stands in for a zero impedance, so that parallel branches can be combined through their admittances. */
    private static final double LEAST_IMPEDANCE = 1e-12;

    private final ElectricNetwork network;
    private final Map<String, ElectricNetwork.Bus> busById = new HashMap<>();
    private final Map<String, Integer> indexById = new HashMap<>();
    private final List<ElectricNetwork.Bus> buses = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private final List<Circuit> circuits = new ArrayList<>();
    private final Complex[] load;
    private final Complex[] consumption;
    private final Complex[] shunt;

    /** What feeds a bus: its voltage is {@code turns} times its parent's, less the drop over {@code r + jx}. */
    public record Section(int parent, double turns, double r, double x) {}

    /**
     * One closed branch of the section that feeds {@code bus}. Of the power S that the section delivers at squared
     * voltage v, it carries {@code share * S + circulating * v}.
     */
    public record Circuit(
            Branch branch,
            int bus,
            boolean fromParent,
            Complex impedance,
            Complex share,
            Complex circulating,
            Complex parentShunt,
            Complex childShunt) {}

    public Feeder(ElectricNetwork network) {
        this.network = network;
        network.buses().forEach(bus -> busById.put(bus.id(), bus));
        load = new Complex[busById.size()];
        shunt = new Complex[busById.size()];
        Arrays.fill(load, Complex.ZERO);
        Arrays.fill(shunt, Complex.ZERO);
        growTrees();
        network.loads()
                .forEach(item -> add(load, index(item.bus()), new Complex(item.activeMw(), item.reactiveMvar())));
        consumption = load.clone();
        network.generators()
                .forEach(item -> add(load, index(item.bus()), new Complex(-item.activeMw(), -item.reactiveMvar())));
        network.shunts()
                .forEach(item -> add(shunt, index(item.bus()), new Complex(item.activeMw(), item.reactiveMvar())));
    }

    public int size() {
        return buses.size();
    }

    public List<ElectricNetwork.GridConnection> grids() {
        return network.grids();
    }

    public ElectricNetwork.Bus bus(int index) {
        return buses.get(index);
    }

    public int index(String bus) {
        return Objects.requireNonNull(indexById.get(bus), () -> "bus " + bus + " has no path to a grid connection");
    }

    /** The section that feeds a bus other than a grid connection's. */
    public Section section(int bus) {
        return sections.get(bus - grids().size());
    }

    public List<Circuit> circuits() {
        return Collections.unmodifiableList(circuits);
    }

    /** Constant power drawn by the network's own loads, less its fixed generators. */
    public Complex load(int bus) {
        return load[bus];
    }

    /** The network's own loads alone, which is what an error in demand scales. */
    Complex consumption(int bus) {
        return consumption[bus];
    }

    /** Power drawn at 1 p.u. by shunts, line charging included. */
    public Complex shunt(int bus) {
        return shunt[bus];
    }

    /** A branch's rating as a power, or as a current in p.u.; infinite if it has none. */
    public double ratingPerUnit(Branch branch) {
        var rating = branch.rating();
        if (rating == null) {
            return Double.POSITIVE_INFINITY;
        }
        return rating.unit() == Rating.Unit.A
                ? rating.limit() * Math.sqrt(3) * bus(index(branch.to())).baseKv() / 1000
                : rating.limit();
    }

    private void growTrees() {
        var neighbours = new HashMap<String, Map<String, List<Branch>>>();
        for (var branch : network.branches()) {
            if (branch.closed()) {
                link(neighbours, branch.from(), branch.to()).add(branch);
                link(neighbours, branch.to(), branch.from()).add(branch);
            }
        }
        network.grids().forEach(grid -> number(grid.bus()));
        for (int parent = 0; parent < buses.size(); parent++) {
            for (var next :
                    neighbours.getOrDefault(buses.get(parent).id(), Map.of()).entrySet()) {
                if (!indexById.containsKey(next.getKey())) {
                    addSection(parent, number(next.getKey()), next.getValue());
                }
            }
        }
    }

    private static List<Branch> link(Map<String, Map<String, List<Branch>>> neighbours, String near, String far) {
        return neighbours
                .computeIfAbsent(near, bus -> new LinkedHashMap<>())
                .computeIfAbsent(far, bus -> new ArrayList<>());
    }

    private int number(String bus) {
        indexById.put(bus, buses.size());
        buses.add(Objects.requireNonNull(busById.get(bus), bus));
        return buses.size() - 1;
    }

    /** A branch as seen from the parent's side. */
    private record Oriented(
            Branch branch,
            boolean fromParent,
            double turns,
            Complex impedance,
            Complex parentShunt,
            Complex childShunt) {}

    private Oriented orient(Branch branch, int parent) {
        double baseOhm = Math.pow(bus(index(branch.to())).baseKv(), 2);
        var impedance = new Complex(branch.rOhm(), branch.xOhm()).divide(baseOhm);
        if (impedance.abs() < LEAST_IMPEDANCE) {
            impedance = new Complex(LEAST_IMPEDANCE);
        }
        var half = new Complex(branch.gMicroS(), -branch.bMicroS()).multiply(baseOhm * 0.5e-6);
        double tap = branch.tap();
        return index(branch.from()) == parent
                ? new Oriented(branch, true, 1 / tap, impedance, half.divide(tap * tap), half)
                : new Oriented(branch, false, tap, impedance.multiply(tap * tap), half, half.divide(tap * tap));
    }

    /** Parallel branches become one section with the first one's turns; unequal turns leave a shunt at each end. */
    private void addSection(int parent, int child, List<Branch> branches) {
        var parallel = branches.stream().map(branch -> orient(branch, parent)).toList();
        double turns = parallel.get(0).turns();
        var impedance = parallel.stream()
                .map(each -> each.impedance().reciprocal().multiply(each.turns() / turns))
                .reduce(Complex.ZERO, Complex::add)
                .reciprocal();
        sections.add(new Section(parent, turns, impedance.getReal(), impedance.getImaginary()));
        for (var each : parallel) {
            var admittance = each.impedance().reciprocal().conjugate();
            var share = admittance.multiply(impedance.conjugate()).multiply(each.turns() / turns);
            var circulating = admittance.multiply(each.turns() / turns - 1);
            add(shunt, parent, each.parentShunt().add(circulating.multiply(each.turns() * turns)));
            add(shunt, child, each.childShunt().subtract(circulating));
            circuits.add(new Circuit(
                    each.branch(),
                    child,
                    each.fromParent(),
                    each.impedance(),
                    share,
                    circulating,
                    each.parentShunt(),
                    each.childShunt()));
        }
    }

    private static void add(Complex[] powers, int bus, Complex power) {
        powers[bus] = powers[bus].add(power);
    }
}
