package io.leeway.conic;

import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point solver. It keeps the ordering and symbolic factorisation of the last program and reuses
 * them for the next of the same shape, so one instance serves one thread. Answers do not depend on that history.
 */
public final class ConeSolver {
    private static final double TOLERANCE = 1e-8;

    /** What still counts as an answer when rounding stops the iteration short of {@link #TOLERANCE}. */
    private static final double REDUCED_TOLERANCE = 1e-6;

    /**
     * For the gap and the dual alone, of a feasible point, where nothing better is found. Rows that leave almost no room, as a ramp
     * can, make the dual so large that it cannot be had more exactly.
     */
    private static final double LAST_RESORT_TOLERANCE = 5e-5;

    /**
     * The usual one, and then those for a program that stalls. A row that is missed by a hair, at a great penalty, needs a step in its
     * dual that the usual one damps for ever, while rows that leave no room at all need more damping.
     */
    private static final double[] REGULARISATIONS = {1e-10, 1e-14, 1e-8};

    private static final int MAX_ITERATIONS = 100;
    private static final double SHORTEST_STEP = 1e-6;

    private @Nullable Factorisation last;

    public ConeSolution solve(StandardForm form) {
        var solution = solve(form, REGULARISATIONS[0]);
        for (int next = 1; next < REGULARISATIONS.length && solution.status() == ConeSolution.Status.STALLED; next++) {
            solution = solve(form, REGULARISATIONS[next]);
        }
        return solution;
    }

    private ConeSolution solve(StandardForm form, double regularisation) {
        var factorisation = factorisationFor(form);
        factorisation.reset(regularisation);
        var equilibration = new Equilibration(form);
        var point = new Iterate(equilibration.scaled);
        var step = new NewtonStep(equilibration.scaled, point, factorisation);
        var best = ConeSolution.at(ConeSolution.Status.STALLED, form, equilibration, point, 0);
        double bestError = REDUCED_TOLERANCE;
        double lastResortError = LAST_RESORT_TOLERANCE;
        boolean moving = step.start();
        for (int iteration = 0; moving && iteration <= MAX_ITERATIONS; iteration++) {
            point.measure();
            double optimal = point.optimalityError();
            double infeasible = point.infeasibilityError();
            double error = Math.min(optimal, Math.min(infeasible, point.unboundednessError()));
            if (error < bestError) {
                var status = error == optimal
                        ? ConeSolution.Status.OPTIMAL
                        : error == infeasible ? ConeSolution.Status.INFEASIBLE : ConeSolution.Status.UNBOUNDED;
                best = ConeSolution.at(status, form, equilibration, point, iteration);
                bestError = error;
            } else if (bestError == REDUCED_TOLERANCE
                    && optimal < lastResortError
                    && point.primalError() < REDUCED_TOLERANCE) {
                best = ConeSolution.at(ConeSolution.Status.OPTIMAL, form, equilibration, point, iteration);
                lastResortError = optimal;
            }
            boolean losingAccuracy = bestError < REDUCED_TOLERANCE && error > 10 * bestError;
            moving = error > TOLERANCE && !losingAccuracy && step.take() > SHORTEST_STEP;
        }
        return best;
    }

    private Factorisation factorisationFor(StandardForm form) {
        if (last == null || !last.pattern.fits(form)) {
            last = new Factorisation(new KktPattern(form));
        }
        return last;
    }
}
