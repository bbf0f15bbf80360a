package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.SolverFailure;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Searches the choices with the cone solver alone. It dives to a first answer, then branches and bounds as far as a budget
 * allows, which for a small problem is all the way.
 */
final class BranchingSearch {
    /** Programs solved while branching, times the hub-steps in each. */
    private static final int BRANCHING_BUDGET = 2400;

    private static final int LEAST_USEFUL_NODES = 40;

    /** A dive decides one choice of each hub in each run of this many steps at once. */
    private static final int HOURS_PER_DECISION = 6;

    /** In tolerances of cost: a branch that can gain no more is not followed. */
    static final double WORTHWHILE_GAIN = 30;

    /** A dive step that costs more than this many times what was undecided has met a penalty, and is taken back. */
    private static final double MOST_COST_OVER_STAKE = 5;

    private final List<LocalModel> models;
    private final CountingSolver solver;
    private double bound;

    BranchingSearch(List<LocalModel> models, CountingSolver solver) {
        this.models = models;
        this.solver = solver;
    }

    /** No choices cost less. */
    double bound() {
        return bound;
    }

    /** Returns a round in which every choice is fixed. */
    SolvedProgram best(SolvedProgram root) {
        bound = root.cost();
        var dived = dive(root);
        var best = root.undecided().isEmpty() ? root : branch(root, dived);
        return SolvedProgram.solveOrGiveWay(models, best.rules().deciding(best.choices()), false, solver);
    }

    private SolvedProgram dive(SolvedProgram root) {
        var round = root;
        for (var open = round.undecided(); !open.isEmpty(); open = round.undecided()) {
            record Slot(int hub, int run) {}
            var earliest = new LinkedHashMap<Slot, Choice.Reading>();
            open.forEach(reading -> earliest.putIfAbsent(
                    new Slot(reading.choice().place(), reading.choice().step() / HOURS_PER_DECISION), reading));
            round = decideSome(round, List.copyOf(earliest.values()));
        }
        return round;
    }

    /** Follows the leanings of as many of the readings as can be followed together without breaking anything. */
    private SolvedProgram decideSome(SolvedProgram round, List<Choice.Reading> readings) {
        var next = solve(round.rules().deciding(readings));
        double stake =
                readings.stream().mapToDouble(Choice.Reading::undecidedMw).sum()
                        * round.rules().scales().price();
        if (next.optimal() && next.cost() - round.cost() <= MOST_COST_OVER_STAKE * stake + startCosts(readings)) {
            return next;
        }
        if (readings.size() > 1) {
            return decideSome(round, readings.subList(0, readings.size() / 2));
        }
        var opposite = solve(round.rules()
                .deciding(readings.get(0).choice(), !readings.get(0).leansTo()));
        if (next.optimal() || opposite.optimal()) {
            return opposite.cost() < next.cost() ? opposite : next;
        }
        if (round.rules().elastic()) {
            throw new SolverFailure(models.get(0).point().step.system, next.solution());
        }
        return SolvedProgram.solveOrGiveWay(models, round.rules().withElastic(true), false, solver);
    }

    private double startCosts(List<Choice.Reading> readings) {
        return readings.stream()
                .map(Choice.Reading::choice)
                .flatMap(choice -> choice
                        .committed(models.get(choice.step()).point().step.system.hubs())
                        .stream())
                .mapToDouble(unit -> unit.running().startCost()
                        / models.get(0).point().step.system.timeGrid().hours())
                .sum();
    }

    /** Best first, always on the choice that is most undecided. */
    private SolvedProgram branch(SolvedProgram root, SolvedProgram incumbent) {
        int budget = BRANCHING_BUDGET
                / (models.size() * Math.max(1, models.get(0).point().step.hubs()));
        double gain = WORTHWHILE_GAIN * root.rules().scales().costTolerance();
        var best = incumbent;
        var frontier = new PriorityQueue<SolvedProgram>(Comparator.comparingDouble(SolvedProgram::cost));
        frontier.add(root);
        double unexplored = Double.POSITIVE_INFINITY;
        for (int solved = 0; budget >= LEAST_USEFUL_NODES && solved < budget && !frontier.isEmpty(); solved += 2) {
            var node = frontier.element();
            var open = node.undecided().stream().max(Comparator.comparingDouble(Choice.Reading::undecidedMw));
            if (open.isEmpty()
                    || node.cost() > best.cost() - gain
                    || solver.searchTimeLeft().isNegative()) {
                break;
            }
            frontier.remove();
            for (var child : Parallel.map(
                    List.of(true, false),
                    value -> solve(node.rules().deciding(open.get().choice(), value)))) {
                if (child.unproved()) {
                    // Nothing is known of its branch but that it costs no less than its parent.
                    unexplored = Math.min(unexplored, node.cost());
                } else if (child.cost() < best.cost() && child.undecided().isEmpty()) {
                    best = child;
                } else if (child.cost() < best.cost()) {
                    frontier.add(child);
                }
            }
        }
        bound = Math.min(
                Math.min(best.cost(), unexplored),
                frontier.isEmpty()
                        ? Double.POSITIVE_INFINITY
                        : frontier.element().cost());
        return best;
    }

    private SolvedProgram solve(ProgramRules rules) {
        return SolvedProgram.solve(models, rules, false, solver);
    }
}
