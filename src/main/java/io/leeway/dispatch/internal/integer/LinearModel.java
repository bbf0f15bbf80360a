package io.leeway.dispatch.internal.integer;

import io.leeway.conic.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A cone program with each cone replaced by planes that touch it. Every solution of the cone program is one of this model,
 * so a bound on this model's cost holds for the cone program too, and each new plane makes it closer.
 */
public final class LinearModel {
    /** A cone or a row that a point misses by less than this is taken as met. */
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
    record Row(int[] columns, double[] weights, double least, double most) {
        boolean holdsAt(double[] point) {
            double sum = IntStream.range(0, columns.length)
                    .mapToDouble(at -> weights[at] * point[columns[at]])
                    .sum();
            return sum >= least - LEAST_MISS && sum <= most + LEAST_MISS;
        }

        Row within(int from, int to, double[] point) {
            IntPredicate inside = at -> columns[at] >= from && columns[at] < to;
            int[] kept = IntStream.range(0, columns.length).filter(inside).toArray();
            double held = IntStream.range(0, columns.length)
                    .filter(inside.negate())
                    .mapToDouble(at -> weights[at] * point[columns[at]])
                    .sum();
            return new Row(
                    Arrays.stream(kept).map(at -> columns[at] - from).toArray(),
                    Arrays.stream(kept).mapToDouble(at -> weights[at]).toArray(),
                    least - held,
                    most - held);
        }
    }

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

    private LinearModel(LinearModel whole, int from, int to, double[] point) {
        cost = Arrays.copyOfRange(whole.cost, from, to);
        least = Arrays.copyOfRange(whole.least, from, to);
        most = Arrays.copyOfRange(whole.most, from, to);
        offset = 0;
        rightSide = new double[0];
        coneSizes = new int[0];
        linearRows = 0;
        for (var row : whole.rows) {
            if (Arrays.stream(row.columns).anyMatch(column -> column >= from && column < to)) {
                rows.add(row.within(from, to, point));
            }
        }
    }

    /** The columns of a range, numbered from zero, with all others held at a point. It gains no more planes. */
    public LinearModel part(int from, int to, double[] point) {
        return new LinearModel(this, from, to, point);
    }

    /** The same solution with these columns at 0 or 1, if that breaks no row and changes no cost. */
    public Optional<double[]> roundedForFree(double[] solution, Collection<Integer> columns) {
        var rowsOf = new HashMap<Integer, List<Row>>();
        columns.forEach(column -> rowsOf.put(column, new ArrayList<>()));
        for (var row : rows) {
            for (int column : row.columns) {
                var its = rowsOf.get(column);
                if (its != null) {
                    its.add(row);
                }
            }
        }
        double[] values = solution.clone();
        for (int column : columns) {
            var its = rowsOf.getOrDefault(column, List.of());
            double nearest = Math.rint(solution[column]);
            boolean fits = DoubleStream.of(nearest, 1 - nearest).anyMatch(value -> {
                values[column] = value;
                return Math.abs(cost[column] * (value - solution[column])) <= LEAST_MISS
                        && its.stream().allMatch(row -> row.holdsAt(values));
            });
            if (!fits) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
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
