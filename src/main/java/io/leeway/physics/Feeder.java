package io.leeway.physics;

import io.leeway.physics.internal.topology.Backbone;
import io.leeway.physics.internal.topology.SpanningTrees;
import io.leeway.physics.internal.topology.Wiring;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Rating;
import io.leeway.system.internal.FeederTrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * An electricity network as trees in per unit on 1 MVA, so that powers are in MW. Buses are numbered so that a parent
 * comes before its children, and the grid connections' buses come first, in the network's order. Each loop is broken at
 * a tie, whose far end has a number of its own, from {@link #size} on.
 *
 * @deprecated Plumbing of Leeway's own; callers want {@code Replay.assess} or {@code PowerFlow}.
 */
@Deprecated(since = "0.3.0")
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

    private final Complex[] shunt;
    private final List<Wiring.Edge> edges = new ArrayList<>();
    private final Wiring wiring;
    private final int[] firstGrid;
    private final Backbone backbone;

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
        wiring = new Wiring(network, edges, List.of(load).subList(0, size()));
        network.generators()
                .forEach(item -> add(load, index(item.bus()), new Complex(-item.activeMw(), -item.reactiveMvar())));
        network.shunts()
                .forEach(item -> add(shunt, index(item.bus()), new Complex(item.activeMw(), item.reactiveMvar())));

        firstGrid = firstGrids();
        backbone = new Backbone(
                wiring,
                network.generators().stream()
                        .filter(ElectricNetwork.Generator::regulates)
                        .mapToInt(unit -> index(unit.bus())));
    }

    /** The ties: branches that each close a loop, or join the trees of two grid connections. */
    public List<Branch> ties() {
        return circuits.stream()
                .filter(circuit -> circuit.bus() >= size())
                .map(Circuit::branch)
                .toList();
    }

    /** Why the scenario method cannot plan this network, if it cannot. */
    public static Optional<String> refusalOfScenarios(ElectricNetwork network) {
        return SpanningTrees.of(network).ties().stream()
                .findFirst()
                .map(tie -> "the scenario method needs radial feeders with one grid connection each, and "
                        + tie.get(0).id() + " closes a loop; use the firm method, or open a branch");
    }

    /** The first of the grid connections that a bus is fed from. It is the same for all buses that are connected. */
    public int firstGridOf(int bus) {
        return firstGrid[bus];
    }

    /** How many ends sections have: the buses, and then the far end of each tie. */
    public int ends() {
        return grids().size() + sections.size();
    }

    /**
     * For each section, by its end, the share that it carries of a little more current drawn at a bus. In a radial
     * network that is 1 on the bus's path and 0 elsewhere.
     */
    public double[] carriedShares(int bus) {
        return Arrays.stream(backbone.currentsFor(bus))
                .mapToDouble(Complex::getReal)
                .toArray();
    }

    public Wiring wiring() {
        return wiring;
    }

    public Backbone backbone() {
        return backbone;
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
        var trees = SpanningTrees.of(network);
        var neighbours = new HashMap<String, Map<String, List<Branch>>>();
        for (var parallel : trees.inTrees()) {
            var branch = parallel.get(0);
            neighbours
                    .computeIfAbsent(branch.from(), bus -> new LinkedHashMap<>())
                    .put(branch.to(), parallel);
            neighbours
                    .computeIfAbsent(branch.to(), bus -> new LinkedHashMap<>())
                    .put(branch.from(), parallel);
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
        for (var parallel : trees.ties()) {
            addSection(index(parallel.get(0).from()), index(parallel.get(0).to()), parallel);
        }
    }

    private int[] firstGrids() {
        var trees = new FeederTrees(network);
        return buses.stream().mapToInt(bus -> index(trees.gridOf(bus.id()))).toArray();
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
    private void addSection(int parent, int bus, List<Branch> branches) {
        int end = ends();
        var parallel = branches.stream().map(branch -> orient(branch, parent)).toList();
        double turns = parallel.get(0).turns();
        var impedance = parallel.stream()
                .map(each -> each.impedance().reciprocal().multiply(each.turns() / turns))
                .reduce(Complex.ZERO, Complex::add)
                .reciprocal();
        sections.add(new Section(parent, turns, impedance.getReal(), impedance.getImaginary()));
        double lagDegrees =
                (parallel.get(0).fromParent() ? 1 : -1) * branches.get(0).shiftDegrees();
        edges.add(new Wiring.Edge(
                parent, bus, turns, lagDegrees, impedance, branches.get(0).tapsMove()));
        for (var each : parallel) {
            var admittance = each.impedance().reciprocal().conjugate();
            var share = admittance.multiply(impedance.conjugate()).multiply(each.turns() / turns);
            var circulating = admittance.multiply(each.turns() / turns - 1);
            add(shunt, parent, each.parentShunt().add(circulating.multiply(each.turns() * turns)));
            add(shunt, bus, each.childShunt().subtract(circulating));
            circuits.add(new Circuit(
                    each.branch(),
                    end,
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
