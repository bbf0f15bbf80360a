package io.leeway.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A second-order cone program under construction: minimise an affine function over equalities, bounds and cones. */
public final class ConeProgram {
    private final List<Expression> objective = new ArrayList<>();
    private final List<Expression> zero = new ArrayList<>();
    private final List<Expression> nonNegative = new ArrayList<>();
    private final List<List<Expression>> cones = new ArrayList<>();
    private final List<Integer> stageStarts = new ArrayList<>(List.of(0));
    private int variables;

    /** Says that the variables from here on share few rows with those before, as in a later step of time. It only saves work. */
    public void nextStage() {
        stageStarts.add(variables);
    }

    public Expression variable() {
        return new Expression(new int[] {variables++}, new double[] {1}, 0);
    }

    /** A bounded variable; either bound may be infinite. Bounds that meet give a constant, which has no interior. */
    public Expression variable(double least, double most) {
        if (least == most) {
            return Expression.constant(least);
        }
        var variable = variable();
        if (least > Double.NEGATIVE_INFINITY) {
            atLeast(variable, least);
        }
        if (most < Double.POSITIVE_INFINITY) {
            atMost(variable, most);
        }
        return variable;
    }

    public Expression nonNegative() {
        return variable(0, Double.POSITIVE_INFINITY);
    }

    /** Adds a term to the objective. */
    public void minimise(Expression term) {
        objective.add(term);
    }

    public Constraint equal(Expression left, double right) {
        zero.add(left.times(-1).plus(right));
        return new Constraint(true, zero.size() - 1);
    }

    public Constraint atMost(Expression left, double right) {
        return atLeast(left.times(-1), -right);
    }

    public Constraint atLeast(Expression left, double right) {
        var room = left.plus(-right);
        // A row without variables that holds is given some room, so that the feasible set keeps an interior.
        nonNegative.add(room.isConstant() && room.constant >= 0 ? Expression.constant(1) : room);
        return new Constraint(false, nonNegative.size() - 1);
    }

    /** Requires the Euclidean norm of the vector to be at most the bound. */
    public void normAtMost(List<Expression> vector, Expression bound) {
        var rows = new ArrayList<Expression>(vector.size() + 1);
        rows.add(bound);
        rows.addAll(vector);
        cones.add(rows);
    }

    /** Requires the vector's sum of squares to be at most the product of two non-negative factors. */
    public void squaresAtMost(List<Expression> vector, Expression first, Expression second) {
        var rows = new ArrayList<>(vector);
        rows.add(first.minus(second).times(0.5));
        normAtMost(rows, first.plus(second).times(0.5));
    }

    public StandardForm standardForm() {
        var rows = new ArrayList<>(zero);
        rows.addAll(nonNegative);
        cones.forEach(rows::addAll);
        // The factorisation needs at least one column.
        var cost = new double[Math.max(variables, 1)];
        var total = Expression.sum(objective);
        for (int entry = 0; entry < total.variables.length; entry++) {
            cost[total.variables[entry]] += total.coefficients[entry];
        }
        var rightSide = new double[rows.size()];
        Arrays.setAll(rightSide, row -> rows.get(row).constant);
        return new StandardForm(
                cost,
                total.constant,
                SparseRows.negated(rows, cost.length),
                rightSide,
                new Cones(
                        zero.size(),
                        nonNegative.size(),
                        cones.stream().mapToInt(List::size).toArray()),
                stageStarts.stream().mapToInt(Integer::intValue).toArray());
    }
}
