package io.leeway.conic;

/** The solver's answer. Values and prices mean something only when it is optimal. */
public final class ConeSolution {
    public enum Status {
        OPTIMAL,
        /** {@link ConeSolution#dual()} is a certificate that no point is feasible. */
        INFEASIBLE,
        /** {@link ConeSolution#primal()} is a ray along which the cost falls for ever. */
        UNBOUNDED,
        /** Nothing was proved. */
        STALLED
    }

    private final Status status;
    private final double[] x;
    private final double[] z;
    private final double objective;
    private final int equalities;
    private final int iterations;

    private ConeSolution(Status status, StandardForm form, double[] x, double[] z, int iterations) {
        this.status = status;
        this.x = x;
        this.z = z;
        this.iterations = iterations;
        objective = Vectors.dot(form.c, x) + form.offset;
        equalities = form.cones.zero;
    }

    static ConeSolution at(
            Status status, StandardForm form, Equilibration equilibration, Iterate point, int iterations) {
        double size = switch (status) {
            case INFEASIBLE -> -point.bz * equilibration.costSize;
            case UNBOUNDED -> -point.cx * equilibration.costSize;
            case OPTIMAL, STALLED -> point.tau;
        };
        double[] x = Vectors.product(point.x, equilibration.columnScale);
        double[] z = Vectors.product(point.z, equilibration.rowScale);
        Vectors.scale(x, 1 / size, x);
        Vectors.scale(z, equilibration.costSize / size, z);
        return new ConeSolution(status, form, x, z, iterations);
    }

    public Status status() {
        return status;
    }

    public boolean optimal() {
        return status == Status.OPTIMAL;
    }

    public double objective() {
        return objective;
    }

    public int iterations() {
        return iterations;
    }

    public double value(Expression expression) {
        return expression.valueAt(x);
    }

    /** For an equality, the objective's rise per unit of its right side; for a bound, its fall per unit of room. */
    public double price(Constraint constraint) {
        return constraint.equality() ? -z[constraint.index()] : z[equalities + constraint.index()];
    }

    public double[] primal() {
        return x.clone();
    }

    public double[] dual() {
        return z.clone();
    }
}
