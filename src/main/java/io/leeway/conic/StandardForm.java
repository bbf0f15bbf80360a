package io.leeway.conic;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimise {@code c'x + offset} subject to {@code b - Ax} lying in a product of cones: first the zero rows, then the
 * non-negative rows, then second-order cones, each led by its bound.
 */
public final class StandardForm {
    final double[] c;
    final double offset;
    final SparseRows a;
    final double[] b;
    final Cones cones;

    final int[] stageStart;

    StandardForm(double[] c, double offset, SparseRows a, double[] b, Cones cones, int[] stageStart) {
        this.stageStart = stageStart;
        this.c = c;
        this.offset = offset;
        this.a = a;
        this.b = b;
        this.cones = cones;
    }

    /** One entry of the matrix A. */
    public record Entry(int row, int variable, double value) {}

    public double[] cost() {
        return c.clone();
    }

    /** The first variable of each stage; see {@link ConeProgram#nextStage}. */
    public int[] stageStarts() {
        return stageStart.clone();
    }

    public double costOffset() {
        return offset;
    }

    public double[] rightSide() {
        return b.clone();
    }

    public int zeroRows() {
        return cones.zero;
    }

    public int nonNegativeRows() {
        return cones.linearEnd - cones.zero;
    }

    public int[] coneSizes() {
        return IntStream.range(0, cones.count)
                .map(cone -> cones.start[cone + 1] - cones.start[cone])
                .toArray();
    }

    /** The entries of A that are not zero, row by row. */
    public List<Entry> entries() {
        var entries = new ArrayList<Entry>();
        for (int row = 0; row < b.length; row++) {
            for (int at = a.start[row]; at < a.start[row + 1]; at++) {
                if (a.value[at] != 0) {
                    entries.add(new Entry(row, a.column[at], a.value[at]));
                }
            }
        }
        return entries;
    }
}
