package io.leeway.format.network.internal.matpower;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A MATLAB matrix that remembers the line on which each of its rows was written. */
public final class Matrix {
    private final int columns;
    private final double[] values;
    private final int[] lines;

    Matrix(int columns, double[] values, int[] lines) {
        this.columns = columns;
        this.values = values;
        this.lines = lines;
    }

    static Matrix row(int line, double... values) {
        return new Matrix(values.length, values, new int[] {line});
    }

    int rows() {
        return lines.length;
    }

    int columns() {
        return columns;
    }

    int size() {
        return values.length;
    }

    int line(int row) {
        return lines[row];
    }

    double get(int row, int column) {
        return values[row * columns + column];
    }

    public DoubleStream values() {
        return Arrays.stream(values);
    }

    Matrix map(DoubleUnaryOperator function) {
        return new Matrix(columns, values().map(function).toArray(), lines);
    }

    boolean fits(Matrix other) {
        return size() == 1 || other.size() == 1 || (rows() == other.rows() && columns == other.columns);
    }

    /** Element by element, where a scalar meets every element. */
    Matrix combine(Matrix other, DoubleBinaryOperator operator) {
        var shape = size() == 1 ? other : this;
        var result = new double[shape.size()];
        Arrays.setAll(
                result,
                i -> operator.applyAsDouble(values[size() == 1 ? 0 : i], other.values[other.size() == 1 ? 0 : i]));
        return new Matrix(shape.columns, result, shape.lines);
    }

    Matrix select(int[] rows, int[] wanted) {
        var result = new double[rows.length * wanted.length];
        Arrays.setAll(result, i -> get(rows[i / wanted.length], wanted[i % wanted.length]));
        return new Matrix(
                wanted.length, result, IntStream.of(rows).map(this::line).toArray());
    }

    /** A copy with these rows and columns taken from {@code part}, which has their shape or is a scalar. */
    Matrix with(int[] rows, int[] wanted, Matrix part) {
        var result = values.clone();
        for (int i = 0; i < rows.length * wanted.length; i++) {
            result[rows[i / wanted.length] * columns + wanted[i % wanted.length]] =
                    part.values[part.size() == 1 ? 0 : i];
        }
        return new Matrix(columns, result, lines);
    }
}
