package io.leeway.physics.internal.gas;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/** A gas flow linearised where it stands, with every free level held: Newton's steps come from it, and so do slopes. */
public final class LinearGasFlow {
    private static final int NO_LEVEL = -1;

    private final List<LinkState> links;
    private final GasTrees trees;
    private final double chordDroop;
    private final double[] gain;
    private final double[] dropPerMw;
    private final @Nullable DecompositionSolver chordSolver;

    LinearGasFlow(List<LinkState> links, GasTrees trees, double[] squaredBar, double leastFlowMw, double chordDroop) {
        this.links = links;
        this.trees = trees;
        this.chordDroop = chordDroop;
        gain = links.stream()
                .mapToDouble(link -> link.gainAt(squaredBar[link.from]))
                .toArray();
        dropPerMw =
                links.stream().mapToDouble(link -> link.dropPerMw(leastFlowMw)).toArray();
        int chords = trees.chords.length;
        var columns = new double[chords][];
        Arrays.setAll(columns, chord -> {
            var unit = new double[chords];
            unit[chord] = 1;
            return mismatches(sweep(new double[squaredBar.length], NO_LEVEL, unit));
        });
        var solver = chords == 0
                ? null
                : new LUDecomposition(MatrixUtils.createRealMatrix(columns).transpose(), Double.MIN_NORMAL).getSolver();
        chordSolver = solver != null && solver.isNonSingular() ? solver : null;
    }

    /** For one more MW taken at a node. */
    public GasChange ofTaking(int node) {
        var taken = new double[trees.parentLink.length];
        taken[node] = 1;
        return balanced(taken, NO_LEVEL);
    }

    /** For one more bar² at a node whose level is free. */
    public GasChange ofLevel(int node) {
        return balanced(new double[trees.parentLink.length], node);
    }

    /** The change of the chords' flows that removes these mismatches; none if there is no such change. */
    double[] correction(double[] mismatches) {
        return chordSolver == null
                ? new double[mismatches.length]
                : chordSolver
                        .solve(new ArrayRealVector(mismatches).mapMultiply(-1))
                        .toArray();
    }

    private GasChange balanced(double[] takenMw, int level) {
        var onTrees = sweep(takenMw, level, new double[trees.chords.length]);
        return trees.chords.length == 0 ? onTrees : sweep(takenMw, level, correction(mismatches(onTrees)));
    }

    private GasChange sweep(double[] takenMw, int level, double[] chordMw) {
        var inflow = new double[links.size()];
        for (int chord = 0; chord < chordMw.length; chord++) {
            inflow[trees.chords[chord]] = chordMw[chord];
        }
        double[] needed = trees.carry(links, takenMw, inflow);
        var squared = new double[takenMw.length];
        for (int node : trees.order) {
            int index = trees.parentLink[node];
            if (index == GasTrees.ROOT || links.get(index).freeRatio()) {
                squared[node] = node == level ? 1 : 0;
            } else if (node == links.get(index).to) {
                squared[node] = gain[index] * squared[links.get(index).from] - dropPerMw[index] * inflow[index];
            } else {
                squared[node] = (squared[links.get(index).to] + dropPerMw[index] * inflow[index]) / gain[index];
            }
        }
        return new GasChange(squared, inflow, needed);
    }

    private double[] mismatches(GasChange change) {
        return Arrays.stream(trees.chords)
                .mapToDouble(index -> gain[index] * change.squaredBar()[links.get(index).from]
                        - (dropPerMw[index] + chordDroop) * change.inflowMw()[index]
                        - change.squaredBar()[links.get(index).to])
                .toArray();
    }
}
