package io.leeway.dispatch;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Decides which CHPs run and which way each store goes, on the local models of a relaxed plan. It dives to a first
 * answer, then branches and bounds as far as a budget allows, which for a small problem is all the way.
 */
final class CommitmentSearch {
    /** Programs solved while branching, times the hub-hours in each. */
    private static final int BRANCHING_BUDGET = 2400;

    private static final int LEAST_USEFUL_NODES = 40;

    /** A dive decides one choice of each hub in each run of this many hours at once. */
    private static final int HOURS_PER_DECISION = 6;

    private static final double WORTHWHILE_GAIN = 30;

    private final List<LocalModel> models;
    private final Effort effort;

    CommitmentSearch(List<LocalModel> models, Effort effort) {
        this.models = models;
        this.effort = effort;
    }

    /** Returns a round in which every choice is fixed. */
    Round decide(Terms terms) {
        var root = Round.solveOrStretch(models, terms, false, effort);
        var best = branch(root, dive(root));
        return Round.solveOrStretch(models, best.terms().deciding(best.choices()), false, effort);
    }

    private Round dive(Round root) {
        var round = root;
        for (var open = undecided(round); !open.isEmpty(); open = undecided(round)) {
            record Slot(int hub, int run) {}
            var earliest = new LinkedHashMap<Slot, Choice.Reading>();
            open.forEach(reading -> earliest.putIfAbsent(
                    new Slot(reading.choice().hub(), reading.choice().hour() / HOURS_PER_DECISION), reading));
            round = decideSome(round, List.copyOf(earliest.values()));
        }
        return round;
    }

    /** Follows the leanings of as many of the readings as can be followed together without breaking anything. */
    private Round decideSome(Round round, List<Choice.Reading> readings) {
        var next = solve(round.terms().deciding(readings));
        double stake =
                readings.stream().mapToDouble(Choice.Reading::undecidedMw).sum()
                        * round.terms().scales().price();
        if (next.optimal() && objective(next) - objective(round) <= 5 * stake + startCosts(readings)) {
            return next;
        }
        if (readings.size() > 1) {
            return decideSome(round, readings.subList(0, readings.size() / 2));
        }
        var opposite = solve(round.terms()
                .deciding(readings.get(0).choice(), !readings.get(0).leansTo()));
        if (next.optimal() || opposite.optimal()) {
            return objective(opposite) < objective(next) ? opposite : next;
        }
        if (round.terms().elastic()) {
            throw new SolverFailure(models.get(0).point().hour.system, next.solution());
        }
        return Round.solveOrStretch(models, round.terms().asElastic(), false, effort);
    }

    private double startCosts(List<Choice.Reading> readings) {
        return readings.stream()
                .map(reading -> models.get(reading.choice().hour())
                        .point()
                        .hour
                        .system
                        .hubs()
                        .get(reading.choice().hub())
                        .chp())
                .mapToDouble(chp -> chp == null ? 0 : chp.startCost())
                .sum();
    }

    /** Best first, always on the choice that is most undecided. */
    private Round branch(Round root, Round incumbent) {
        int budget = BRANCHING_BUDGET
                / (models.size() * Math.max(1, models.get(0).point().hour.hubs()));
        double gain = WORTHWHILE_GAIN * root.terms().scales().costTolerance();
        var best = incumbent;
        var frontier = new PriorityQueue<Round>(Comparator.comparingDouble(CommitmentSearch::objective));
        frontier.add(root);
        for (int solved = 0; budget >= LEAST_USEFUL_NODES && solved < budget && !frontier.isEmpty(); solved += 2) {
            var node = frontier.remove();
            var open = undecided(node).stream().max(Comparator.comparingDouble(Choice.Reading::undecidedMw));
            if (open.isEmpty() || objective(node) > objective(best) - gain) {
                break;
            }
            for (var child : Effort.inParallel(
                    List.of(true, false),
                    value -> solve(node.terms().deciding(open.get().choice(), value)))) {
                if (objective(child) < objective(best) && undecided(child).isEmpty()) {
                    best = child;
                } else if (objective(child) < objective(best)) {
                    frontier.add(child);
                }
            }
        }
        return best;
    }

    private Round solve(Terms terms) {
        return Round.solve(models, terms, false, effort);
    }

    private static double objective(Round round) {
        return round.optimal() ? round.solution().objective() : Double.POSITIVE_INFINITY;
    }

    private static List<Choice.Reading> undecided(Round round) {
        return round.choices().stream().filter(Choice.Reading::undecided).toList();
    }
}
