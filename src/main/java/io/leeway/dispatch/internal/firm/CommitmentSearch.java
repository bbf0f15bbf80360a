package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.SolveReport.Search;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.integer.IntegerSolver;
import io.leeway.dispatch.internal.program.CountingSolver;
import java.util.List;

/**
 * Decides which units run, which way each store goes and whether to buy or sell, on the local models of a relaxed plan, and
 * bounds what any other decision could save in those models.
 */
final class CommitmentSearch {
    /** A plan within this share of the money that changes hands is taken as the best: forecasts err by far more. */
    private static final double TOLERANCE_OF_TURNOVER = 1e-3;

    /** Branching settles this many open choices sooner than the mixed-integer solver is loaded. */
    private static final int FEW_CHOICES = 24;

    private final List<LocalModel> models;
    private final CountingSolver solver;

    /**
     * @param round with every choice fixed
     * @param gapPerHour its cost above the bound, as a sum of hourly rates like every cost in the search
     */
    record Result(SolvedProgram round, double gapPerHour, Search ending) {}

    private CommitmentSearch(SolvedProgram root, CountingSolver solver) {
        models = root.stages().stream().map(stage -> stage.model).toList();
        this.solver = solver;
    }

    /** The root has every choice relaxed. */
    static Result decide(SolvedProgram root, CountingSolver solver) {
        return new CommitmentSearch(root, solver).from(root);
    }

    private Result from(SolvedProgram root) {
        if (root.undecided().isEmpty() || root.choices().size() <= FEW_CHOICES) {
            var branched = byBranching(root, root.cost(), Search.WORK_LIMIT);
            if (branched.ending() == Search.PROVED) {
                return branched;
            }
        }
        return solver.integerSolver()
                .map(integers -> bySolver(root, integers))
                .orElseGet(() -> byBranching(root, root.cost(), Search.NO_SOLVER));
    }

    private Result bySolver(SolvedProgram root, IntegerSolver integers) {
        var search = new IntegerSearch(models, root, tolerance(root), solver, integers);
        var best = search.best();
        var shortOfProof = search.outOfTime() ? Search.DEADLINE : Search.WORK_LIMIT;
        if (best != null) {
            // A bound above a plan that is in hand is false, and only the relaxation's is then known to hold.
            boolean refuted = search.bound() > best.cost() + tolerance(root);
            return result(root, best, refuted ? root.cost() : search.bound(), shortOfProof);
        } else if (search.bound() == Double.POSITIVE_INFINITY && !root.rules().elastic()) {
            var elastic = SolvedProgram.solve(models, root.rules().withElastic(true), false, solver);
            if (elastic.optimal()) {
                return bySolver(elastic, integers);
            }
        }
        return byBranching(root, Double.isFinite(search.bound()) ? search.bound() : root.cost(), shortOfProof);
    }

    private Result byBranching(SolvedProgram root, double knownBound, Search shortOfProof) {
        var search = new BranchingSearch(models, solver);
        var best = search.best(root);
        if (best.rules().elastic() && !root.rules().elastic()) {
            // No plan that meets every demand was found, so the bound must cover those that do not.
            var elastic = SolvedProgram.solveOrGiveWay(models, root.rules().withElastic(true), false, solver);
            var other = byBranching(elastic, elastic.cost(), shortOfProof);
            return other.round().cost() <= best.cost()
                    ? other
                    : result(elastic, best, other.round().cost() - other.gapPerHour(), shortOfProof);
        }
        return result(root, best, Math.max(knownBound, search.bound()), shortOfProof);
    }

    private Result result(SolvedProgram root, SolvedProgram best, double bound, Search shortOfProof) {
        double gap = Math.max(0, best.cost() - bound);
        return new Result(
                best.continuedUnder(best.rules().withSearching(false)),
                gap,
                gap <= tolerance(root) && shortOfProof != Search.DEADLINE ? Search.PROVED : shortOfProof);
    }

    private static double tolerance(SolvedProgram root) {
        double turnover = root.stages().stream()
                .mapToDouble(stage -> stage.turnover(root.solution()))
                .sum();
        return Math.max(
                TOLERANCE_OF_TURNOVER * turnover,
                2 * BranchingSearch.WORTHWHILE_GAIN * root.rules().scales().costTolerance());
    }
}
