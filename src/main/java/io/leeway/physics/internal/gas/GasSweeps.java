package io.leeway.physics.internal.gas;

import io.leeway.system.GasNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The flow on one set of trees. The chords' flows fix all others through the balances, and the pressures follow from the
 * roots. Newton's method then moves the chords' flows until each chord's own equation holds too.
 */
final class GasSweeps {
    private static final int MAX_STEPS = 200;
    private static final int MAX_HALVINGS = 45;
    private static final int MAX_STALLS = 3;

    /** Of the highest squared pressure: well above rounding, and a millionth of a millibar in a town's network. */
    private static final double TOLERANCE = 1e-11;

    /** A trace of resistance in every chord decides the flow around a ring of valves, which nothing else would. */
    private static final double CHORD_DROOP = 1e-10;

    /** A chord with this many times all the gas taken is held back by that trace alone: there is no real solution. */
    private static final double SHORT_CIRCUIT = 1e6;

    private static final double LEAST_FLOW_SHARE = 1e-7;

    final GasTrees trees;
    final double[] squaredBar;
    double[] neededMw;

    private final List<GasNetwork.Node> nodes;
    private final List<LinkState> links;
    private final Map<Integer, Double> heldBar;
    private final double[] takenMw;
    private final double typicalMw;
    private double chordDroop;

    GasSweeps(
            List<GasNetwork.Node> nodes,
            List<LinkState> links,
            GasTrees trees,
            Map<Integer, Double> heldBar,
            double[] takenMw) {
        this.nodes = nodes;
        this.links = links;
        this.trees = trees;
        this.heldBar = heldBar;
        this.takenMw = takenMw;
        neededMw = takenMw;
        squaredBar = new double[nodes.size()];
        typicalMw = Math.max(Arrays.stream(takenMw).map(Math::abs).sum(), 0.1);
    }

    /** Says whether it found a solution. Squared pressures below zero count as one, and say how far off it is. */
    boolean solve() {
        int stalls = 0;
        for (int step = 0; step < MAX_STEPS && stalls < MAX_STALLS; step++) {
            double[] before = squaredBar.clone();
            links.forEach(link -> link.follow(squaredBar));
            carry();
            chooseLevels();
            double highest = Arrays.stream(squaredBar).map(Math::abs).max().orElse(0);
            if (step == 0) {
                chordDroop = CHORD_DROOP * Arrays.stream(squaredBar).max().orElse(0) / typicalMw;
            }
            double[] mismatches = mismatches();
            if (norm(mismatches) > TOLERANCE * highest) {
                stalls += moveChords(mismatches) ? 0 : 1;
            } else if (IntStream.range(0, before.length)
                    .allMatch(node -> Math.abs(squaredBar[node] - before[node]) <= TOLERANCE * highest)) {
                return Double.isFinite(highest)
                        && Arrays.stream(trees.chords)
                                .allMatch(index -> Math.abs(links.get(index).inflowMw) < SHORT_CIRCUIT * typicalMw);
            }
        }
        return false;
    }

    LinearGasFlow linear() {
        return new LinearGasFlow(links, trees, squaredBar, LEAST_FLOW_SHARE * typicalMw, chordDroop);
    }

    /** Whether Leeway chooses a node's pressure: at a root that no source holds, or beyond a compressor's free ratio. */
    boolean hasFreeLevel(int node) {
        int index = trees.parentLink[node];
        return index == GasTrees.ROOT
                ? !heldBar.containsKey(node)
                : links.get(index).freeRatio();
    }

    /** Says whether that brought the chords nearer to their equations. */
    private boolean moveChords(double[] mismatches) {
        double[] step = linear().correction(mismatches);
        double[] start = Arrays.stream(trees.chords)
                .mapToDouble(index -> links.get(index).inflowMw)
                .toArray();
        double share = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
            for (int chord = 0; chord < step.length; chord++) {
                links.get(trees.chords[chord]).inflowMw = start[chord] + share * step[chord];
            }
            carry();
            for (int node : trees.order) {
                if (trees.parentLink[node] != GasTrees.ROOT && !hasFreeLevel(node)) {
                    var link = links.get(trees.parentLink[node]);
                    squaredBar[node] = link.leastAcross(link.across(node), squaredBar[link.across(node)]);
                }
            }
            // A step that only just gains has usually overshot to the far side.
            if (norm(mismatches()) <= (1 - share / 4) * norm(mismatches)) {
                return true;
            }
        }
        return false;
    }

    private void carry() {
        double[] inflow = links.stream()
                .mapToDouble(link -> link.shut ? 0 : link.inflowMw)
                .toArray();
        neededMw = trees.carry(links, takenMw, inflow);
        for (int index = 0; index < inflow.length; index++) {
            links.get(index).inflowMw = inflow[index];
        }
    }

    /**
     * One pass towards the roots finds the range that each node may take, and one pass back fixes all. A free root takes
     * the highest pressure that its tree allows, and a compressor the lowest ratio that serves.
     */
    private void chooseLevels() {
        double[] least = nodes.stream()
                .mapToDouble(node -> node.minBar() * node.minBar())
                .toArray();
        double[] most = nodes.stream()
                .mapToDouble(node -> node.maxBar() * node.maxBar())
                .toArray();
        for (int next = least.length - 1; next >= 0 && trees.parentLink[trees.order[next]] != GasTrees.ROOT; next--) {
            int node = trees.order[next];
            var link = links.get(trees.parentLink[node]);
            int parent = link.across(node);
            least[parent] = Math.max(least[parent], link.leastAcross(node, least[node]));
            most[parent] = Math.min(most[parent], link.mostAcross(node, most[node]));
        }
        for (int node : trees.order) {
            if (trees.parentLink[node] == GasTrees.ROOT) {
                var held = heldBar.get(node);
                squaredBar[node] = held == null ? most[node] : held * held;
                continue;
            }
            var link = links.get(trees.parentLink[node]);
            int parent = link.across(node);
            double lowest = link.leastAcross(parent, squaredBar[parent]);
            squaredBar[node] = link.freeRatio()
                    ? clamp(
                            clamp(squaredBar[parent], least[node], most[node]),
                            lowest,
                            link.mostAcross(parent, squaredBar[parent]))
                    : lowest;
        }
    }

    private double[] mismatches() {
        return Arrays.stream(trees.chords)
                .mapToObj(links::get)
                .mapToDouble(link -> link.leastAcross(link.from, squaredBar[link.from])
                        - chordDroop * link.inflowMw
                        - squaredBar[link.to])
                .toArray();
    }

    /** The upper bound wins where the two conflict. */
    private static double clamp(double value, double least, double most) {
        return Math.min(Math.max(value, least), most);
    }

    private static double norm(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    }
}
