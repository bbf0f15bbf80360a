package io.leeway.conic;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Random sparse cone programs built around a planted optimum, certificate of infeasibility or ray. */
final class RandomProgram {
    private final Random random;
    private final int variables;
    private final Cones cones;
    private final double[][] a;

    RandomProgram(long seed) {
        random = new Random(seed);
        variables = 2 + random.nextInt(30);
        cones = new Cones(
                random.nextInt(variables / 2 + 1),
                variables + random.nextInt(20),
                random.ints(random.nextInt(8), 2, 7).toArray());
        a = new double[cones.rows][variables];
        for (double[] row : a) {
            double size = Math.pow(10, random.nextDouble() * 2 - 1);
            random.ints(1 + random.nextInt(4), 0, variables)
                    .boxed()
                    .toList()
                    .forEach(column -> row[column] = size * random.nextGaussian());
        }
    }

    StandardForm solvable() {
        return form(feasibleCost(), feasibleRightSide());
    }

    StandardForm infeasible() {
        double[] z = inside(true);
        int last = cones.linearEnd - 1;
        double[] product = transposedTimes(z);
        Arrays.setAll(a[last], column -> a[last][column] - product[column] / z[last]);
        double[] b = gaussian(cones.rows);
        b[last] -= (Vectors.dot(b, z) + 1) / z[last];
        return form(feasibleCost(), b);
    }

    StandardForm unbounded() {
        double[] ray = gaussian(variables);
        ray[0] = 1;
        double[] s = inside(false);
        for (int row = 0; row < a.length; row++) {
            a[row][0] -= Vectors.dot(a[row], ray) + s[row];
        }
        double[] c = gaussian(variables);
        c[0] -= Vectors.dot(c, ray) + 1;
        return form(c, feasibleRightSide());
    }

    private double[] feasibleCost() {
        return Arrays.stream(transposedTimes(inside(true))).map(value -> -value).toArray();
    }

    private double[] feasibleRightSide() {
        double[] x = gaussian(variables);
        double[] s = inside(false);
        return IntStream.range(0, a.length)
                .mapToDouble(row -> Vectors.dot(a[row], x) + s[row])
                .toArray();
    }

    private double[] transposedTimes(double[] z) {
        var product = new double[variables];
        for (int row = 0; row < a.length; row++) {
            Vectors.addScaled(product, z[row], a[row]);
        }
        return product;
    }

    private double[] inside(boolean dual) {
        double[] v = gaussian(cones.rows);
        if (!dual) {
            Arrays.fill(v, 0, cones.zero, 0);
        }
        for (int row = cones.zero; row < cones.linearEnd; row++) {
            v[row] = 0.1 + Math.abs(v[row]);
        }
        for (int cone = 0; cone < cones.count; cone++) {
            v[cones.start[cone]] = 0.1 + random.nextDouble() + Math.sqrt(cones.tailDot(v, v, cone));
        }
        return v;
    }

    private double[] gaussian(int size) {
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    private StandardForm form(double[] c, double[] b) {
        var rows = Arrays.stream(a)
                .map(row -> {
                    int[] used = IntStream.range(0, variables)
                            .filter(column -> row[column] != 0)
                            .toArray();
                    return new Expression(
                            used,
                            Arrays.stream(used)
                                    .mapToDouble(column -> -row[column])
                                    .toArray(),
                            0);
                })
                .toList();
        return new StandardForm(c, 0, SparseRows.negated(rows, variables), b, cones, new int[] {0});
    }
}
