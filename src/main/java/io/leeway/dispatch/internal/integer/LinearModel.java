package io.leeway.dispatch.internal.integer;

import io.leeway.conic.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/**
 * A cone program with each cone replaced by planes that touch it. Every solution of the cone program is one of this model,
 * so a bound on this model's cost holds for the cone program too, and each new plane makes it closer.
 */
public final class LinearModel {
    /** A cone that a point misses by less than this gets no new plane. */
    private static final double LEAST_MISS = 1e-6;

    final double[] cost;
    final double offset;
    final double[] least;
    final double[] most;
    final List<Row> rows = new ArrayList<>();

    private final List<List<StandardForm.Entry>> entries = new ArrayList<>();
    private final double[] rightSide;
    private final int linearRows;
    private final int[] coneSizes;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(int[] columns, double[] weights, double least, double most) {}

    public LinearModel(StandardForm form) {
        cost = form.cost();
        offset = form.costOffset();
        rightSide = form.rightSide();
        coneSizes = form.coneSizes();
        linearRows = form.zeroRows() + form.nonNegativeRows();
        least = new double[cost.length];
        most = new double[cost.length];
        Arrays.fill(least, Double.NEGATIVE_INFINITY);
        Arrays.fill(most, Double.POSITIVE_INFINITY);
        Arrays.stream(rightSide).forEach(row -> entries.add(new ArrayList<>()));
        form.entries().forEach(entry -> entries.get(entry.row()).add(entry));
        for (int row = 0; row < linearRows; row++) {
            addLinear(entries.get(row), rightSide[row], row < form.zeroRows());
        }
    }

    int columns() {
        return cost.length;
    }

    private void addLinear(List<StandardForm.Entry> row, double right, boolean equality) {
        if (row.size() == 1 && !equality) {
            int column = row.get(0).variable();
            double weight = row.get(0).value();
            if (weight > 0) {
                most[column] = Math.min(most[column], right / weight);
            } else {
                least[column] = Math.max(least[column], right / weight);
            }
        } else if (!row.isEmpty()) {
            rows.add(new Row(
                    row.stream().mapToInt(StandardForm.Entry::variable).toArray(),
                    row.stream().mapToDouble(StandardForm.Entry::value).toArray(),
                    equality ? right : Double.NEGATIVE_INFINITY,
                    right));
        }
    }

    /**
     * Adds the planes by which a program with the same cones was proved optimal, or infeasible. With those of its own optimum,
     * this model's optimum is the cone program's.
     */
    public void addPlanesOfDual(StandardForm solved, double[] dual) {
        if (Arrays.equals(solved.coneSizes(), coneSizes)) {
            int from = solved.zeroRows() + solved.nonNegativeRows();
            int row = linearRows;
            for (int size : coneSizes) {
                addPlane(row, Arrays.copyOfRange(dual, from + 1, from + size));
                from += size;
                row += size;
            }
        }
    }

    /** Adds a plane for each cone that the point lies outside. */
    public void addPlanesCuttingOff(double[] point) {
        int row = linearRows;
        for (int size : coneSizes) {
            int first = row;
            double[] inwards = new double[size - 1];
            Arrays.setAll(inwards, index -> -slack(first + 1 + index, point));
            if (norm(inwards) > slack(first, point) + LEAST_MISS) {
                addPlane(first, inwards);
            }
            row += size;
        }
    }

    private double slack(int row, double[] point) {
        return rightSide[row]
                - entries.get(row).stream()
                        .mapToDouble(entry -> entry.value() * point[entry.variable()])
                        .sum();
    }

    /** Within a cone, its bound plus any unit vector times the rest is not negative. */
    private void addPlane(int first, double[] direction) {
        double length = norm(direction);
        var weights = new TreeMap<Integer, Double>();
        double right = 0;
        for (int index = 0; index <= direction.length; index++) {
            double weight = index == 0 ? 1 : length > 0 ? direction[index - 1] / length : 0;
            entries.get(first + index)
                    .forEach(entry -> weights.merge(entry.variable(), weight * entry.value(), Double::sum));
            right += weight * rightSide[first + index];
        }
        rows.add(new Row(
                weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
                weights.values().stream().mapToDouble(Double::doubleValue).toArray(),
                Double.NEGATIVE_INFINITY,
                right));
    }

    private static double norm(double[] vector) {
        return Math.sqrt(Arrays.stream(vector).map(value -> value * value).sum());
    }
}
