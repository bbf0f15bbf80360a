package io.leeway.conic;

import java.util.Arrays;
import java.util.List;

/** An immutable affine function of a program's variables. */
public final class Expression {
    public static final Expression ZERO = constant(0);

    final int[] variables;
    final double[] coefficients;
    final double constant;

    Expression(int[] variables, double[] coefficients, double constant) {
        this.variables = variables;
        this.coefficients = coefficients;
        this.constant = constant;
    }

    public static Expression constant(double value) {
        return new Expression(new int[0], new double[0], value);
    }

    public static Expression sum(List<Expression> terms) {
        var ones = new double[terms.size()];
        Arrays.fill(ones, 1);
        return dot(ones, terms);
    }

    /** The weighted sum. A zero weight keeps its place, so that programs of one shape share their sparsity. */
    public static Expression dot(double[] weights, List<Expression> terms) {
        int size = 0;
        for (var term : terms) {
            size += term.variables.length;
        }
        var variables = new int[size];
        var coefficients = new double[size];
        double constant = 0;
        int next = 0;
        for (int index = 0; index < weights.length; index++) {
            var term = terms.get(index);
            for (int entry = 0; entry < term.variables.length; entry++) {
                variables[next] = term.variables[entry];
                coefficients[next++] = weights[index] * term.coefficients[entry];
            }
            constant += weights[index] * term.constant;
        }
        return new Expression(variables, coefficients, constant);
    }

    public Expression plus(Expression other) {
        return plus(1, other);
    }

    public Expression plus(double weight, Expression other) {
        return dot(new double[] {1, weight}, List.of(this, other));
    }

    public Expression plus(double value) {
        return new Expression(variables, coefficients, constant + value);
    }

    public Expression minus(Expression other) {
        return plus(-1, other);
    }

    public Expression times(double weight) {
        return dot(new double[] {weight}, List.of(this));
    }

    public boolean isConstant() {
        return variables.length == 0;
    }

    /** The value where every variable is zero. */
    public double constant() {
        return constant;
    }

    /** The place of a variable in the program's standard form. This must be that variable and nothing more. */
    public int column() {
        if (variables.length != 1 || coefficients[0] != 1 || constant != 0) {
            throw new IllegalStateException("Not a plain variable");
        }
        return variables[0];
    }

    double valueAt(double[] point) {
        double value = constant;
        for (int entry = 0; entry < variables.length; entry++) {
            value += coefficients[entry] * point[variables[entry]];
        }
        return value;
    }
}
