package io.leeway.physics.internal.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The part of a feeder that sweeps of powers cannot solve: the paths from the grid to every tie, moving tap and
 * regulating generator. It is a linear circuit in phasors, referred through the trees' transformers to their roots, so
 * that a ratio or a phase shift is left only where it fails to cancel around a loop. A radial network's is empty.
 */
public final class Backbone {
    /** Ratios that differ by less are the same, but for rounding. */
    private static final double SAME_RATIO = 1e-11;

    /** Its buses, parents first. */
    public final int[] buses;

    public final List<Loop> loops = new ArrayList<>();

    /** By end: the impedance of its section as referred, which is zero at a grid connection. */
    public final Complex[] impedance;

    /** By bus: its voltage at no load over its root's, as a magnitude. */
    public final double[] level;

    /** The inverse of the loops' impedance matrix: the ties' currents for each unit of voltage across the breaks. */
    public final Complex[][] admittance;

    private final Wiring wiring;

    /**
     * A tie, with the sections around its loop.
     *
     * @param ratio from the tie's near bus to its far one, as referred
     */
    public record Loop(int end, Complex ratio, List<Leg> legs) {}

    /** A section's drop counts {@code weight} times around the loop, and it carries the conjugate of that per ampere. */
    public record Leg(int bus, Complex weight) {}

    public Backbone(Wiring wiring, IntStream regulatedBuses) {
        this.wiring = wiring;
        buses = members(regulatedBuses);
        int ends = buses.length == 0 ? 0 : wiring.ends();
        impedance = new Complex[ends];
        level = new double[ends];
        var lag = new double[ends];
        for (int end = 0; end < ends; end++) {
            refer(end, lag);
        }
        admittance = invert(loopImpedances());
    }

    /** The current in each section, by its end, when one unit is drawn at a bus. */
    public Complex[] currentsFor(int bus) {
        var currents = new Complex[wiring.ends()];
        Arrays.fill(currents, Complex.ZERO);
        path(bus).forEach(on -> currents[on] = Complex.ONE);
        var across =
                loops.stream().map(loop -> dropAround(loop, currents).negate()).toList();
        for (int row = 0; row < loops.size(); row++) {
            var current = Complex.ZERO;
            for (int column = 0; column < loops.size(); column++) {
                current = current.add(admittance[row][column].multiply(across.get(column)));
            }
            carry(loops.get(row), current, currents);
        }
        return currents;
    }

    /** The referred voltage that these currents lose between the grid and one of the backbone's buses. */
    public Complex dropTo(int bus, Complex[] currents) {
        return path(bus).mapToObj(on -> impedance[on].multiply(currents[on])).reduce(Complex.ZERO, Complex::add);
    }

    private int[] members(IntStream regulatedBuses) {
        var members = new BitSet();
        var tiedOrTapped = IntStream.range(wiring.grids(), wiring.ends())
                .filter(end -> end >= wiring.buses() || wiring.edge(end).tapsMove());
        IntStream.concat(tiedOrTapped, regulatedBuses).forEach(end -> {
            path(wiring.busAt(end)).forEach(members::set);
            if (end >= wiring.buses()) {
                path(wiring.edge(end).parent()).forEach(members::set);
            }
        });
        return members.stream().toArray();
    }

    /** The bus and all between it and its grid connection, that included. */
    private IntStream path(int bus) {
        int grids = wiring.grids();
        return IntStream.iterate(
                bus, on -> on >= 0, on -> on < grids ? -1 : wiring.edge(on).parent());
    }

    private void refer(int end, double[] lagDegrees) {
        if (end < wiring.grids()) {
            level[end] = 1;
            lagDegrees[end] = -wiring.network().grids().get(end).angleDegrees();
            impedance[end] = Complex.ZERO;
            return;
        }
        var section = wiring.edge(end);
        int bus = wiring.busAt(end);
        level[end] = level[section.parent()] * section.turns();
        lagDegrees[end] = lagDegrees[section.parent()] + section.lagDegrees();
        impedance[end] = section.impedance().divide(level[bus] * level[bus]);
        if (end != bus) {
            var ratio = ComplexUtils.polar2Complex(
                    level[end] / level[bus],
                    Math.toRadians(Math.IEEEremainder(lagDegrees[bus] - lagDegrees[end], 360)));
            loops.add(loop(end, ratio.subtract(1).abs() < SAME_RATIO ? Complex.ONE : ratio));
        }
    }

    private Loop loop(int end, Complex ratio) {
        var weights = new TreeMap<Integer, Complex>();
        path(wiring.edge(end).parent()).forEach(bus -> weights.put(bus, ratio));
        path(wiring.busAt(end)).forEach(bus -> weights.merge(bus, new Complex(-1), Complex::add));
        var legs = weights.entrySet().stream()
                .filter(leg -> leg.getValue().abs() > 0)
                .map(leg -> new Leg(leg.getKey(), leg.getValue()));
        return new Loop(end, ratio, legs.toList());
    }

    private Complex[][] loopImpedances() {
        var matrix = new Complex[loops.size()][loops.size()];
        var currents = new Complex[impedance.length];
        for (int column = 0; column < loops.size(); column++) {
            Arrays.fill(currents, Complex.ZERO);
            carry(loops.get(column), Complex.ONE, currents);
            for (int row = 0; row < loops.size(); row++) {
                matrix[row][column] = dropAround(loops.get(row), currents);
            }
        }
        return matrix;
    }

    private static void carry(Loop loop, Complex current, Complex[] currents) {
        currents[loop.end()] = current;
        for (var leg : loop.legs()) {
            currents[leg.bus()] =
                    currents[leg.bus()].add(leg.weight().conjugate().multiply(current));
        }
    }

    private Complex dropAround(Loop loop, Complex[] currents) {
        var drop = impedance[loop.end()].multiply(currents[loop.end()]);
        for (var leg : loop.legs()) {
            if (!currents[leg.bus()].equals(Complex.ZERO)) {
                drop = drop.add(leg.weight().multiply(impedance[leg.bus()]).multiply(currents[leg.bus()]));
            }
        }
        return drop;
    }

    /** In real form, scaled by the diagonal. A loop in resonance has no inverse, and its flow then never converges. */
    private static Complex[][] invert(Complex[][] matrix) {
        int size = matrix.length;
        if (size == 0) {
            return matrix;
        }
        var scale = IntStream.range(0, size)
                .mapToDouble(row -> 1 / Math.sqrt(matrix[row][row].abs()))
                .toArray();
        var real = new double[2 * size][2 * size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                var entry = matrix[row][column].multiply(scale[row] * scale[column]);
                real[row][column] = entry.getReal();
                real[size + row][size + column] = entry.getReal();
                real[size + row][column] = entry.getImaginary();
                real[row][size + column] = -entry.getImaginary();
            }
        }
        var solver = new LUDecomposition(MatrixUtils.createRealMatrix(real)).getSolver();
        var solved = solver.isNonSingular() ? solver.getInverse() : null;
        var inverse = new Complex[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                inverse[row][column] = solved == null
                        ? Complex.NaN
                        : new Complex(solved.getEntry(row, column), solved.getEntry(size + row, column))
                                .multiply(scale[row] * scale[column]);
            }
        }
        return inverse;
    }
}
