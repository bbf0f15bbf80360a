package io.leeway.conic;

import java.util.Arrays;

/** A program with rows and columns scaled towards unit size (Ruiz's method); the rows of a cone share one factor. */
final class Equilibration {
    private static final int PASSES = 2;
    private static final double LEAST_SIZE = 1e-4;

    final StandardForm scaled;
    final double[] rowScale;
    final double[] columnScale;

    /** The cost is divided by this, its median coefficient, which neither penalties nor tie-breaks move. */
    final double costSize;

    Equilibration(StandardForm form) {
        var a = new SparseRows(form.a.columns, form.a.start, form.a.column, form.a.value.clone());
        rowScale = new double[a.rows];
        columnScale = new double[a.columns];
        Arrays.fill(rowScale, 1);
        Arrays.fill(columnScale, 1);
        for (int pass = 0; pass < PASSES; pass++) {
            scaleOnce(a, form.cones);
        }
        double[] cost = Vectors.product(form.c, columnScale);
        costSize = medianMagnitude(cost);
        Vectors.scale(cost, 1 / costSize, cost);
        scaled = new StandardForm(cost, form.offset, a, Vectors.product(form.b, rowScale), form.cones, form.stageStart);
    }

    private static double medianMagnitude(double[] values) {
        var sizes = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (value != 0) {
                sizes[count++] = Math.abs(value);
            }
        }
        Arrays.sort(sizes, 0, count);
        return count == 0 ? 1 : sizes[count / 2];
    }

    private void scaleOnce(SparseRows a, Cones cones) {
        var rowFactor = new double[a.rows];
        var columnFactor = new double[a.columns];
        for (int row = 0; row < a.rows; row++) {
            for (int at = a.start[row]; at < a.start[row + 1]; at++) {
                double size = Math.abs(a.value[at]);
                rowFactor[row] = Math.max(rowFactor[row], size);
                columnFactor[a.column[at]] = Math.max(columnFactor[a.column[at]], size);
            }
        }
        for (int cone = 0; cone < cones.count; cone++) {
            double largest = 0;
            for (int row = cones.start[cone]; row < cones.start[cone + 1]; row++) {
                largest = Math.max(largest, rowFactor[row]);
            }
            Arrays.fill(rowFactor, cones.start[cone], cones.start[cone + 1], largest);
        }
        toFactors(rowFactor, rowScale);
        toFactors(columnFactor, columnScale);
        for (int row = 0; row < a.rows; row++) {
            for (int at = a.start[row]; at < a.start[row + 1]; at++) {
                a.value[at] *= rowFactor[row] * columnFactor[a.column[at]];
            }
        }
    }

    private static void toFactors(double[] sizes, double[] scale) {
        for (int index = 0; index < sizes.length; index++) {
            sizes[index] = sizes[index] == 0 ? 1 : 1 / Math.sqrt(Math.max(sizes[index], LEAST_SIZE));
            scale[index] *= sizes[index];
        }
    }
}
