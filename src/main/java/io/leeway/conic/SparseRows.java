package io.leeway.conic;

import java.util.Arrays;
import java.util.List;

/** A matrix in compressed rows, each column at most once in a row. */
final class SparseRows {
    final int rows;
    final int columns;
    final int[] start;
    final int[] column;
    final double[] value;

    SparseRows(int columns, int[] start, int[] column, double[] value) {
        this.rows = start.length - 1;
        this.columns = columns;
        this.start = start;
        this.column = column;
        this.value = value;
    }

    /** The negated coefficients of the expressions, with repeated variables merged. */
    static SparseRows negated(List<Expression> rows, int columns) {
        int capacity = 0;
        for (var row : rows) {
            capacity += row.variables.length;
        }
        var start = new int[rows.size() + 1];
        var column = new int[capacity];
        var value = new double[capacity];
        var place = new int[columns];
        Arrays.fill(place, -1);
        int size = 0;
        for (int row = 0; row < rows.size(); row++) {
            var expression = rows.get(row);
            for (int entry = 0; entry < expression.variables.length; entry++) {
                int variable = expression.variables[entry];
                if (place[variable] < start[row]) {
                    place[variable] = size;
                    column[size++] = variable;
                }
                value[place[variable]] -= expression.coefficients[entry];
            }
            start[row + 1] = size;
        }
        return new SparseRows(columns, start, Arrays.copyOf(column, size), Arrays.copyOf(value, size));
    }

    boolean samePattern(SparseRows other) {
        return columns == other.columns && Arrays.equals(start, other.start) && Arrays.equals(column, other.column);
    }

    void times(double[] x, double[] result) {
        for (int row = 0, at = 0; row < rows; row++) {
            double sum = 0;
            for (int end = start[row + 1]; at < end; at++) {
                sum += value[at] * x[column[at]];
            }
            result[row] = sum;
        }
    }

    /** Adds the transpose of the rows from {@code firstRow} on, times the same part of z. */
    void addTransposedTimes(double[] z, int firstRow, double[] result) {
        for (int row = firstRow, at = start[firstRow]; row < rows; row++) {
            double weight = z[row];
            for (int end = start[row + 1]; at < end; at++) {
                result[column[at]] += value[at] * weight;
            }
        }
    }
}
